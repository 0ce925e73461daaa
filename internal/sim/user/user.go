// Package user is the caller or the called user, with a DSS2 access or a narrow-band line.
package user

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim/dss2"
	"github.com/isuplab/isuplab/internal/sim/line"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// How long people and terminals take.
const (
	reactionTime = 500             // from the offer of a call to the ringing, or to an automatic answer
	digitPause   = 1 * node.Second // between the pieces of a number
	hangUpPause  = 1 * node.Second // between the connections of a call
)

// A Response is what a user does with a call that is offered.
type Response string

// The responses, as a scenario names them.
const (
	Alerting  Response = "alerting"
	Automatic Response = "automatic"
	Progress  Response = "progress"
	Busy      Response = "busy"
	NoAnswer  Response = "no-answer"
)

// Settings are all that a user is told.
type Settings struct {
	node.Settings
	Number, Dials string
	Private       bool // the number that it dials is one of a private network
	NumberLength  int  // how many digits it needs to take a call; 0 if it never asks for more

	IAM    *wire.Message // if set, a narrow-band caller's set-up starts as a copy of it
	Pieces []Piece       // of a number that is dialled in pieces, after the first; nil leaves them to the user

	Response       Response
	ResponseTime   *int // until it rings, answers automatically or refuses; nil for the usual time
	RingTime       int  // until it answers
	Patience       int  // from dialling until it hangs up without an answer; 0 is without end
	AlertingFields []string
	AnswerFields   []string

	Features []Feature // they add to a set-up in this order, and to an answer in the opposite one
}

// A Piece is some further digits of a number.
type Piece struct {
	Digits int `json:"digits" label:"Digits" help:"How many digits the piece has." slider:"15" max:"15"`
	Wait   int `json:"wait" label:"After waiting" help:"Counted from the piece before." unit:"ms" max:"3600000"`
}

// A Feature is a user's part in a procedure on top of the basic call.
type Feature interface {
	// OnSetup can add to a set-up that the user sends.
	OnSetup(*node.Side, *node.Outgoing)
	// OnAnswer can add to the user's answer to a set-up.
	OnAnswer(side *node.Side, setup *wire.Message, answer *node.Outgoing)
	// OnMessage sees each message of a call after its set-up.
	OnMessage(*node.Side, *wire.Message)
	// OnAction reports whether an action is the feature's, and carries it out or refuses it if so.
	OnAction(*node.Side, Action) bool
}

// NoHooks does nothing. A feature embeds it, and declares only the hooks that it needs.
type NoHooks struct{}

// OnSetup does nothing.
func (NoHooks) OnSetup(*node.Side, *node.Outgoing) {}

// OnAnswer does nothing.
func (NoHooks) OnAnswer(*node.Side, *wire.Message, *node.Outgoing) {}

// OnMessage does nothing.
func (NoHooks) OnMessage(*node.Side, *wire.Message) {}

// OnAction has no actions.
func (NoHooks) OnAction(*node.Side, Action) bool { return false }

// HangUp tells a user to clear each connection that it has, the latest first.
type HangUp struct{ Fields []string }

// An Action tells a user to do something in its call that a feature knows about.
type Action struct {
	Do       string
	Fields   []string
	PCR      int
	Response string
}

type user struct {
	core     *node.Core
	settings Settings
	link     *node.Link
	calls    []*call // those that are not closed, the oldest first
	waits    node.Timers
	tookCall bool // a call has come with a whole number
}

// New makes a user. Its commands are [Dial], [HangUp], [Action] and [node.Audit].
func New(settings Settings) node.Node {
	u := &user{settings: settings}
	u.core = node.NewCore(settings.Settings, u)
	u.link = settings.Links[node.Upstream]
	if u.link == nil {
		u.link = settings.Links[node.Downstream]
	}
	u.waits = u.core.NewTimers(u.link)
	if u.link.Protocol == tables.DSS2 {
		u.core.Ports[u.link.End] = dss2.NewPort(u.core, u.link)
	} else {
		u.core.Ports[u.link.End] = line.NewPort(u.core, u.link)
	}
	return u.core
}

func (u *user) Accept(in *node.Side) {
	c := u.newCall()
	c.side, in.Control = in, c
}

func (u *user) Obey(command any) {
	dial, isDial := command.(Dial)
	active := u.activeCall()
	if active == nil && (!isDial || dial.Adds != Nothing) {
		u.core.Refuse("the call is not in progress")
		return
	}
	switch command := command.(type) {
	case Dial:
		u.dial(command, active)
	case HangUp:
		u.hangUp(command.Fields)
	case Action:
		if !slices.ContainsFunc(u.settings.Features, func(f Feature) bool { return f.OnAction(active.side, command) }) {
			u.core.Refuse("this kind of user cannot do it")
		}
	}
}

// activeCall returns the oldest connection that has been answered and not released, or nil.
func (u *user) activeCall() *call {
	for _, c := range u.calls {
		if c.answered && c.side.State == node.Open && c.side.Root == nil {
			return c
		}
	}
	return nil
}

func (u *user) hangUp(fields []string) {
	open := slices.DeleteFunc(slices.Clone(u.calls), func(c *call) bool { return c.side.State != node.Open })
	if len(open) == 0 {
		return
	}
	open[len(open)-1].hangUp(fields, "")
	if len(open) > 1 {
		u.waits.Wait(hangUpPause, func() { u.hangUp(fields) })
	}
}
