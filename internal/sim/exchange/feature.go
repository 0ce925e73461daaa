package exchange

import (
	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Feature is a procedure on top of the basic call. It returns its hooks for a new call, or nil if it has no part in it.
type Feature func(*Call) Hooks

// Hooks are the points at which a feature can act on one call. They are listed
// in the order of a call, and features take their turns in the order of the settings.
// A hook that returns a failure releases the call.
type Hooks interface {
	// OnAdmit can refuse a set-up before anything is allocated for it.
	OnAdmit(setup *node.Outgoing) *node.Failure
	// OnAllocate is called when a broadband side has got its channel.
	OnAllocate(*node.Side)
	// OnAdmitted is called when the incoming side has been accepted.
	OnAdmitted() *node.Failure
	// Holds reports whether the set-up has to wait. A feature that holds it calls [Call.Resume] later.
	Holds() bool
	// OnSetup can change the set-up that is about to go on.
	OnSetup(*node.Outgoing) *node.Failure
	// OnProgress can change an ACM or CPG that is about to go back.
	OnProgress(*node.Outgoing)
	// CheckAnswer can change or refuse the answer, before it is accepted.
	CheckAnswer(*node.Outgoing) *node.Failure
	// OnAnswer can change the answer that is about to go back.
	OnAnswer(*node.Outgoing)
	// OnMessage sees each message after the set-up, and reports whether it has dealt with it.
	OnMessage(from *node.Side, m *wire.Message) bool
	// OnSend has the last look at a message that the exchange passes on.
	OnSend(to *node.Side, out *node.Outgoing)
	// OnMapped sees what Q.2650 makes of a message for a DSS2 user.
	OnMapped(to *node.Side, result *q2650.Result)
	// OnRelease is called when the call starts to be released, by this exchange or a neighbour.
	OnRelease()
	// OnClose is called when the exchange has nothing left of the call.
	OnClose()
}

// NoHooks does nothing at any point. A feature embeds it, and declares only the hooks that it needs.
type NoHooks struct{}

// OnAdmit does nothing.
func (NoHooks) OnAdmit(*node.Outgoing) *node.Failure { return nil }

// OnAllocate does nothing.
func (NoHooks) OnAllocate(*node.Side) {}

// OnAdmitted does nothing.
func (NoHooks) OnAdmitted() *node.Failure { return nil }

// Holds never holds.
func (NoHooks) Holds() bool { return false }

// OnSetup does nothing.
func (NoHooks) OnSetup(*node.Outgoing) *node.Failure { return nil }

// OnProgress does nothing.
func (NoHooks) OnProgress(*node.Outgoing) {}

// CheckAnswer does nothing.
func (NoHooks) CheckAnswer(*node.Outgoing) *node.Failure { return nil }

// OnAnswer does nothing.
func (NoHooks) OnAnswer(*node.Outgoing) {}

// OnMessage deals with nothing.
func (NoHooks) OnMessage(*node.Side, *wire.Message) bool { return false }

// OnSend does nothing.
func (NoHooks) OnSend(*node.Side, *node.Outgoing) {}

// OnMapped does nothing.
func (NoHooks) OnMapped(*node.Side, *q2650.Result) {}

// OnRelease does nothing.
func (NoHooks) OnRelease() {}

// OnClose does nothing.
func (NoHooks) OnClose() {}

// firstFailure runs one hook of each feature, until one fails.
func (c *Call) firstFailure(hook func(Hooks) *node.Failure) *node.Failure {
	for _, hooks := range c.hooks {
		if failure := hook(hooks); failure != nil {
			return failure
		}
	}
	return nil
}
