package isup

import . "github.com/isuplab/isuplab/internal/wire"

// The instructions for an exchange that does not know a message or parameter.
var (
	messageCompatibilityInformation = &Parameter{
		Code: 0x38, Name: "Message compatibility information", About: "Tells an exchange that does not know this message what to do with it.",
		Fields: []*Field{Chain(Octet(
			Enum("Broadband interworking", 2, "What to do where ISUP meets B-ISUP.", "0 pass on|1 discard message|2 release call|3 reserved, read as pass on"),
			Enum("Pass on not possible", 1, "What to do if the message should be passed on, but cannot be.", "0 release call|1 discard information").Default(1),
			discardMessage, sendNotification, releaseCall, transitInterpretation,
		))},
	}
	parameterCompatibilityInformation = &Parameter{
		Code: 0x39, Name: "Parameter compatibility information", About: "Tells an exchange that does not know one of the newer parameters what to do with it.",
		Fields: []*Field{Repeat("Upgraded parameter", "The instructions for one parameter.",
			Number("Name", 8, "The code of the parameter that these instructions are for.").Default(0x31).Describe(NamesParameter),
			Chain(
				Octet(
					Enum("Pass on not possible", 2, "What to do if the parameter should be passed on, but cannot be.",
						"0 release call|1 discard message|2 discard parameter|3 reserved, read as release call").Default(2),
					Enum("Discard parameter", 1, "Whether to drop the parameter and process the rest of the message.", "0 do not discard, pass on|1 discard parameter"),
					discardMessage, sendNotification, releaseCall, transitInterpretation,
				),
				Octet(Spare(5), Enum("Broadband interworking", 2, "What to do where ISUP meets B-ISUP.", "0 pass on|1 discard message|2 release call|3 discard parameter")),
			),
		)},
		Example: "upgraded-parameter.name = 0x31",
	}
)

var (
	discardMessage        = Enum("Discard message", 1, "Whether to drop the whole message.", "0 do not discard, pass on|1 discard message")
	sendNotification      = Enum("Send notification", 1, "Whether to tell the sender that it was not understood.", "0 do not send notification|1 send notification")
	releaseCall           = Enum("Release call", 1, "Whether to release the call if the message or parameter is not understood.", "0 do not release call|1 release call")
	transitInterpretation = Enum("Transit at intermediate exchange", 1, "Whether a transit exchange passes on what it does not know, or obeys the other indicators as an end exchange does.",
		"0 transit interpretation|1 end node interpretation")
)
