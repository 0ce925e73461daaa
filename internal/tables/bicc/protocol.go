// Package bicc holds bearer independent call control, as what differs from ISUP.
package bicc

import (
	"github.com/isuplab/isuplab/internal/tables/isup"
	. "github.com/isuplab/isuplab/internal/wire"
)

// Table is BICC.
var Table = isup.Table.Derive(Protocol{
	Key: "bicc", Name: "BICC", Ref: "Q.1902.3", Grade: Corroborated,
	Carriers: Carriers{Service: 13, Payload: 8, Dissector: "bicc"},
	Call:     isup.CallByCIC("Call instance", 32),
	Circuit: []*Field{LowFirst(
		Number("Call instance code", 32, "Names the call between two nodes. Its low octet is sent first.").Public().As("cic").Default(1),
	)},
}, Differences{
	// BICC has no circuit to test, and no pass-along method: the indicators that would ask for them are reserved.
	Lacks:       "CCR LPA PAM circuit-assignment-map",
	Unconfirmed: "BLO BLA UBL UBA OLM UPT UPA",
	Fields: map[string]FieldChange{
		"nature-of-connection-indicators.continuity-check": own("continuity-check", Enum("Continuity", 2,
			"Whether the call must wait for a COT, which says that the bearer is set up so far.",
			"0 no COT to be expected|1 check required on this circuit [reserved]|2 COT to be expected")),
		"forward-call-indicators.isdn-user-part-preference": own("isdn-user-part-preference", Enum("BICC preference", 2,
			"Whether the rest of the route must use BICC or ISUP.",
			"0 BICC preferred all the way|1 BICC not required all the way|2 BICC required all the way")),
		"forward-call-indicators.isdn-user-part":          allTheWay,
		"forward-call-indicators.end-to-end-method":       endToEndMethod,
		"forward-call-indicators.end-to-end-information":  endToEndInformation,
		"forward-call-indicators.sccp-method":             sccpMethod,
		"backward-call-indicators.isdn-user-part":         allTheWay,
		"backward-call-indicators.end-to-end-method":      endToEndMethod,
		"backward-call-indicators.end-to-end-information": endToEndInformation,
		"backward-call-indicators.sccp-method":            sccpMethod,
		"continuity-indicators.continuity": own("continuity", Enum("Continuity", 1,
			"Whether the bearer is set up so far.", "0 check failed [reserved]|1 continuity").Default(1)),
	},
	About: map[string]string{
		"IAM": "Starts a call, and carries the called number. It takes a free call instance code. " +
			"What the nodes need to set up the bearer is in its application transport.",
		"COT":  "Says that the bearer is set up as far as the sender, so that the call can continue.",
		"RLC":  "Confirms a release. It also confirms a reset. The call instance code is then free for another call.",
		"RSC":  "Makes a call instance code idle when the sender no longer knows its state.",
		"UCIC": "Says that the sender does not have this call instance code.",

		"continuity-indicators": "Says that the bearer is set up as far as the sender.",
		"range-and-status":      "The call instance codes that the message is about. The first is the message's own.",
	},
})

var (
	allTheWay = own("isdn-user-part", Enum("BICC indicator", 1, "Whether every link so far uses BICC or ISUP.",
		"0 BICC not used all the way|1 BICC used all the way").Default(1))
	endToEndMethod      = Means("0 none, only link by link|1 pass-along [reserved]|2 SCCP [reserved]|3 pass-along and SCCP [reserved]")
	endToEndInformation = Means("0 none available|1 available [reserved]")
	sccpMethod          = Means(`0 no indication|1 connectionless [reserved]|2 connection oriented [reserved]
		3 connectionless and connection oriented [reserved]`)
)

// own gives BICC's meaning to the bits of an ISUP field, whose path they keep. We have at most one source for each.
func own(key string, f *Field) FieldChange { return Becomes(f.As(key).Source("Q.1902.3", Provisional)) }
