package calls

import (
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/capture"
)

// Explain says in a sentence or two what became of the call.
func (c *Call) Explain() string {
	var clauses []string
	for _, clause := range []string{c.course(), c.close()} {
		if clause != "" {
			clauses = append(clauses, clause)
		}
	}
	var sentences []string
	if story := strings.Join(clauses, ", and "); story != "" {
		if !strings.HasPrefix(story, c.address(c.releaser)+" ") { // An address keeps its spelling.
			story = strings.ToUpper(story[:1]) + story[1:]
		}
		sentences = append(sentences, story+".")
	}
	if c.crossed {
		sentences = append(sentences, "An answer crossed that release.")
	}
	switch {
	case c.Gaps == 0:
	case c.Outcome == Incomplete:
		sentences = append(sentences, "The call is incomplete: the capture "+c.lacks()+".")
	default:
		sentences = append(sentences, "The capture "+c.lacks()+".")
	}
	return strings.Join(sentences, " ")
}

// course says how far the call came.
func (c *Call) course() string {
	switch {
	case c.crossed:
		return ""
	case c.Outcome == Answered && c.Talk() != Unknown:
		return "it was answered" + timed(" after ", c.ToAnswer()) + timed(" and lasted ", c.Talk())
	case c.Outcome == Answered:
		return "it was answered" + timed(" after ", c.ToAnswer())
	case c.rang():
		return "it rang" + timed(" for ", between(c.Ring, c.Release))
	case between(c.Ring, c.Release) != Unknown:
		return "it waited for " + between(c.Ring, c.Release).String() + " with no sign of ringing"
	case c.Ring != Unknown:
		return "it came as far as the ACM"
	}
	return ""
}

// close says how the call ended.
func (c *Call) close() string {
	switch {
	case c.ending == byReset:
		return "the circuit was reset or blocked in the middle of the call"
	case c.ending == byFailedCheck:
		return "the circuit failed its continuity check"
	case c.ending == byUnequipped:
		return c.endName(c.releaser) + " replied that it has no such circuit (UCIC)"
	case c.ending == withoutRelease:
		return "the circuit was freed with no release in the capture"
	case !c.released:
		return ""
	}
	text := c.endName(c.releaser)
	if c.ReleasedBy != UnknownSide {
		text = "on the " + [...]string{"calling", "called"}[c.ReleasedBy] + " side, " + text
	}
	if c.course() == "" {
		text += " released the call" + timed(" after ", c.sinceSetup(c.Release))
	} else {
		text += " released it"
	}
	if c.Cause != nil {
		text += " with cause " + strconv.Itoa(c.Cause.Value) + ": " + c.Cause.Name
	}
	return text
}

func timed(words string, t Time) string {
	if t == Unknown {
		return ""
	}
	return words + t.String()
}

// endName names an end within a sentence.
func (c *Call) endName(e end) string {
	switch address := c.address(e); {
	case address == "":
		return "one end"
	case c.Route.Label != nil:
		return "point code " + address
	case c.Route.Carrier == capture.LAPD && !strings.Contains(address, " "):
		return "the " + address
	case c.Route.Carrier == capture.LAPD && e == secondEnd:
		return "a terminal"
	default:
		return address
	}
}

// lacks says what the capture lacks of the call, in words that follow "the capture".
func (c *Call) lacks() string {
	var parts []string
	missing := [...]string{"", "start", "end", "start and the end"}[c.Gaps&(CutAtStart|CutAtEnd)]
	switch {
	case missing == "":
	case c.Route.CallID != "":
		parts = append(parts, "has no ISUP body for the "+missing+" of the call (SIP itself is not read)")
	default:
		parts = append(parts, "lacks the "+missing+" of the call")
	}
	if c.Gaps&OneDirection != 0 {
		parts = append(parts, "shows only one direction")
	}
	if c.Gaps&Paused != 0 {
		parts = append(parts, "seems to have paused during the call")
	}
	return strings.Join(parts, ", and ")
}
