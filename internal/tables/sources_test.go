package tables_test

import (
	"encoding/xml"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A treeLine is one line of tshark's tree for a packet.
type treeLine struct {
	Name     string     `xml:"name,attr"`
	Label    string     `xml:"showname,attr"`
	Show     string     `xml:"show,attr"`
	Pos      int        `xml:"pos,attr"`
	Size     int        `xml:"size,attr"`
	Children []treeLine `xml:",any"`
}

// any reports whether a line at or below l passes the test.
func (l treeLine) any(test func(treeLine) bool) bool {
	return test(l) || slices.ContainsFunc(l.Children, func(c treeLine) bool { return c.any(test) })
}

var (
	// noName matches what tshark says of a code that it does not know.
	noName = regexp.MustCompile(`(?i)(^|: |\) )(unknown|reserved|not used|spare)`)
	// noLayout matches the fields in which tshark shows octets that it does not take apart.
	noLayout = regexp.MustCompile(`^$|^_ws|parameter_value$|\.data$|_length$|\.length$`)
)

// A claim is that a second source agrees with an entry's "code" or "layout".
type claim struct{ entry, part string }

// claims has every claim that the grades make, and whether tshark bears it out.
type claims map[claim]bool

func (c claims) note(entry, part string, grade wire.Grade, agreed bool) {
	if key := (claim{entry, part}); grade == wire.Corroborated {
		c[key] = c[key] || agreed
	}
}

// samples returns every message of a protocol, and every entry of its tables inside some message.
func samples(t *testing.T, p *wire.Protocol, carrier string) []*wire.Message {
	var all []*wire.Message
	keep := func(m *wire.Message) {
		if m.Protocol == p {
			all = append(all, m)
		}
	}
	eachNewMessage(t, keep)
	eachNestedMessage(t, keep)
	empty, err := p.NewDraft(carrier).Encode()
	if err != nil {
		t.Fatal(err)
	}
	for _, parameter := range p.Parameters.Members {
		m, path, err := empty.Add(empty.Root, parameter.Key)
		if err != nil {
			t.Fatal(err)
		}
		keep(m)
		eachFilling(m, path, 3, keep)
	}
	return all
}

// eachFilling is like eachAddition, but passes over what cannot be added without an error.
func eachFilling(m *wire.Message, path string, depth int, visit func(*wire.Message)) {
	group := m.Root.Child(path)
	if group == nil || depth == 0 {
		return
	}
	for _, addition := range group.Additions() {
		if with, added, err := m.Add(group, addition.Key); err == nil && !with.HasErrors() {
			visit(with)
			eachFilling(with, added, depth-1, visit)
		}
	}
}

// entryName names a table's entry by its protocol and the keys of the entries around it.
func entryName(p *wire.Protocol, n *wire.Node) string {
	name := ""
	for at := n; at != nil; at = at.Parent {
		if at.Parameter != nil {
			name = "." + at.Parameter.Key + name
		}
	}
	return p.Key + name
}

// gather notes the claims of the entries at and below a node. The message starts at this offset of tshark's packet.
func (c claims) gather(p *wire.Protocol, n *wire.Node, packet treeLine, offset int) {
	for _, child := range n.Children {
		c.gather(p, child, packet, offset)
	}
	if n.Parameter == nil || n.Unknown() || len(n.Children) == 0 || !n.Children[0].Header {
		return
	}
	start, end := offset+n.From/8, offset+n.To/8
	content := end - len(n.Content())
	if code := n.Children[0]; code.Meaning() == n.Name() {
		c.note(entryName(p, n), "code", code.Grade(), packet.any(func(l treeLine) bool {
			return l.Pos == start && l.Size > 0 && l.Pos+l.Size <= end && !noName.MatchString(l.Label+l.Show) && l.Name != "_ws.expert"
		}))
	}
	if layoutIsCorroborated(n, content-offset) {
		c.note(entryName(p, n), "layout", wire.Corroborated, packet.any(func(l treeLine) bool {
			return l.Size > 0 && l.Pos >= start && l.Pos+l.Size > content && l.Pos+l.Size <= end &&
				len(l.Children) == 0 && !noLayout.MatchString(l.Name)
		}))
	}
}

// layoutIsCorroborated reports whether we take apart any of a content, which starts at this octet, with that grade.
func layoutIsCorroborated(n *wire.Node, content int) bool {
	for leaf := range n.Leaves() {
		if leaf.From >= 8*content && leaf.Form() != wire.FormOctets && leaf.Grade() == wire.Corroborated {
			return true
		}
	}
	return false
}

func claimsOf(t *testing.T, key, carrier string, offset int, capture func(testing.TB, [][]byte) string) claims {
	p := tables.Standard().Protocol(key)
	messages := samples(t, p, carrier)
	var octets [][]byte
	for _, m := range messages {
		octets = append(octets, m.Octets)
	}
	var document treeLine
	out := reference.Tshark(t, "-r", capture(t, octets), "-T", "pdml", "-o", "isup.defragment_apm:FALSE")
	if err := xml.Unmarshal(out, &document); err != nil || len(document.Children) != len(messages) {
		t.Fatalf("tshark gave %d packets for %d messages: %v", len(document.Children), len(messages), err)
	}
	c := claims{}
	for i, m := range messages {
		packet := document.Children[i]
		c.gather(p, m.Root, packet, offset)
		c.note(key+".message."+m.Name(), "code", m.Find("message-type").Grade(), packet.any(func(l treeLine) bool {
			return strings.HasSuffix(l.Name, ".message_type") && !noName.MatchString(l.Label)
		}))
	}
	return c
}

// An entry is corroborated only if tshark knows it, or if testdata/sources.tsv names who else does.
func TestCorroboratedRestsOnASource(t *testing.T) {
	// The numbers are the octets that the captures have before each message.
	all := claimsOf(t, tables.ISUP, "ANM", 5, reference.ISUPCapture)
	maps.Copy(all, claimsOf(t, tables.DSS2, "CONNECT", 16, reference.DSS2Capture))
	for _, row := range reference.Rows(t, "testdata/sources.tsv") {
		used := false
		for c, agreed := range all {
			within, isPrefix := strings.CutSuffix(row["entry"], "*")
			if (c.entry == row["entry"] || isPrefix && strings.HasPrefix(c.entry, within)) && strings.Contains(row["parts"], c.part) {
				all[c], used = agreed || row["source"] != "", true
			}
		}
		if !used {
			t.Errorf("sources.tsv names %s, which is not a corroborated entry", row["entry"])
		}
	}
	for c, agreed := range all {
		if !agreed {
			t.Errorf("%s: its %s is graded corroborated, but has no source", c.entry, c.part)
		}
	}

	// Nothing else reads B-ISUP.
	bisup := tables.Standard().Protocol(tables.BISUP)
	for _, m := range bisup.Parameters.Members {
		if m.Grade == wire.Corroborated || m.CodeGrade == wire.Corroborated {
			t.Errorf("B-ISUP's %s is graded corroborated, but has no source", m.Key)
		}
	}
}

func TestAMessageCarriesAParameterOnASourceOrSaysThatItIsAssumed(t *testing.T) {
	known := map[string][]string{}
	for _, row := range reference.Rows(t, "testdata/optional-parameters.tsv") {
		known[row["message"]] = strings.Fields(row["codes"])
	}
	isup := tables.Standard().Protocol(tables.ISUP)
	for _, kind := range isup.Messages {
		for _, p := range kind.Optional {
			m, err := isup.New(kind)
			if err == nil {
				m, _, err = m.Add(m.Root, p.Key)
			}
			if err != nil {
				t.Fatal(err)
			}
			sourced := slices.Contains(known[kind.Acronym], strconv.Itoa(p.Code))
			if about := m.Root.Child(p.Key).About(); sourced == strings.Contains(about, "We assume") {
				t.Errorf("%s in %s: has a source is %v, but we say %q", p.Key, kind.Acronym, sourced, about)
			}
		}
	}
}
