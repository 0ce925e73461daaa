package q2650

import (
	"cmp"
	"strings"

	"github.com/isuplab/isuplab/internal/wire"
)

// The rules for the calling and the connected number. The details are in
// Q.2730, which is not at hand: we follow narrow-band practice.

// The invented numbers of the two lines, where the network must give one and the options have none.
const (
	callerLine = "12025550100"
	calledLine = "12025550142"
)

var (
	screened = &rule{"The network checks the number that the user gave, or uses the number of the line. The other user sees the number unless it is restricted.",
		ours(screenedIn), ours(screenedOut)}
	unscreened = &rule{"The network does not check the user's number. It sends it as an additional number, together with the number of the line.",
		ours(unscreenedIn), ours(unscreenedOut)}
	partyDetail = &rule{"The mapping copies the sub-address.", firstOnly, partyDetailOut}
	lineRequest = &rule{"The caller subscribes to COLP, so the network asks for the number of the user who answers.", lineRequestIn,
		func(x *mapper) { x.dropAll("The table does not pass it to the called user.") }}
	calledDetail = &rule{"The network always carries the sub-address. It delivers it only to a user who subscribes to sub-addressing (SUB).", firstOnly, calledDetailOut}
)

// A party is the options and parameters of the caller or of the user who answered.
type party struct {
	line, usualLine   string
	restricted, shown bool
	service           string
	numbers           string // the keys of all that can say "restricted"
}

func (x *mapper) party() party {
	if x.table.Backward {
		return party{x.CalledLine, calledLine, x.COLR, !x.NoCOLP, "COLP",
			"connected-number additional-connected-number aesa-for-connected-party aesa-for-additional-connected-party"}
	}
	return party{x.CallerLine, callerLine, x.CLIR, !x.NoCLIP, "CLIP",
		"calling-party-number additional-calling-party-number aesa-for-calling-party aesa-for-additional-calling-party"}
}

// ownLine returns the line's number, if the options give a usable one.
func (p party) ownLine() string {
	if decimal(p.line) && len(p.line) <= 15 {
		return p.line
	}
	return ""
}

func screenedIn(x *mapper) {
	if x.Unscreened && x.Source.Find(x.sourceKey(0)) != nil {
		return
	}
	n, line := x.take(x.sourceKey(0)), x.party().ownLine()
	from, digits := digitsOf(n)
	switch {
	case n == nil:
	case from != nil && digits == "":
		x.drop(n, "It has no digits.")
	case from != nil && !strings.HasSuffix(line, digits) && line != "":
		x.drop(n, "It fails the network's check (screening), because it is not a number of the line "+line+".")
	default:
		x.userNumber(n, "1", chosen("The user gave this number, and it passed the network's check."))
	}
	if line != "" && !x.draft.Has(x.targetKey(0)) {
		x.networkNumber(n, x.targetKey(0), line)
	}
}

func unscreenedIn(x *mapper) {
	if !x.Unscreened || x.Source.Find(x.sourceKey(0)) == nil {
		return
	}
	n, p := x.take(x.sourceKey(0)), x.party()
	if n != nil {
		x.userNumber(n, "0", chosen("The user gave this number, and the network did not check it."))
	}
	x.networkNumber(n, x.targetKey(2), cmp.Or(p.ownLine(), p.usualLine))
}

// userNumber maps the user's number to the first two parameters of the row.
func (x *mapper) userNumber(n *wire.Node, screening string, why fieldRule) {
	number, aesa := x.targetKey(0), x.targetKey(1)
	if x.numberIn(n, number, aesa) {
		x.presentation(n, number)
		x.set(nil, number+".screening", screening, why)
	}
	if x.party().restricted && x.draft.Has(aesa) {
		x.set(nil, aesa+".presentation-indicator", "1", restrictedBySubscription)
	}
}

var (
	restrictedBySubscription = chosen("The user subscribes to restriction (CLIR or COLR), so the number must not be shown.")
	lineIsInternational      = chosen("We keep the number of a line in its international form.")
)

func (x *mapper) networkNumber(n *wire.Node, to, line string) {
	x.fill(nil, to+".nature-of-address", "4", lineIsInternational)
	x.fill(nil, to+".screening", "3", chosen("The network gave this number, not the user."))
	x.set(nil, to+".digits", line, chosen("The network has no checked number from the user, so it gives the number of the line."))
	x.presentation(n, to)
}

// presentation restricts a number if the subscription or the user's element says so.
func (x *mapper) presentation(n *wire.Node, to string) {
	switch wish := n.Find("presentation-indicator"); {
	case x.party().restricted:
		x.set(nil, to+".presentation", "1", restrictedBySubscription)
	case wish != nil && wish.Number == 1:
		x.set(wish, to+".presentation", "1", chosen("The user asks that the number is not shown, and the network follows that."))
	case wish != nil:
		x.set(wish, to+".presentation", "0", chosen("Neither the user nor a subscription restricts the number, so it may be shown."))
	}
}

// withheld returns the field that forbids showing the party's number, or nil.
func (x *mapper) withheld() *wire.Node {
	for key := range strings.FieldsSeq(x.party().numbers) {
		for _, field := range []string{".presentation", ".presentation-indicator"} {
			if n := x.Source.Find(key + field); n != nil && n.IsLeaf() && n.Number%2 == 1 {
				return n
			}
		}
	}
	return nil
}

func (x *mapper) hasAdditional() bool {
	keys := x.party().numbers
	return x.Source.Find(nth(keys, 1)) != nil || x.Source.Find(nth(keys, 3)) != nil
}

// hidden deals with numbers that the user is not to see, and reports whether they are such.
func (x *mapper) hidden() bool {
	p, restriction := x.party(), x.withheld()
	switch to := x.targetKey(0); {
	case !p.shown:
		x.dropAll("The user does not subscribe to " + p.service + ".")
	case restriction != nil:
		x.dropAll("The number is restricted, so it must not be shown.")
		x.withoutDigits(restriction, to, "1", chosen("The number must not be shown, so the user is told only that it is restricted."))
	default:
		return false
	}
	return true
}

func (x *mapper) withoutDigits(from *wire.Node, to, presentation string, why fieldRule) {
	unknown := chosen("The element has no digits, so its type of number and numbering plan are unknown.")
	x.fill(nil, to+".type-of-number", "0", unknown)
	x.fill(nil, to+".numbering-plan", "0", unknown)
	x.fill(nil, to+".screening-indicator", "3", chosen("The network made this element, not the other user."))
	x.set(from, to+".presentation-indicator", presentation, why)
	x.link.Text = "The user is told only that there is no number to show, and why."
}

// deliver maps the row's parameters from the ith on to one more DSS2 number.
func (x *mapper) deliver(i int) {
	number, aesa, to := x.take(x.sourceKey(i)), x.take(x.sourceKey(i+1)), x.draft.Next(x.targetKey(0))
	switch used := x.numberOut(number, aesa, to, 0); {
	case number == nil:
	case used == number:
		x.set(number.Find("presentation"), to+".presentation-indicator", number.Get("presentation"), copied)
		x.set(number.Find("screening"), to+".screening-indicator", number.Get("screening"), copied)
	case used == nil:
		x.withoutDigits(number.Find("presentation"), to, "2", chosen("There are no digits to deliver, so the user is told that the number is not available."))
	case number.Get("digits") == "":
		x.drop(number, "It has no digits.")
	}
}

func screenedOut(x *mapper) {
	if !x.hasAdditional() && !x.hidden() {
		x.deliver(0)
	}
}

func unscreenedOut(x *mapper) {
	if !x.hasAdditional() || x.hidden() {
		return
	}
	if x.deliver(0); x.TwoNumbers && !x.table.Backward {
		x.deliver(2)
	} else {
		x.dropAll("Only one number is delivered, and that is the one that the user gave.")
	}
}

func partyDetailOut(x *mapper) {
	switch p := x.party(); {
	case !p.shown:
		x.ourRow = true
		x.dropAll("The user does not subscribe to " + p.service + ".")
	case x.withheld() != nil:
		x.ourRow = true
		x.dropAll("The number must not be shown, so we do not show the sub-address either.")
	default:
		firstOnly(x)
	}
}

func lineRequestIn(x *mapper) {
	if !x.NoCOLP {
		x.set(nil, x.targetKey(0), "requested", stated("The caller subscribes to COLP, so the exchange asks for the number of the user who answers."))
	}
}

func calledDetailOut(x *mapper) {
	if x.NoSUB {
		x.dropAll("The called user does not subscribe to sub-addressing.")
	} else {
		firstOnly(x)
	}
}
