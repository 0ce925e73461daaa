package scenario

import (
	"cmp"
	"encoding/hex"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// A scenario can give the IAM that a narrow-band caller starts from. The other settings then change that.

func (s *Scenario) startsFromIAM() bool {
	return strings.TrimSpace(s.Call.IAM) != "" && !s.Broadband(0)
}

func decodeIAM(suite *wire.Suite, text string) (*wire.Message, error) {
	octets, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
	return suite.Protocol(tables.ISUP).Decode(octets, wire.FromType), err
}

// givenIAM returns the IAM that the caller starts from, or nil. It has a hop counter only if the call does.
func (s *Scenario) givenIAM(suite *wire.Suite) *wire.Message {
	if !s.startsFromIAM() {
		return nil
	}
	iam, _ := decodeIAM(suite, s.Call.IAM) // Validate has read it.
	if counter := iam.Root.Child("hop-counter"); counter != nil && s.Call.HopCounter == nil {
		if without, err := iam.Remove(counter); err == nil {
			return without
		}
	}
	return iam
}

// called returns the digits that the caller dials. A number that goes whole ends with ST if that of a given IAM does.
func (s *Scenario) called(iam *wire.Message) string {
	if iam == nil {
		return cmp.Or(s.Call.Called, defaultCalled)
	}
	given, ended := strings.CutSuffix(iam.Get(node.CalledDigits), node.ST)
	digits := cmp.Or(s.Call.Called, given)
	if ended && (s.overlap() == enBloc || !isDecimal(digits)) {
		digits += node.ST
	}
	return digits
}

// hasServiceOf reports whether the call's service is the one that a given IAM already asks for. The IAM may be nil.
func (s *Scenario) hasServiceOf(iam *wire.Message) bool {
	if iam == nil {
		return false
	}
	own, _ := s.service()
	given, _ := s.Rules().ServiceOf(iam)
	return own == given
}

// privateCodes lists the parameters of a given IAM that our tables lack. The IAM may be nil.
func privateCodes(iam *wire.Message) (codes []int) {
	if iam == nil {
		return nil
	}
	for _, n := range iam.Root.Children {
		if n.Unknown() {
			codes = append(codes, n.Children[0].Number)
		}
	}
	return codes
}

func (c *checker) iam(text string) {
	if strings.TrimSpace(text) == "" {
		return
	}
	m, err := decodeIAM(tables.Standard(), text)
	c.require(err == nil, "call.iam", "must be pairs of hex digits")
	c.require(m.Name() == "IAM", "call.iam", "must be an IAM from its message type on, so it starts with 01")
	for _, problem := range m.Problems {
		c.require(!problem.Error, "call.iam", "the IAM has an error. "+strings.TrimSuffix(problem.Text, "."))
	}
}
