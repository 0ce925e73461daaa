package scenario

import (
	"errors"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/strictjson"
)

const (
	version = 1
	// MaxSize is the most octets that a scenario's JSON may have.
	MaxSize = 1 << 20
)

// An Error says which key of a scenario is wrong, and why.
type Error struct {
	Path   string // like exchanges[1].shapes_to; empty for the whole
	Line   int    // in the JSON, or 0
	Reason string
}

func (e *Error) Error() string {
	place := e.Path
	switch {
	case e.Line > 0 && place != "":
		place += " (line " + strconv.Itoa(e.Line) + ")"
	case e.Line > 0:
		place = "line " + strconv.Itoa(e.Line)
	case place == "":
		return e.Reason
	}
	return place + ": " + e.Reason
}

// Parse reads and validates a scenario. The error is an [*Error].
func Parse(data []byte) (*Scenario, error) {
	if len(data) > MaxSize {
		return nil, &Error{Reason: "a scenario can be at most 1 MiB"}
	}
	s := &Scenario{Version: version}
	// A later version may have keys that this one lacks, and its number says more than they do.
	var wrong *strictjson.Error
	if errors.As(strictjson.Unmarshal(data, s), &wrong) && s.Version <= version {
		return nil, &Error{wrong.Path, wrong.Line, wrong.Reason}
	}
	s.fillLinks()
	if err := s.Validate(); err != nil {
		return nil, err
	}
	return s, nil
}

// fillLinks gives a scenario that lists no links plain ones.
func (s *Scenario) fillLinks() {
	if s.Links == nil {
		s.Links = make([]Link, len(s.Exchanges)+1)
	}
}

// JSON writes the scenario compactly, for a link.
func (s *Scenario) JSON() []byte { return strictjson.Marshal(s) }

// File writes the scenario with indentation, to be saved.
func (s *Scenario) File() []byte { return append(strictjson.MarshalIndent(s), '\n') }

// Clone returns a copy that shares nothing with the scenario.
func (s *Scenario) Clone() *Scenario {
	clone := &Scenario{}
	_ = strictjson.Unmarshal(s.JSON(), clone) // It reads all that it writes.
	return clone
}

// Describe sets what the scenario is about, and cuts that short if it is over the limit.
func (s *Scenario) Describe(about string) {
	const ellipsis = "…"
	if s.About = strings.TrimSpace(about); len(s.About) > maxText {
		s.About = strings.ToValidUTF8(s.About[:maxText-len(ellipsis)], "") + ellipsis
	}
}
