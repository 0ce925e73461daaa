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
		for _, why := range mappingReasons(mapping) {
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
	return "The scenario loses this message. It never arrives, and its sender is not told."
}

func describeChange(c wire.Change) string {
	switch {
	case c.After == nil:
		return c.Path + " is removed."
	case c.Before == nil:
		return c.Path + " is added."
	}
	return c.Path + " was " + c.Before.Value + " and is " + c.After.Value + "."
}

// everyCall lists the parameters whose mapping is the same in every plain call, and so needs no line.
var everyCall = []string{
	"message-type", "atm-traffic-descriptor", "atm-cell-rate", "broadband-bearer-capability", "quality-of-service",
	"cdvt", "cdvt-descriptor", "called-partys-indicators", "cause", "cause-indicators", "calling-partys-category",
	"forward-call-indicators", "backward-call-indicators", "forward-narrow-band-interworking-indicator",
	"backward-narrow-band-interworking-indicator", "propagation-delay-counter",
}

// mappingReasons says what a mapping does beyond the plain call: each further parameter, and what it leaves out.
func mappingReasons(mapping node.Mapping) (reasons []node.Reason) {
	source := mapping.Source.Root
	for _, link := range mapping.Links {
		parameter, _, _ := strings.Cut(link.Pairs[0].From, ".")
		n := source.Child(parameter)
		if parameter == "" || n == nil || link.Pairs[0].Draft != 0 || slices.Contains(everyCall, n.Key()) {
			continue
		}
		text := fmt.Sprintf("%s%s: %s", n.Name(), mappedValues(link, mapping.Target), link.Text)
		reasons = append(reasons, exchange.Cited(link.Cite, text))
	}
	for _, drop := range mapping.Drops {
		if n := source.Child(drop.Path); n != nil && !drop.Local {
			reasons = append(reasons, exchange.Cited(drop.Cite, n.Title()+" is not mapped. "+drop.Why))
		}
	}
	return reasons
}

// mappedValues quotes the digits and the texts that a row has put into a message.
func mappedValues(link q2650.Link, target *wire.Message) string {
	var values, seen []string
	for _, pair := range link.Pairs {
		parameter, _, _ := strings.Cut(pair.To, ".")
		if target == nil || pair.Draft != 0 || slices.Contains(seen, parameter) || target.Root.Child(parameter) == nil {
			continue
		}
		seen = append(seen, parameter)
		for leaf := range target.Root.Child(parameter).Leaves() {
			if form := leaf.Form(); leaf.Value != "" && form != wire.FormNumber && form != wire.FormChoice {
				values = append(values, leaf.Value)
			}
		}
	}
	if values == nil {
		return ""
	}
	return " (" + strings.Join(values, ", ") + ")"
}
