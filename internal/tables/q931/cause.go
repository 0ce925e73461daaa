package q931

import (
	"strings"

	. "github.com/isuplab/isuplab/internal/wire"
)

// Cause is the content of a Q.850 cause in ISUP, and BroadbandCause that in B-ISUP.
var (
	Cause          = networkCause(causes)
	BroadbandCause = networkCause(broadbandCauses)
)

// NationalCause is like Cause, for a network that has causes of its own under the national coding standard.
// A value that it does not list is given the ITU-T meaning, with a remark.
func NationalCause(standard, own string) []*Field {
	values := own
	for entry := range strings.FieldsFuncSeq(causes, func(r rune) bool { return r == '|' || r == '\n' }) {
		code, _, _ := strings.Cut(strings.TrimSpace(entry), " ")
		if !strings.Contains("|"+own, "|"+code+" ") && !strings.HasSuffix(entry, "]") {
			values += "|" + entry + " [its meaning in ITU-T coding]"
		}
	}
	value := Number("Cause value", 7, "Why the call ended or the message was refused, from the list of "+standard+".")
	return networkCause(causes, Case([]int{2}, Extension(), value.Values(values).Default(16), Optional(diagnostic)))
}

func networkCause(values string, otherStandards ...*Field) []*Field {
	cases := append(otherStandards,
		Case([]int{0}, valueAndDiagnostic(values, accessElement, ownParameter, ownMessage)...),
		Case(nil, Extension(),
			Number("Cause value", 7, "This cause is not from the ITU-T list, so we cannot name it.").Default(16),
			Optional(diagnostic)),
	)
	return []*Field{
		Stray(causeOrigin, Octet(recommendation.Check(warnOfRecommendation))),
		Switch("coding-standard", cases...),
	}
}

var (
	causeOrigin    = Octet(codingStandard, Spare(1), Location)
	recommendation = Enum("Recommendation", 7, "The standard that defines the cause value.", "0 Q.931|3 X.21|4 X.25|5 Q.1031 and Q.1051")
)

func warnOfRecommendation(n *Node) {
	n.Warn("The first extension bit of the cause is 0, so we read this octet as the Recommendation, as in Q.931, and the next as the cause value. " +
		"A receiver that does not expect it takes this octet for the cause value.")
}

// accessCause is the content of the cause element. The arguments are the fields by which a diagnostic names what was wrong.
func accessCause(element, message *Field) []*Field {
	return append([]*Field{Chain(causeOrigin, Octet(recommendation))}, valueAndDiagnostic(causes, element, element, message)...)
}

// Location is the four bits that say where a cause or a progress report arose.
var Location = Enum("Location", 4, "Where in the network this happened, as seen by the user who receives the message.",
	`0 user|1 private network serving the local user|2 public network serving the local user|3 transit network
	4 public network serving the remote user|5 private network serving the remote user|7 international network
	10 network beyond an interworking point|12-15 national use`)

// CauseValue is a DSS2 cause from the octet of its value on.
var CauseValue = valueAndDiagnostic(broadbandCauses, ownParameter, ownParameter, ownMessage)

// valueAndDiagnostic is a cause value with the diagnostic that it calls for.
// The last three arguments are the fields by which a diagnostic names what was wrong.
func valueAndDiagnostic(values string, element, parameter, message *Field) []*Field {
	return []*Field{
		Extension(),
		Enum("Cause value", 7, "Why the call ended or the message was refused. The top three bits are its class.", values).Default(16),
		Switch("cause-value",
			Case([]int{1, 3, 49}, Optional(
				Extension(),
				Spare(3),
				Enum("Network service", 1, "Whether the provider of the network service or its user gave the cause.", "0 provider|1 user").Source("", Provisional),
				Enum("Abnormal", 1, "Whether the call was cleared for a normal or an abnormal reason.", "0 normal|1 abnormal").Source("", Provisional),
				condition,
			)),
			Case([]int{17, 34}, Optional(
				Number("CCBS", 8, "Whether the caller may ask to be called back when the line is free.").
					Values("1 CCBS possible|2 CCBS not possible").Default(1).Source("", Provisional),
			)),
			Case([]int{21}, Optional(
				Extension(),
				Enum("Rejection reason", 5, "Why the called side rejected the call.", "0 user specific|1 information element missing|2 information element contents not sufficient"),
				condition,
				Optional(diagnostic),
			)),
			Case([]int{43, 88, 96, 100}, Repeat("Identifier", "The code of an information element that the cause is about.", element).Mask(MaskCodes)),
			Case([]int{99, 103, 110}, Repeat("Identifier", "The code of a parameter or information element that the cause is about.", parameter).Mask(MaskCodes)),
			Case([]int{97, 98, 101}, Optional(message, Optional(diagnostic))),
			Case([]int{102}, Optional(Text("Timer", "The number of the timer that ran out, in characters.").Mask(MaskCodes))),
			Case(nil, Optional(diagnostic)),
		),
	}
}

var (
	ownParameter  = Number("", 8, "").Describe(NamesParameter)
	ownMessage    = messageType.Describe(NamesMessage)
	messageType   = Number("Message type", 8, "The type of the message that the cause is about.").Default(1)
	accessElement = Number("", 8, "").Values(`0x04 bearer capability|0x08 cause|0x1E progress indicator|0x27 notification indicator|0x28 display
		0x6C calling party number|0x6D calling party subaddress|0x70 called party number|0x71 called party subaddress
		0x7C low layer compatibility|0x7D high layer compatibility|0x7E user-user`).Default(0x7E)
)

var (
	codingStandard = Enum("Coding standard", 2, "The standard that defines the codes in the fields that follow.",
		"0 ITU-T|1 ISO/IEC|2 national|3 specific to the network")
	condition  = Enum("Condition", 2, "Whether trying again later may help.", "0 unknown|1 permanent|2 transient")
	diagnostic = Octets("Diagnostic", 0, "More about the cause, in a form that depends on its value.")
)

// broadbandCauses is the same list for B-ISUP and DSS2, where the broadband causes need no remark.
var broadbandCauses = strings.ReplaceAll(causes, " [broadband only]", "")

const causes = `1 unallocated number|2 no route to specified transit network|3 no route to destination
	4 send special information tone|5 misdialled trunk prefix|6 channel unacceptable
	7 call awarded and being delivered in an established channel|8 preemption
	9 preemption, circuit reserved for reuse|13 call completed elsewhere|14 query on release: ported number
	16 normal call clearing|17 user busy|18 no user responding|19 no answer from user (user alerted)
	20 subscriber absent|21 call rejected|22 number changed|23 redirection to new destination
	24 call rejected due to feature at the destination|25 exchange routing error|26 non-selected user clearing
	27 destination out of order|28 invalid number format (address incomplete)|29 facility rejected
	30 response to STATUS ENQUIRY|31 normal, unspecified|32 too many pending add party requests [broadband only]
	33 circuit out of order|34 no circuit/channel available|35 requested VPCI/VCI not available [broadband only]
	36 VPCI/VCI assignment failure [broadband only]|37 user cell rate not available [broadband only]
	38 network out of order|39 permanent frame mode connection out of service
	40 permanent frame mode connection operational|41 temporary failure|42 switching equipment congestion
	43 access information discarded|44 requested circuit/channel not available
	45 no VPCI/VCI available [broadband only]|46 precedence call blocked|47 resource unavailable, unspecified
	49 quality of service not available|50 requested facility not subscribed|53 outgoing calls barred within CUG
	55 incoming calls barred within CUG|57 bearer capability not authorized
	58 bearer capability not presently available
	62 inconsistency in designated outgoing access information and subscriber class
	63 service or option not available, unspecified|65 bearer capability not implemented
	66 channel type not implemented|69 requested facility not implemented
	70 only restricted digital information bearer capability is available
	73 unsupported combination of traffic parameters [broadband only]
	78 AAL parameters cannot be supported (ATM Forum) [broadband only]
	79 service or option not implemented, unspecified|81 invalid call reference value
	82 identified channel does not exist|83 a suspended call exists, but this call identity does not
	84 call identity in use|85 no call suspended|86 call having the requested call identity has been cleared
	87 user not member of CUG|88 incompatible destination|89 invalid endpoint reference [broadband only]
	90 non-existent CUG|91 invalid transit network selection
	92 too many pending add party requests (ATM Forum) [broadband only]
	93 AAL parameters cannot be supported [broadband only]|95 invalid message, unspecified
	96 mandatory information element is missing|97 message type non-existent or not implemented
	98 message not compatible with call state, or message type non-existent or not implemented
	99 information element or parameter non-existent or not implemented|100 invalid information element contents
	101 message not compatible with call state|102 recovery on timer expiry
	103 parameter non-existent or not implemented, passed on|104 incorrect message length [broadband only]
	110 message with unrecognized parameter, discarded|111 protocol error, unspecified|127 interworking, unspecified`
