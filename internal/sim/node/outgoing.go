package node

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/wire"
)

// An Outgoing is a message that a node is putting together, with its reasons.
type Outgoing struct {
	Draft *wire.Draft

	// If the node is passing a message on, Source is what it can read of that
	// message, in the protocol of Draft. Otherwise Source is nil.
	Source   *wire.Message
	Received *wire.Message // that message as it came, if its link is modelled
	Unread   []*wire.Node  // its parameters that go on although the node does not know them
	Unknown  bool          // the node does not know the message itself, and only passes it on

	Reasons  []Reason
	Routes   []Choice
	Mappings []Mapping

	Sent *wire.Message // the result, once it has gone
}

// Say adds reasons.
func (o *Outgoing) Say(reasons ...Reason) { o.Reasons = append(o.Reasons, reasons...) }

// SayFirst adds reasons before the others.
func (o *Outgoing) SayFirst(reasons ...Reason) { o.Reasons = slices.Insert(o.Reasons, 0, reasons...) }

// Drop removes a parameter, and the reasons that are about it.
func (o *Outgoing) Drop(parameter string) {
	o.Draft.Remove(parameter)
	o.Unsay(parameter)
}

// Unsay removes the reasons that are about a parameter.
func (o *Outgoing) Unsay(parameter string) {
	o.Reasons = slices.DeleteFunc(o.Reasons, func(r Reason) bool { return r.Concerns(parameter) })
}

// SetLines applies lines of the text form. A path alone adds that parameter.
func (o *Outgoing) SetLines(lines ...string) {
	for _, line := range lines {
		line, _, _ = strings.Cut(line, " #")
		path, value, hasValue := strings.Cut(line, "=")
		path = strings.TrimSpace(path)
		if hasValue {
			o.Draft.Set(path, strings.TrimSpace(value))
		} else if path != "" && path[0] != '#' {
			o.Draft.Add(path)
		}
	}
}

// SetCause gives the message a cause that arose at this end of a link. It returns the path of the cause value.
func (o *Outgoing) SetCause(link *Link, cause Cause) string {
	parameter := link.Pick("cause", "cause-indicators")
	o.Draft.SetInt(parameter+".location", int(link.Location))
	o.Draft.SetInt(parameter+".cause-value", int(cause))
	return parameter + ".cause-value"
}

// Paths that several kinds of node use.
const (
	CalledNumber    = "called-party-number"
	CalledDigits    = CalledNumber + ".digits"
	CallingNumber   = "calling-party-number"
	FurtherDigits   = "subsequent-number.digits"
	SendingComplete = "broadband-sending-complete"
)

// ST is the digit that ends a number in ISUP and B-ISUP.
const ST = "F"
