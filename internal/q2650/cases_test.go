package q2650_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A mapCase is one message and what Q.2650 says becomes of it.
//
// Its name starts with the table, and each note that it names must be cited.
// The source is a protocol and message, then parts between semicolons: in DSS2
// an element's identifier and content in hex, elsewhere "path = value".
// Each part of want starts with what it is about: b (B-ISUP), d (the DSS2 message
// at the far end), d2 (a second one), r (the reply) or i (ISUP), and goes on with
//
//	is NAME      the message; "none" for none
//	path = value a field
//	key: hex     a parameter's content
//	!path        something absent
//	same         the source's elements, octet for octet and in their order
//
// or it is "drop path".
type mapCase struct {
	name         string
	options      q2650.Options
	source, want string
}

type opt = q2650.Options

func unhex(t *testing.T, text string) []byte {
	t.Helper()
	octets, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return octets
}

func parts(text string) []string {
	all := strings.Split(text, ";")
	for i := range all {
		all[i] = strings.TrimSpace(all[i])
	}
	return all
}

// build returns the source, and for DSS2 the elements that the case gave.
func (c mapCase) build(t *testing.T) (*wire.Message, [][]byte) {
	given := parts(c.source)
	protocol, name, _ := strings.Cut(given[0], " ")
	p := suite.Protocol(protocol)
	if protocol != tables.DSS2 {
		m, err := p.New(p.Message(name))
		if err != nil {
			t.Fatal(err)
		}
		d := m.Draft()
		for _, line := range given[1:] {
			path, value, _ := strings.Cut(line, " = ")
			d.Set(path, value)
		}
		if m, err = d.Encode(); err != nil {
			t.Fatal(err)
		}
		return m, nil
	}
	frame := func(part string) []byte {
		octets := unhex(t, part)
		return append([]byte{octets[0], 0x80, 0, byte(len(octets) - 1)}, octets[1:]...)
	}
	var elements [][]byte
	for _, part := range given[1:] {
		elements = append(elements, frame(part))
	}
	body := slices.Concat(elements...)
	for _, mandatory := range []string{"59 84000064 85000064", "5e 9080", "5c 0000"} {
		if name == "SETUP" && !strings.Contains(c.source, "; "+mandatory[:3]) {
			body = append(body, frame(mandatory)...)
		}
	}
	return p.Decode(append([]byte{9, 3, 0, 0, 1, byte(p.Message(name).Code), 0x80, 0, byte(len(body))}, body...), wire.Whole), elements
}

func contentOf(n *wire.Node) []byte {
	from := n.From
	for _, c := range n.Children {
		if c.Header {
			from = c.To
		}
	}
	return n.Octets()[(from-n.From)/8:]
}

var (
	tableNames = regexp.MustCompile(`^(?:Table )?(\S+)`)
	noteNames  = regexp.MustCompile(`Note(?: \d+)?`)
)

func (c mapCase) table() *q2650.Table { return q2650.Find(tableNames.FindStringSubmatch(c.name)[1]) }

func (c mapCase) run(t *testing.T) {
	source, elements := c.build(t)
	hops := q2650.Carry(suite, source, c.options)
	if source.Protocol.Key == tables.BISUP && strings.HasPrefix(c.want, "i ") {
		hops = []q2650.Hop{q2650.ToISUP(suite, source, c.options).Encode()}
	}
	got := map[string]*wire.Message{}
	var cited []q2650.Cite
	var dropped []string
	for _, hop := range hops {
		checkHop(t, hop)
		for i, m := range hop.Messages {
			got[m.Protocol.Key[:1]+[]string{"", "2"}[i]] = m
		}
		if hop.Answer != nil {
			got["r"] = hop.Answer
		}
		for _, link := range hop.Links {
			cited = append(cited, link.Cite)
		}
		for _, drop := range hop.Drops {
			cited, dropped = append(cited, drop.Cite), append(dropped, drop.Path)
		}
	}
	for _, m := range got {
		for _, problem := range m.Problems {
			t.Errorf("%s %s: %s", m.Protocol.Name, m.Name(), problem.Text)
		}
	}
	if !slices.ContainsFunc(cited, func(cite q2650.Cite) bool { return cites(cite, c.table()) }) && !strings.Contains(c.want, "is none") {
		t.Errorf("%s is not cited", c.table().Ref())
	}
	for _, name := range noteNames.FindAllString(c.name, -1) {
		if !slices.ContainsFunc(cited, func(cite q2650.Cite) bool {
			return slices.ContainsFunc(cite.Notes, func(n q2650.Note) bool { return n.Name == name && n.Table == c.table().Number })
		}) {
			t.Errorf("%s is not cited", name)
		}
	}
	for _, part := range parts(c.want) {
		subject, claim, _ := strings.Cut(part, " ")
		if subject == "drop" {
			if !slices.Contains(dropped, claim) {
				t.Errorf("want %s; dropped are %v", part, dropped)
			}
		} else if instead := check(t, got[subject], claim, elements); instead != "" {
			t.Errorf("want %s; got %s", part, instead)
		}
	}
}

// check returns what there is in place of a claim that does not hold.
func check(t *testing.T, m *wire.Message, claim string, elements [][]byte) string {
	path, value, isField := strings.Cut(claim, " = ")
	key, octets, isContent := strings.Cut(claim, ": ")
	switch {
	case m == nil && claim == "is none":
	case m == nil:
		return "no message"
	case isField && m.Get(path) != value:
		return fmt.Sprintf("%q", m.Get(path))
	case isField:
	case isContent && m.Root.Child(key) == nil:
		return "no such parameter"
	case isContent && !bytes.Equal(contentOf(m.Root.Child(key)), unhex(t, octets)):
		return fmt.Sprintf("%x", contentOf(m.Root.Child(key)))
	case isContent:
	case claim == "same":
		if !bytes.Contains(m.Octets, slices.Concat(elements...)) {
			return fmt.Sprintf("%x", m.Octets)
		}
	case claim[0] == '!':
		if m.Find(claim[1:]) != nil {
			return "it"
		}
	case claim != "is "+m.Name():
		return m.Name()
	}
	return ""
}

var allCases = slices.Concat(setupCases, answerCases(), serviceCases, narrowbandCases, basicCases)

func TestCases(t *testing.T) {
	for _, c := range allCases {
		t.Run(c.name, c.run)
	}
}

func TestEveryRowAndNoteHasACase(t *testing.T) {
	for _, table := range q2650.Tables {
		var notes []string
		texts := ""
		for _, c := range allCases {
			if c.table() == table {
				notes, texts = append(notes, noteNames.FindAllString(c.name, -1)...), texts+" "+c.source+" "+c.want
			}
		}
		for _, note := range table.Notes() {
			if !slices.Contains(notes, note.Name) {
				t.Errorf("no case names %s, %s", table.Ref(), note.Name)
			}
		}
		for _, row := range table.Rows {
			if key := strings.Fields(row.BISUP + " " + row.ISUP)[0]; !strings.Contains(texts, " "+key) {
				t.Errorf("no case of %s has %s", table.Ref(), key)
			}
		}
	}
}
