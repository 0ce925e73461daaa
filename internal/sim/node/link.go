package node

import "github.com/isuplab/isuplab/internal/tables"

// An End names one of a node's two links.
type End uint8

// The two ends of a node.
const (
	Upstream   End = iota // towards the caller
	Downstream            // towards the called user
)

// Opposite returns the other end.
func (e End) Opposite() End { return 1 - e }

// Line is the protocol of a narrow-band access. Its signalling is not modelled: ISUP messages stand in for it.
const Line = ""

// A Link is what a node is told about one of its links.
type Link struct {
	End      End
	Protocol string   // a key of package tables, or Line
	Peer     string   // the neighbour, as a sentence names it
	Location Location // of the causes that the node sends on this link
	Route    Route    // what a message takes if its call has chosen no route

	Assigns bool // on a broadband link, this end picks the channel
	VPCI    int

	ControlsEven     bool // on an ISUP link, this end has the higher point code
	ChecksContinuity bool
}

// Broadband reports whether the link is B-ISUP or DSS2.
func (l *Link) Broadband() bool { return l.Protocol == tables.BISUP || l.Protocol == tables.DSS2 }

// IsAccess reports whether the link joins a user to an exchange.
func (l *Link) IsAccess() bool { return l.Protocol == tables.DSS2 || l.Protocol == Line }

// Pick chooses between the name that DSS2 has for something and the name that ISUP and B-ISUP have.
func (l *Link) Pick(dss2, network string) string {
	if l.Protocol == tables.DSS2 {
		return dss2
	}
	return network
}

// Say makes a reason from the basic call procedures of the link's protocol.
// Their texts are not at hand, so it is provisional.
func (l *Link) Say(format string, args ...any) Reason {
	clause := "Q.764"
	if l.Broadband() {
		clause = l.Pick("Q.2931", "Q.2764")
	}
	return Provisional.Say(clause, format, args...)
}

// A Route is one group of circuits on a link. Both ends can tell which one a signal uses.
type Route struct {
	Name   string // empty if the link has only one
	System System
	Delay  int // ms
}

// A System is the signalling system of a route, as a scenario names it.
type System string

// The signalling systems. ISUP messages stand in for those of TUP, R2 and No. 5.
const (
	FullISUP System = ""
	Q767     System = "q767"
	TUP      System = "tup"
	R2       System = "r2"
	No5      System = "no5"
)

// IsISUP reports whether the system is some version of ISUP, so that its messages are real ones.
func (s System) IsISUP() bool { return s == FullISUP || s == Q767 }

func (s System) String() string {
	return systemNames[s]
}

var systemNames = map[System]string{FullISUP: "ISUP", Q767: "ISUP (Q.767)", TUP: "TUP", R2: "R2", No5: "No. 5"}
