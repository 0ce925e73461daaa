package sim

import (
	"fmt"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// Why words all that is known of a step, a line for each thing.
func (s *Step) Why() []string {
	var lines []string
	for _, choice := range s.Routes {
		verdict := "not taken"
		if choice.Taken {
			verdict = "taken"
		}
		lines = append(lines, choice.Route+" ("+choice.Details+") is "+verdict+". "+choice.Why.String())
	}
	for _, why := range s.Reasons {
		lines = append(lines, why.String())
	}
	for _, mapping := range s.Mappings {
		for _, why := range mappingReasons(mapping, s.Reasons) {
			lines = append(lines, why.String())
		}
	}
	for _, change := range s.Edits() {
		lines = append(lines, "Edited in flight: "+describeChange(change))
	}
	if s.Lost {
		lines = append(lines, s.Loss())
	}
	for _, note := range s.Notes {
		lines = append(lines, "On receipt: "+note.String())
	}
	return lines
}

// Loss says why a lost step does not arrive.
func (s *Step) Loss() string {
	if s.Tone != nil {
		return "The speech path is broken, so the tone never arrives."
	}
	return "This message is lost on purpose. It never arrives, and its sender is not told."
}

func describeChange(c wire.Change) string {
	switch {
	case c.After == nil:
		return c.Path + " is removed."
	case c.Before == nil:
		return c.Path + " is added."
	}
	return c.Path + " was " + c.Before.Value + " and is now " + c.After.Value + "."
}

// everyCall lists the parameters whose mapping is the same in every plain call, and so needs no line.
var everyCall = []string{
	"message-type", "atm-traffic-descriptor", "atm-cell-rate", "broadband-bearer-capability", "quality-of-service",
	"cdvt", "cdvt-descriptor", "called-partys-indicators", "cause", "cause-indicators", "calling-partys-category",
	"forward-call-indicators", "backward-call-indicators", "forward-narrow-band-interworking-indicator",
	"backward-narrow-band-interworking-indicator", "propagation-delay-counter", "nature-of-connection-indicators",
}

// mappingReasons says what a mapping does beyond the plain call: each further parameter, and what it leaves out.
// It does not repeat a loss that the sender has already said something about.
func mappingReasons(mapping node.Mapping, said []node.Reason) (reasons []node.Reason) {
	source := mapping.Source.Root
	for _, link := range mapping.Links {
		from, to := topOf(mapping.Source, link.Pairs[0].From), targetsOf(link, mapping.Target)
		if len(to) == 0 || slices.Contains(everyCall, to[0].Key()) || from != nil && slices.Contains(everyCall, from.Key()) {
			continue
		}
		reasons = append(reasons, exchange.Cited(link.Cite, describeRow(from, to)+": "+link.Text))
	}
	for _, drop := range mapping.Drops {
		if n := source.Child(drop.Path); n != nil && !drop.Local && !slices.ContainsFunc(said, func(r node.Reason) bool { return r.Path == drop.Path }) {
			reasons = append(reasons, exchange.Cited(drop.Cite, n.Title()+" is not mapped. "+drop.Why))
		}
	}
	return reasons
}

// topOf returns the parameter of a message that a path is in, or nil.
func topOf(m *wire.Message, path string) *wire.Node {
	parameter, _, _ := strings.Cut(path, ".")
	if m == nil || parameter == "" {
		return nil
	}
	return m.Root.Child(parameter)
}

// targetsOf lists the parameters that a row has put into a message.
func targetsOf(link q2650.Link, target *wire.Message) (all []*wire.Node) {
	for _, pair := range link.Pairs {
		if n := topOf(target, pair.To); n != nil && pair.Draft == 0 && !slices.Contains(all, n) {
			all = append(all, n)
		}
	}
	return all
}

// describeRow names what a parameter becomes, with its digits and texts. It is nil if the exchange adds something.
func describeRow(from *wire.Node, to []*wire.Node) string {
	var parts []string
	for _, n := range to {
		var values []string
		for leaf := range n.Leaves() {
			if form := leaf.Form(); leaf.Value != "" && form != wire.FormNumber && form != wire.FormChoice {
				values = append(values, leaf.Value)
			}
		}
		parts = append(parts, strings.TrimSuffix(fmt.Sprintf("%s (%s)", n.Name(), strings.Join(values, ", ")), " ()"))
	}
	result := strings.Join(slices.Compact(parts), " and ")
	switch {
	case from == nil:
		return "The exchange adds " + result
	case from.Name() != to[0].Name():
		return from.Name() + " becomes " + result
	}
	return result
}
