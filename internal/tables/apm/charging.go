package apm

import (
	"fmt"
	"strconv"

	"github.com/isuplab/isuplab/internal/tables/ber"
	. "github.com/isuplab/isuplab/internal/wire"
)

// charging is the tariffs that the network which sets a price sends to the one that bills the caller.
var charging = Packed(information, "A charging message, in ASN.1.", ber.Members(
	ber.Sequence(0xA0, "Charging tariff information", "The tariff of the call (CRGT).", 4,
		controlIndicators,
		ber.Sequence(0xA1, "Charging tariff", "The tariff, in money or in meter pulses.", 0,
			tariff(0xA0, "Tariff currency", amount, ber.Sequence(0x30, "Communication charge", "The price of each unit of time during one period of the call.", 3,
				amount(0xA0, "Amount", "The price of one unit of time, which the networks have agreed."),
				tariffDuration(0x81),
				bitString(0x82, "Sub-tariff control", "How often the price is charged.", Enum("One-time charge", 1, "", "0 periodic charge|1 one-time charge")),
			)),
			tariff(0xA1, "Tariff pulse", pulses, ber.Sequence(0x30, "Communication charge", "The number of pulses in each interval during one period of the call.", 3,
				pulses(0x80, "Pulse units", "The pulses of one interval."),
				ber.Member(0x81, "Charge unit time interval", "The time from one group of pulses to the next.", LowFirst(Number("", 16, "").Public().Max(35997).Describe(describeInterval))),
				tariffDuration(0x82),
			)),
		),
		origination(0xA3), currency, extensions(0xA2), destination(0xA4),
	),
	ber.Sequence(0xA1, "Add-on charging information", "A single charge on top of the tariff (AOCRG).", 4,
		controlIndicators,
		ber.Sequence(0xA1, "Add-on charge", "The charge, in money or in meter pulses.", 0,
			amount(0xA0, "Amount", "The charge in money."), pulses(0x81, "Pulse units", "The charge in pulses.")),
		origination(0xA3), currency, extensions(0xA2), destination(0xA4),
	),
	ber.Sequence(0xA2, "Charging acknowledgement information", "The answer to a tariff or a charge (CRGA).", 3,
		bitString(0x80, "Acknowledgement indicators", "Whether the tariff or charge will be applied.", Enum("Accepted", 1, "", "0 not accepted|1 accepted").Default(1)),
		origination(0xA2), destination(0xA3), extensions(0xA1),
	),
	ber.Sequence(0xA3, "Start charging", "Starts the tariffs that were waiting for this message.", 1, origination(0xA2), operators(0xA0), extensions(0xA1)),
	ber.Sequence(0xA4, "Stop charging", "Stops tariffs before the call ends.", 2,
		bitString(0x80, "Stop indicators", "Whether the charge for the call attempt must still be paid.", Enum("Call attempt charges", 1, "", "0 not applicable|1 applicable")),
		origination(0xA3), operators(0xA1), extensions(0xA2),
	),
)).Source("ES 201 296", Corroborated)

var (
	controlIndicators = bitString(0x80, "Charging control indicators", "How the information is to be used.",
		Enum("Subscriber charge", 1, "Whether the caller is billed, or is only told the price.", "0 advice of charge|1 subscriber charge"),
		Enum("Immediate change", 1, "Whether charging starts again from the beginning of a new tariff.", "0 without restart|1 with restart"),
		Enum("Delay until start", 1, "Whether the tariff waits for a start message.", "0 start at once|1 wait for start"),
	)
	currency = ber.Member(0x85, "Currency", "The currency of the amounts.", Enum("", 8, "",
		`0 no indication|1 Australian dollar|2 Austrian schilling|3 Belgian franc|4 British pound|5 Czech koruna|6 Danish krone|7 Dutch guilder|8 euro
		9 Finnish markka|10 French franc|11 German mark|12 Greek drachma|13 Hungarian forint|14 Irish punt|15 Italian lira|16 Japanese yen
		17 Luxembourg franc|18 Norwegian krone|19 Polish zloty|20 Portuguese escudo|21 Russian rouble|22 Slovak koruna|23 Spanish peseta
		24 Swedish krona|25 Swiss franc|26 Turkish lira|27 US dollar`))
	factor = ber.Member(0x80, "Currency factor", "The amount, before it is multiplied by the scale. If it is absent, there is no charge.", Integer("", "").Public().Describe(describeAmount))
	scale  = ber.Member(0x81, "Currency scale", "The power of ten that the factor is multiplied by.", Integer("", "").Public())
)

// tariff is what the tariffs in money and in pulses share. A charge takes the tag of its place.
func tariff(tag int, name string, charge func(tag int, name, about string) *Parameter, step *Parameter) *Parameter {
	format := func(tag int, name, about string) *Parameter {
		return ber.Sequence(tag, name, about, 1,
			bitString(0x81, "Tariff control indicators", "What follows the last communication charge.", Enum("Non-cyclic", 1, "", "0 the first again|1 no further charge")),
			ber.Sequence(0xA0, "Communication charge sequence", "Up to four charges, one after another.", 1, ber.Repeating(step)),
			charge(0x82, "Call attempt charge", "The charge for a call that does not succeed."),
			charge(0x83, "Call set-up charge", "A charge that is made once, when charging starts."),
		)
	}
	return ber.Sequence(tag, name, "The current tariff, and the one that replaces it at a given time of day.", 0,
		format(0xA0, "Current tariff", "The tariff that applies now."),
		ber.Sequence(0xA1, "Tariff switch", "The next tariff, and the time when it starts.", 2,
			format(0xA0, "Next tariff", "The tariff that applies after the switch."),
			ber.Member(0x81, "Switch-over time", "The time of day, in quarters of an hour.", Number("", 8, "").Default(96).Max(96).Describe(describeTime)),
		),
	)
}

func amount(tag int, name, about string) *Parameter {
	const constructed = 0x20
	return ber.Sequence(tag|constructed, name, about, 0, factor, scale)
}

func pulses(tag int, name, about string) *Parameter {
	return ber.Member(tag, name, about, Number("", 8, "").Unit("pulses"))
}

func tariffDuration(tag int) *Parameter {
	return ber.Member(tag, "Tariff duration", "How long this charge applies. 0 means for the rest of the call.", Integer("", "").Public().Unit("s"))
}

func bitString(tag int, name, about string, bits ...*Field) *Parameter {
	unused := 8 - len(bits)
	return ber.Member(tag, name, about, append(append([]*Field{ber.UnusedBits.Default(unused)}, bits...), Spare(unused))...)
}

func origination(tag int) *Parameter {
	return reference(tag, "Origination identification", "The sender, and the reference number that it uses for these charging messages.")
}

func destination(tag int) *Parameter {
	return reference(tag, "Destination identification", "The receiver, and the reference number that it uses for these charging messages.")
}

func reference(tag int, name, about string) *Parameter {
	return ber.Sequence(tag, name, about, 2, network(0x80), ber.Member(0x81, "Reference ID", "The number that the node chose.", Integer("", "").Public()))
}

func network(tag int) *Parameter {
	p := ber.Member(tag, "Network identification", "The regulator, the network and the node.", ber.ObjectIdentifier(""))
	p.Example = "= 02010101"
	return p
}

func operators(tag int) *Parameter {
	return ber.Sequence(tag, "Network operators", "The networks whose tariffs this message is about.", 1, ber.Repeating(network(0x06)))
}

func extensions(tag int) *Parameter {
	return ber.Member(tag, "Extensions", "Additions that an operator has defined.", ber.Elements)
}

// describeAmount writes the factor with its scale applied.
func describeAmount(n *Node) string {
	power, _ := n.Parent.Parent.Int(scale.Key)
	if power < -7 || power > 3 || n.Number < 0 {
		return ""
	}
	const zeros = "00000000"
	digits := n.Value + zeros[:max(power, 0)]
	if power < 0 {
		digits = zeros[:max(1-power-len(digits), 0)] + digits
		digits = digits[:len(digits)+power] + "." + digits[len(digits)+power:]
	}
	return "an amount of " + digits
}

func describeInterval(n *Node) string {
	if n.Number == 0 {
		return "no periodic metering"
	}
	return strconv.Itoa(150+50*n.Number) + " ms"
}

func describeTime(n *Node) string { return fmt.Sprintf("%02d:%02d", n.Number/4, n.Number%4*15) }
