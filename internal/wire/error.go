package wire

import "fmt"

// An Error says why values do not make a message.
type Error struct {
	Line   int // in the text form, or 0
	Path   string
	Reason string

	Unused *Protocol // if the fault is that no field took the path: the protocol of the message
}

func (e *Error) Error() string {
	text := e.Reason
	if e.Path != "" {
		text = e.Path + ": " + text
	}
	if e.Line > 0 {
		text = fmt.Sprintf("line %d: %s", e.Line, text)
	}
	return text
}
