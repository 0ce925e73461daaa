package node

import "github.com/isuplab/isuplab/internal/wire"

// A Cause is a cause value of Q.850.
type Cause int

// The causes that nodes give.
const (
	UnallocatedNumber       Cause = 1
	NoRouteToDestination    Cause = 3
	NormalClearing          Cause = 16
	UserBusy                Cause = 17
	NoUserResponding        Cause = 18
	NoAnswer                Cause = 19
	ExchangeRoutingError    Cause = 25
	AddressIncomplete       Cause = 28
	FacilityRejected        Cause = 29
	NormalUnspecified       Cause = 31
	NoCircuitAvailable      Cause = 34
	CellRateNotAvailable    Cause = 37
	TemporaryFailure        Cause = 41
	QualityNotAvailable     Cause = 49
	BearerNotImplemented    Cause = 65
	UnsupportedTraffic      Cause = 73
	MandatoryElementMissing Cause = 96
	MessageNotImplemented   Cause = 97
	ParameterNotImplemented Cause = 99
	InvalidElementContents  Cause = 100
	TimerExpiry             Cause = 102
	MessageDiscarded        Cause = 110
	ProtocolError           Cause = 111
	Interworking            Cause = 127
)

// A Location says where a cause arose, as Q.850 codes it.
type Location int

// The locations that nodes give.
const (
	AtUser               Location = 0
	LocalNetwork         Location = 2
	TransitNetwork       Location = 3
	RemoteNetwork        Location = 4
	InternationalNetwork Location = 7
)

// A Failure is why a node gives a call up.
type Failure struct {
	Cause Cause
	Why   []Reason // the first is also the summary

	Location *Location // if it is not the usual one of each link
}

// Fail makes a failure.
func Fail(cause Cause, why ...Reason) *Failure { return &Failure{Cause: cause, Why: why} }

// CauseOf returns the cause value of a message, and whether it has one. Without one, it is NormalUnspecified.
func CauseOf(m *wire.Message) (Cause, bool) {
	if n := CauseField(m); n != nil {
		return Cause(n.Number), true
	}
	return NormalUnspecified, false
}

// CauseField returns the field of a message that has its cause value, or nil.
func CauseField(m *wire.Message) *wire.Node {
	if n := m.Find("cause-indicators.cause-value"); n != nil {
		return n
	}
	return m.Find("cause.cause-value")
}
