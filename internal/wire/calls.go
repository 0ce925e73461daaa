package wire

// A CallMark is what a message says about the call that it belongs to.
type CallMark struct {
	Name        CallName // its Kind is empty if the message names no call
	Alias       CallName // a second name, which later messages may use
	Opens, Ends bool
	Supervision bool // it concerns the circuit that Name gives, and not the call on it
}

// A CallName tells a call from the others between the same two ends.
type CallName struct {
	Kind    string // "CIC"
	Number  uint32
	Chooser Chooser
}

// A Chooser is the end that chose a call's number.
type Chooser uint8

// Where each end has numbers of its own, the same number can name two calls.
const (
	BothEnds Chooser = iota
	Sender
	Receiver
)

// TypeCodeOf returns the code of a message type, or the user's correction of it.
func (p *Protocol) TypeCodeOf(t *MessageType) int { return p.code(t, t.Code) }

// CodeOf returns the code of a parameter, or the user's correction of it.
func (p *Protocol) CodeOf(m *Parameter) int { return p.code(m, m.Code) }
