package dss2

import (
	"github.com/isuplab/isuplab/internal/tables/q931"
	. "github.com/isuplab/isuplab/internal/wire"
)

// The elements whose content comes from narrow-band access signalling.
var (
	NarrowbandBearer = &Parameter{Code: 0x04, Name: "Narrow-band bearer capability", Ref: "Q.2931, Q.931", Grade: Corroborated, Repeats: true,
		About: "The 64 kbit/s service that the call emulates.", Fields: q931.BearerCapability, Example: "layer-1-protocol = 3"}
	NarrowbandLowLayer = &Parameter{Code: 0x7C, Name: "Narrow-band low layer compatibility", Ref: "Q.2931, Q.931", Grade: Corroborated, Repeats: true,
		About: "The lower layer protocols of an emulated 64 kbit/s service. The called terminal checks that it supports them.", Fields: q931.LowLayerCompatibility}
	NarrowbandHighLayer = &Parameter{Code: 0x7D, Name: "Narrow-band high layer compatibility", Ref: "Q.2931, Q.931", Grade: Corroborated, Repeats: true,
		About: "The teleservice of an emulated call: telephony, fax and so on.", Fields: q931.HighLayerCompatibility}
	Progress = &Parameter{Code: 0x1E, Name: "Progress indicator", Ref: "Q.2931, Q.931", Grade: Corroborated, Repeats: true,
		About: "Reports that the call has entered another kind of network, or that tones can be heard.", Fields: q931.ProgressIndicator}

	notification = &Parameter{Code: 0x27, Name: "Notification indicator", Ref: "Q.2931, Q.931", Grade: Provisional, CodeGrade: Corroborated, Repeats: true,
		About: "Tells a user that a supplementary service is being used. We assume that the layout is the same as in narrowband ISDN.", Fields: q931.NotificationIndicator, Example: "notification = 121"}

	cause = &Parameter{Code: 0x08, Name: "Cause", Ref: "Q.2931, Q.2610", Grade: Corroborated, Repeats: true,
		About:  "Why the call is cleared or a message is refused, and where that was decided.",
		Fields: append([]*Field{Extension(), Spare(3), q931.Location}, q931.CauseValue...)}

	userUser = &Parameter{Code: 0x7E, Name: "User-to-user information", Ref: "Q.2957.1, Q.931", Grade: Provisional, CodeGrade: Corroborated,
		About: "A few octets from one user to the other, which the network does not read.", Fields: q931.UserUser, Example: "protocol-discriminator = 4\nuser-information = Hello"}
)
