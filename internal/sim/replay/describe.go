package replay

import (
	"fmt"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/scenario"
)

// The titles of a scenario that is as [Scenario] made it.
const (
	title            = "A captured call"
	otherEndingTitle = "A captured call, but the run ends differently"
)

const origin = "A and B repeat a captured call, and the two users are simulated. "

// Describe writes the scenario's description: a paragraph for each note, and then where the call is from.
func Describe(s *scenario.Scenario, notes []string, privacy string) {
	s.Describe(strings.Join(append(slices.Clip(notes), origin+privacy), "\n"))
}

// IsUnchanged reports whether a scenario is a replay whose title and notes still hold.
func IsUnchanged(s *scenario.Scenario) bool {
	return s.Call.IAM != "" && (s.Title == title || s.Title == otherEndingTitle)
}

// MarkChanged drops what was said of the run, since a setting has changed.
func MarkChanged(s *scenario.Scenario) {
	s.Title, s.About = title+" (changed)", s.About[max(0, strings.Index(s.About, origin)):]
}

// otherEnding says how the capture and the run end, if they do not end alike.
func otherEnding(captured, simulated signals) string {
	// After a repeat attempt, the call is on the circuit of the last IAM.
	attempt := simulated
	for i, s := range simulated {
		if s.Name() == "IAM" {
			elsewhere := func(o *signal) bool { return *o.cic != *s.cic }
			attempt = slices.DeleteFunc(slices.Clone(simulated[i:]), elsewhere)
		}
	}
	was, is := captured.ending(), attempt.ending()
	if was == is {
		return ""
	}
	if captured.find((*signal).clears) == nil {
		was += ", and the capture shows no release"
	}
	if attempt[0] != simulated[0] {
		is = sender + " tries again on another circuit. There " + is
	}
	return fmt.Sprintf("The run ends differently. In the capture, %s. In the run, %s.", was, is)
}

// ending says what becomes of a call.
func (all signals) ending() string {
	end := all.find((*signal).clears)
	live, text := all.before(end), "the call is not answered"
	if live.first("ANM", "CON") != nil {
		text = "the call is answered"
	} else if live.failedCheck() {
		text = "the circuit fails its continuity check"
	}
	if end == nil {
		return text
	}
	by := receiver
	if end.forward {
		by = sender
	}
	if end.Name() == "REL" {
		return fmt.Sprintf("%s, and %s sends a REL with cause %d", text, by, end.cause())
	}
	return fmt.Sprintf("%s, and %s clears the circuit with its %s", text, by, end.Name())
}
