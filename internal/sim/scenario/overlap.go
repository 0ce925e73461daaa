package scenario

import (
	"cmp"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/user"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// How far the called number travels in pieces.
const (
	enBloc          = "none"
	overlapAccess   = "access"
	overlapNetwork  = "network"
	overlapEndToEnd = "end-to-end"
)

func (s *Scenario) overlap() string {
	if s.GVNS != nil {
		return enBloc
	}
	return cmp.Or(s.Call.Overlap, enBloc)
}

// emptySetup starts a set-up in the protocol of an access.
func (s *Scenario) emptySetup(suite *wire.Suite, link int) *node.Outgoing {
	if s.Protocol(link) == tables.DSS2 {
		return &node.Outgoing{Draft: suite.Protocol(tables.DSS2).NewDraft("SETUP")}
	}
	return &node.Outgoing{Draft: suite.Protocol(tables.ISUP).NewDraft("IAM")}
}

// numberLength is how many digits the called number has, if the caller sends it in pieces. Otherwise it is 0.
// Only decimal digits can go in pieces, and only if the set-up does not say that they are complete.
func (s *Scenario) numberLength(suite *wire.Suite) int {
	if s.overlap() == enBloc {
		return 0
	}
	setup := s.emptySetup(suite, 0)
	setup.Draft.Set(node.CalledDigits, s.called(s.givenIAM(suite)))
	user.SetNumberAndFields(setup, s.Call.SetupFields)
	digits := setup.Draft.Get(node.CalledDigits)
	if !isDecimal(digits) || setup.Draft.Has(node.SendingComplete) {
		return 0
	}
	return len(digits)
}

// passesDigits reports whether an exchange sends a number on in pieces.
// With MSN the destination delivers only the last digits, so it has to collect them all first.
func (s *Scenario) passesDigits(i int) bool {
	if i < len(s.Exchanges)-1 {
		return s.overlap() == overlapNetwork || s.overlap() == overlapEndToEnd
	}
	cutsNumber := s.Subscriptions != nil && s.Subscriptions.MSN && s.Subscriptions.MSNDigits > 0
	return s.overlap() == overlapEndToEnd && s.Protocol(i+1) == tables.DSS2 && s.deliversNumber() && !cutsNumber
}

// deliversNumber reports whether the called user subscribes to a service that gives it the called number.
func (s *Scenario) deliversNumber() bool {
	return s.Subscriptions == nil || !s.Subscriptions.NoDDI || s.Subscriptions.MSN
}

// earlyACMFlow is the clause of Q.2650 that shows this kind of call with an ACM that does not wait for the access.
func (s *Scenario) earlyACMFlow() string {
	switch response := user.Response(s.Call.Response); {
	case s.overlap() == overlapAccess:
		return "§4.2.5"
	case s.overlap() != enBloc:
		return "§4.2.6"
	case response == user.Automatic:
		return "§4.2.2"
	case response == user.Progress:
		return "§4.2.7"
	}
	return "§4.2.1"
}
