package isup

import . "github.com/isuplab/isuplab/internal/wire"

// The parameters of the global virtual network service, which B-ISUP shares.
var (
	ForwardGVNS = &Parameter{
		Code: 0x4C, Name: "Forward GVNS", Ref: "Q.735.6 §6.4.2.1", Grade: Standard, CodeGrade: Corroborated,
		About: "Says whose virtual private network the call belongs to, and where the terminating provider should take it.",
		Fields: []*Field{
			Group("Originating participating service provider", "The provider whose network the caller is on (OPSP).",
				// The text gives these fields, but its figure of their bits is not at hand.
				OddEven().Source("", Corroborated), Spare(3).Source("", Corroborated), Length(4).Source("", Corroborated),
				Digits("The provider's identity: at most 7 digits, in 4 octets.").Max(7),
			).As("opsp"),
			Group("GVNS user group", "The customer's group of users (GUG).",
				OddEven(), Spare(3), Length(4),
				Digits("The group's identity: at most 16 digits, in 8 octets.").Max(16),
			).As("gug"),
			Group("Terminating network routing number", "The number that the terminating provider uses to complete the call (TNRN).",
				OddEven(), numberingPlan.Source("Q.763", Corroborated),
				Length(4).About("The number of octets that follow, counting the one with the nature of address.").Source("", Corroborated),
				Optional(
					Spare(1),
					nature(natures+"5 network-specific number").Default(4),
					Digits("The routing number: at most 15 digits.").Max(15),
				),
			).As("tnrn").Check(checkRoutingNumber),
		},
		Example: "opsp.digits = 12345\ngug.digits = 1234\ntnrn.digits = 12025550142",
	}
	BackwardGVNS = &Parameter{
		Code: 0x4D, Name: "Backward GVNS", Ref: "Q.735.6 §6.4.2.2", Grade: Standard, CodeGrade: Corroborated,
		About: "Tells the originating provider how the call reached the called user.",
		Fields: []*Field{Chain(Octet(
			Spare(5),
			Enum("Terminating access", 2, "The kind of access that the terminating provider used.", "0 no information|1 dedicated|2 switched"),
		))},
		Example: "terminating-access = 1",
	}
)

func checkRoutingNumber(n *Node) {
	if length, ok := n.Int("length"); ok && length == 0 {
		n.Find("length").Warn("The TNRN length is 0, so the routing number has neither its nature of address nor any digits.")
	}
}
