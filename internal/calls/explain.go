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
	if c.Gaps != 0 {
		sentences = append(sentences, "The call is incomplete: the capture "+c.Gaps.lacks()+".")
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
		return "the circuit was cleared with no release"
	case c.ending == byFailedCheck:
		return "the circuit failed its continuity check"
	case c.ending == byUnequipped:
		return c.endName(c.releaser) + " replied that it has no such circuit (UCIC)"
	case c.ending == withoutRelease:
		return "the circuit was freed, but the capture has no release"
	case !c.released:
		return ""
	}
	object := "it"
	if c.course() == "" {
		object = "the call" + timed(" after ", c.sinceSetup(c.Release))
	}
	text := c.endName(c.releaser) + " released " + object
	if c.ReleasedBy != UnknownSide {
		text += " from the " + [...]string{"calling", "called"}[c.ReleasedBy] + " side"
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

// lacks says what a capture lacks, in words that follow "the capture".
func (g Gaps) lacks() string {
	var parts []string
	switch g & (CutAtStart | CutAtEnd) {
	case CutAtStart:
		parts = append(parts, "lacks its start")
	case CutAtEnd:
		parts = append(parts, "lacks its end")
	case CutAtStart | CutAtEnd:
		parts = append(parts, "lacks its start and its end")
	}
	if g&OneDirection != 0 {
		parts = append(parts, "shows only one direction")
	}
	if g&Paused != 0 {
		parts = append(parts, "seems to have paused during it")
	}
	return strings.Join(parts, ", and ")
}
