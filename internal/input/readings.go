package input

import (
	"strings"

	"github.com/isuplab/isuplab/internal/input/dump"
	"github.com/isuplab/isuplab/internal/lapd"
	"github.com/isuplab/isuplab/internal/mtp"
	"github.com/isuplab/isuplab/internal/wire"
)

// A frame is a protocol, where its octets start, and the routing label before them.
type frame struct {
	protocol *wire.Protocol
	start    string
	label    *mtp.Label
}

// A Reading is one way to take an item.
type Reading struct {
	Message  *wire.Message // without lower layers
	Form     string        // as in Options
	Start    string        // as in Options
	Label    *mtp.Label    // of the point codes, if there are any
	OPC, DPC int

	protocol *wire.Protocol
	octets   []byte
	spelling *dump.Spelling
	likeness wire.Likeness
	other    string // what the octets are, in a reading that has no Message
	score
}

func (r *Reading) frame() frame { return frame{r.protocol, r.Start, r.Label} }

func (r *Reading) hasKnownType() bool { return r.Message != nil && r.Message.Type != nil }

func isVariant(p *wire.Protocol) bool { return p.Family != p.Key }

// hasLabel reports whether octets with this start have a routing label.
func hasLabel(start string) bool { return start == startSIO || start == startMTP2 }

// isParameter reports whether a start is the key of a parameter.
func isParameter(start string) bool { return start != "" && nameOf(Starts, start) == "" }

func canStart(p *wire.Protocol, start string) bool {
	switch start {
	case startMTP2, startSIO:
		return p.Carriers.Service != 0
	case startLAPD:
		return p.Carriers.DChannel
	case startCIC:
		return p.Circuit != nil
	}
	return start == startType || p.Starts(wire.Start(start))
}

// startOf turns the engine's start into that of Options.
func startOf(p *wire.Protocol, start wire.Start) string {
	switch {
	case start != wire.Whole:
		return string(start)
	case p.Circuit != nil:
		return startCIC
	}
	return startType
}

// engineStart is the reverse of startOf.
func engineStart(p *wire.Protocol, start string) wire.Start {
	withoutCIC := start == startType && p.Circuit != nil
	if withoutCIC || start == string(wire.Parameters) || isParameter(start) {
		return wire.Start(start)
	}
	return wire.Whole
}

// The starts that are tried unless one is given. The parameters are those that people quote to ask about a number.
var (
	guessedStarts  = []string{startCIC, startType, startSIO, startMTP2, startLAPD}
	guessedNumbers = []string{"called-party-number", "calling-party-number", string(wire.Parameters)}
)

// starts returns the start that the user or the form gives, or else those to try.
func (it Item) starts() []string {
	o := it.reader.options
	chosen := it.reader.suite.Protocol(o.Protocol)
	switch {
	case o.Start != "":
		return []string{o.Start}
	case it.given.start != "" && (chosen == nil || canStart(chosen, it.given.start)):
		return []string{it.given.start}
	}
	return guessedStarts
}

// list appends the readings of a spelling that the options, the form and the lower layers allow. It decodes none.
func (it Item) list(all []Reading, spelling *dump.Spelling, starts []string) []Reading {
	for _, start := range starts {
		inner, fits := below(start, spelling.Octets)
		if !fits && len(starts) > 1 {
			continue
		}
		for _, p := range it.reader.suite.Protocols {
			if !canStart(p, start) || !it.allows(p, start) {
				continue
			}
			r := Reading{Form: string(spelling.Form), Start: start, protocol: p, octets: inner, spelling: spelling}
			if hasLabel(start) {
				all = listLabels(all, r, it.reader.options)
			} else {
				r.Label, r.OPC, r.DPC = it.given.label, int(it.given.opc), int(it.given.dpc)
				all = append(all, r)
			}
		}
	}
	return all
}

// listLabels appends a reading once for each routing label that its octets can begin with.
func listLabels(all []Reading, r Reading, o Options) []Reading {
	octets, carriers := r.octets, &r.protocol.Carriers
	userInsists := o.Protocol != "" && o.Start != ""
	for _, label := range mtp.Labels {
		header, userPart, ok := label.Read(octets)
		carried := ok && len(userPart) > 0 && (header.Service == carriers.Service || userInsists)
		if carried && (o.Label == label.Key || o.Label == "" && carriers.UsesLabel(label.Key)) {
			r.Label, r.OPC, r.DPC, r.octets = label, int(header.OPC), int(header.DPC), userPart
			all = append(all, r)
		}
	}
	return all
}

// allows reports whether the options and the form leave a protocol open.
func (it Item) allows(p *wire.Protocol, start string) bool {
	o, given := it.reader.options, it.given.protocol
	givenApplies := given != nil && canStart(given, start)
	switch {
	case o.Protocol != "":
		return p.Key == o.Protocol
	case givenApplies && it.given.exact:
		return p == given
	case o.Label != "" && !p.Carriers.UsesLabel(o.Label):
		return false
	case givenApplies:
		return p.Family == given.Family && p.Carriers.Service == given.Carriers.Service
	}
	return true
}

// below returns what a link layer carries, and whether its header fits.
func below(start string, octets []byte) (inner []byte, fits bool) {
	switch start {
	case startMTP2:
		unit, _ := mtp.ReadUnit(octets, mtp.Link{})
		return unit.Content, unit.Fits
	case startLAPD:
		frame, _ := lapd.Read(octets)
		return frame.Content, frame.Regular && frame.Information && frame.Service == lapd.CallControl && len(frame.Content) > 0
	}
	return octets, true
}

// TakenFor says what the input was taken for, in words that follow "Taken for".
func (r Reading) TakenFor() string {
	text := r.subject()
	if r.Label != nil && (hasLabel(r.Start) || r.Label != mtp.ITU) {
		text += ", with the " + r.Label.Name + " routing label"
	}
	text += ", written as " + nameOf(Forms, r.Form)
	if r.spelling != nil && r.spelling.Remark != "" {
		text += " (" + r.spelling.Remark + ")"
	}
	return text
}

// subject says what the octets are, and where they start.
func (r Reading) subject() string {
	m := r.Message
	name, start := m.Protocol.Name+" "+m.Name(), nameOf(Starts, r.Start)
	switch {
	case m.Start == wire.Parameters:
		return name
	case start == "":
		return "the content of the " + name + " " + m.Protocol.Parameters.Noun
	case r.Start == startType && m.Root.Child("protocol-discriminator") != nil:
		start = "the protocol discriminator"
	}
	if m.Type == nil {
		name = m.Protocol.Name + " message of unknown type"
	}
	article := "a "
	if strings.ContainsAny(strings.ToLower(name[:1]), "aeiou") {
		article = "an "
	}
	return article + name + " that starts with " + start
}
