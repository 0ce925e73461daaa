package q2650

import (
	"strings"

	"github.com/isuplab/isuplab/internal/wire"
)

const calledNumber, callingNumber = "called-party-number", "calling-party-number"

var (
	called      = &rule{"The called number is passed on. In B-ISUP, an ATM end system address has a parameter of its own.", calledIn, calledOut}
	subsequent  = &rule{"The further digits are passed on.", subsequentIn, subsequentOut}
	endOfNumber = &rule{"B-ISUP marks the end of the number with a last digit, ST.", completeIn, completeOut}
	carrier     = &rule{"The code of the chosen carrier is passed on as digits.", carrierIn, func(x *mapper) { x.dropAll("It is not carried to the called user.") }}
)

// The codes that correspond, as pairs of DSS2's and B-ISUP's. The first pair stands for any other code.
const (
	natures = "\x00\x02\x01\x04\x02\x03\x03\x05\x04\x01" // type of number, nature of address
	plans   = "\x01\x01\x09\x05"
)

// Q.2650 pairs the parameters but not their codes, so these rules are ours.
var (
	toNature = chosen("The two protocols use different codes for the same kinds of number. We keep the meaning: " +
		"unknown 0 becomes 2, international 1 becomes 4, national 2 becomes 3, network specific 3 becomes 5, and subscriber 4 becomes 1. Any other type becomes unknown.")
	toType = chosen("We change the code back to the DSS2 code with the same meaning. If DSS2 has no such code, the type is unknown.")
	toPlan = chosen("E.164 is 1 in both protocols. A private plan is 9 in DSS2 and 5 in B-ISUP. We treat any other plan as E.164.")
)

// convert maps a code from the source's side of a list of pairs to the other.
func (x *mapper) convert(pairs string, from *wire.Node, to string, why fieldRule) {
	source := 1
	if x.inward() {
		source = 0
	}
	code := pairs[1-source]
	for i := 0; i < len(pairs); i += 2 {
		if int(pairs[i+source]) == from.Number {
			code = pairs[i+1-source]
		}
	}
	x.setInt(from, to, int(code), why)
}

func decimal(digits string) bool { return strings.Trim(digits, "0123456789") == "" }

// digitsOf returns the node with a DSS2 number's E.164 digits, and those. An address of another format has none.
func digitsOf(n *wire.Node) (*wire.Node, string) {
	if idi := n.Find("aesa.e164"); idi != nil {
		return idi, strings.TrimLeft(strings.TrimSuffix(idi.Value, "F"), "0")
	}
	return n.Find("digits"), n.Get("digits")
}

const notDecimal = "We map only the digits 0 to 9, and it has other characters."

// numberIn maps a DSS2 number to a B-ISUP number, an AESA parameter or both. It reports whether there was a number.
func (x *mapper) numberIn(n *wire.Node, number, aesa string) bool {
	from, digits := digitsOf(n)
	why := x.digitsInRule(number)
	if n.Child("aesa") != nil {
		x.put(n, aesa)
	}
	switch {
	case from == nil:
		return false
	case !decimal(digits):
		x.weDrop(from, notDecimal)
		return false
	case n.Child("aesa") != nil:
		x.set(n.Find("aesa.afi"), number+".nature-of-address", "4", chosen("An E.164 number inside an ATM end system address starts with its country code, so we mark it as international."))
		x.set(n.Find("aesa.afi"), number+".numbering-plan", "1", stated("The address is of the E.164 format, so the number taken from it has the E.164 numbering plan."))
		why = stated("The digits are those of the E.164 number inside the address, without the leading zeros and the final F.")
	default:
		x.convert(natures, n.Find("type-of-number"), number+".nature-of-address", toNature)
		x.convert(plans, n.Find("numbering-plan"), number+".numbering-plan", toPlan)
	}
	x.set(from, number+".digits", digits, why)
	return true
}

// numberOut maps a B-ISUP number, or its AESA parameter if the access takes that, to a DSS2 number.
// It reports which of the two it used, if any.
func (x *mapper) numberOut(number, aesa *wire.Node, to string, keep int) *wire.Node {
	digits := strings.TrimSuffix(number.Get("digits"), "F")
	why := digitsOutRule(number)
	if aesa != nil && !x.NativeE164 {
		x.put(aesa, to)
		if digits != "" {
			x.weDrop(number.Find("digits"), "The ATM end system address is delivered in place of these digits.")
		}
		return aesa
	}
	x.weDrop(aesa, "This access takes E.164 numbers only.")
	switch {
	case digits == "":
		return nil
	case !decimal(digits):
		x.weDrop(number.Find("digits"), notDecimal)
		return nil
	case keep > 0 && keep < len(digits):
		digits = digits[len(digits)-keep:]
		x.set(number.Find("nature-of-address"), to+".type-of-number", "unknown", chosen("Only a part of the number is delivered, so we mark its type as unknown."))
		why = chosen("With MSN, the user may be given only a part of the number. We deliver as many final digits as the option says.")
	default:
		x.convert(natures, number.Find("nature-of-address"), to+".type-of-number", toType)
	}
	x.convert(plans, number.Find("numbering-plan"), to+".numbering-plan", toPlan)
	x.set(number.Find("digits"), to+".digits", digits, why)
	return number
}

// digitsInRule explains the digits that a DSS2 number gives to a B-ISUP parameter.
func (x *mapper) digitsInRule(parameter string) fieldRule {
	if among(calledNumber+",subsequent-number", parameter) && x.Source.Find("broadband-sending-complete") != nil {
		return stated("The digits are copied, and the mark for the end of the number is put after them.")
	}
	return copied
}

// digitsOutRule explains the digits that a B-ISUP number gives to DSS2.
func digitsOutRule(number *wire.Node) fieldRule {
	if strings.HasSuffix(number.Get("digits"), "F") {
		return stated("The digits are copied without the final F. That is ST, the end of the number, which is not a digit in DSS2.")
	}
	return copied
}

func calledIn(x *mapper) {
	n := x.take(calledNumber)
	hasDigits := n != nil && x.numberIn(n, calledNumber, x.targetKey(1))
	if hasDigits {
		_, x.digits = digitsOf(n)
	} else {
		x.fill(nil, calledNumber+".nature-of-address", "unknown", chosen("An IAM must have a called party number. There are no E.164 digits for it, so we mark it as unknown."))
	}
	switch {
	case n == nil:
	case n.Child("aesa") == nil:
		x.notes = "3"
	case hasDigits:
		x.notes = "4 5 6 7 8 9"
	default:
		x.notes = "4 5 6 7"
	}
}

func hasDDI(x *mapper) bool { return !x.NoDDI && !x.MSN }
func hasMSN(x *mapper) bool { return x.MSN }

const notSubscribed = "The called user subscribes to neither DDI nor MSN, so it is not told the number."

func calledOut(x *mapper) {
	if !hasDDI(x) && !hasMSN(x) {
		x.notes = "26"
		x.dropAll(notSubscribed)
		return
	}
	keep := 0
	if x.MSN {
		keep = x.MSNDigits
	}
	number, aesa := x.take(calledNumber), x.take(x.sourceKey(1))
	if x.numberOut(number, aesa, calledNumber, keep) == nil && number.Get("digits") == "" {
		x.weDrop(number, "It has no digits.")
	} else if aesa != nil && number.Get("digits") == "" {
		x.weDrop(number, "It has no digits. The ATM end system address is delivered instead.")
	}
}

func subsequentIn(x *mapper) {
	n, to := x.take(calledNumber), x.targetKey(0)
	switch digits := n.Get("digits"); {
	case n == nil:
	case n.Child("aesa") != nil:
		x.drop(n, "Only E.164 numbers can be sent in several parts, as Table 9b says.")
	case !decimal(digits):
		x.weDrop(n, notDecimal)
	default:
		x.digits = digits
		x.set(n.Find("digits"), to+".digits", digits, x.digitsInRule(to))
	}
}

func subsequentOut(x *mapper) {
	n := x.take(x.sourceKey(0))
	switch digits := strings.TrimSuffix(n.Get("digits"), "F"); {
	case !hasDDI(x) && !hasMSN(x):
		x.drop(n, notSubscribed)
	case !decimal(digits):
		x.weDrop(n, notDecimal)
	case digits != "":
		x.fill(nil, calledNumber+".type-of-number", "unknown", chosen("A SAM has only digits, so we mark the type of number as unknown."))
		x.set(n.Find("digits"), calledNumber+".digits", digits, digitsOutRule(n))
	case n.Get("digits") == "":
		x.weDrop(n, "It has no digits.")
	}
}

func completeIn(x *mapper) {
	if n := x.take(x.sourceKey(0)); n != nil {
		x.set(n, x.targetKey(0)+".digits", x.digits+"F", stated("B-ISUP has no sending complete parameter. It ends the digits with ST, which is shown as F."))
	}
}

func completeOut(x *mapper) {
	if n := x.Source.Root.Child(x.sourceKey(0)); strings.HasSuffix(n.Get("digits"), "F") && whole(n) {
		x.draft.Add(x.targetKey(0))
		x.pair(n.Find("digits"), x.targetKey(0), stated("The digits end with ST (shown as F), so the called user is told that the number is complete."))
	}
}

func carrierIn(x *mapper) {
	n, to := x.take(x.sourceKey(0)), x.targetKey(0)
	if n == nil || !decimal(n.Get("digits")) {
		x.weDrop(n, notDecimal)
		return
	}
	x.convert("\x02\x02\x03\x00", n.Find("type-of-network-identification"), to+".type-of-network-identification",
		chosen("National is 2 in both protocols. International is 3 in DSS2 and 0 in B-ISUP. We treat any other type as national."))
	for _, field := range []string{"network-identification-plan", "digits"} {
		x.set(n.Find(field), to+"."+field, n.Get(field), copied)
	}
}
