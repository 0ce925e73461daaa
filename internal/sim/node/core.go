package node

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// Settings are what every node is told about itself.
type Settings struct {
	Name      string // as a sentence names it: "A", "the caller"
	IsUser    bool
	Suite     *wire.Suite
	Links     [2]*Link       // by End; a user has one
	Durations map[string]int // of the timers that are not at their default, in ms
	Unknown   []string       // the messages and parameters that it does not know
	Private   []int          // the codes of ISUP parameters that it knows, although the tables do not

	// FirstIdentifier is where its B-ISUP signalling identifiers start.
	FirstIdentifier int

	// Extensions are the B-ISUP parameters that ISUP has no place for, by key.
	Extensions map[string]Extension
}

// An Extension returns the clause that asks for some handling of its parameter, or "".
// Known says whether the node knows the parameter, and next is the protocol that it would go on in.
type Extension func(passedOn, known bool, next string) (clause string)

// A Port is a node's end of one link. It runs the state machines of the link's protocol.
type Port interface {
	// Receive acts on a signal from the link.
	Receive(*Signal)
	// Attach gives a new outgoing side its state machine.
	Attach(*Side)
	// Circuits lists the circuits that have been used, if the link has circuits.
	Circuits() []Circuit
}

// A Host is the part of a node that controls calls.
type Host interface {
	// Accept starts a call for a set-up that has come in, and sets the side's Control.
	Accept(in *Side)
	// Obey carries out a command.
	Obey(command any)
}

// A Core is the part that users and exchanges share. It hands each input to a
// port, a timer or the host, and collects what these do. It is a [Node].
type Core struct {
	Settings
	Subject string // the name at the start of a sentence
	Ports   [2]Port
	Host    Host

	calls    int
	sides    []*Side // those that are not closed
	expiries map[int]func()
	lastID   int // of timers and holdings

	output    Output
	onReceipt bool     // the input is a signal
	timerNews []Reason // timers that were started or stopped, for the next message to tell
	carried   []Reason // for the next message that is passed on
}

// NewCore starts a node. Its ports are still to be set.
func NewCore(settings Settings, host Host) *Core {
	core := &Core{Settings: settings, Subject: subject(settings.Name), Host: host, expiries: map[int]func(){}}
	if settings.IsUser {
		core.Subject = "T" + settings.Name[1:]
	}
	return core
}

// Step acts on one input.
func (c *Core) Step(in Input) *Output {
	last := &c.output
	c.output = Output{Sent: last.Sent[:0], Timers: last.Timers[:0], Holdings: last.Holdings[:0], Readings: last.Readings[:0]}
	c.onReceipt = in.Signal != nil
	audit, isAudit := in.Command.(Audit)
	switch {
	case in.Signal != nil:
		c.Ports[in.From].Receive(in.Signal)
	case isAudit:
		c.audit(audit)
	case in.Command != nil:
		c.Host.Obey(in.Command)
	default:
		c.expire(in.Timer)
	}
	c.Note(c.TakeCarried()...)
	c.Note(c.timerNews...)
	c.timerNews = c.timerNews[:0]
	if sent := c.output.Sent; !c.onReceipt && len(sent) > 0 {
		// No message has arrived that the notes could belong to.
		sent[0].Reasons, c.output.Notes = append(sent[0].Reasons, c.output.Notes...), nil
	}
	return &c.output
}

// Status says what the node has on one of its links.
func (c *Core) Status(end End) Status {
	status := Status{Circuits: c.Ports[end].Circuits()}
	for _, side := range c.sides {
		if side.Link.End == end && side.State == Open {
			status.Calls = append(status.Calls, side.Machine.Name())
		}
	}
	return status
}

func (c *Core) audit(a Audit) {
	i := slices.IndexFunc(c.sides, func(s *Side) bool {
		return s.Link.End == a.Towards && s.State == Open && s.Machine.Name() == a.Call
	})
	if i < 0 {
		return
	}
	side := c.sides[i]
	why := Model.Say("", "%s still has a call that %s does not have, and no timer is left to notice it. "+
		"Maintenance staff find the call and clear it.", c.Subject, side.Link.Peer)
	c.Alert(MaintenanceAlert, "%s", why.Text)
	side.Control.Fail(Fail(TemporaryFailure, why))
}

// Knows reports whether the node knows a message or a parameter, by its acronym or key.
func (c *Core) Knows(name string) bool { return !slices.Contains(c.Unknown, name) }

// KnowsParameter reports whether the node can read a parameter of a message. It always can if that is mandatory.
func (c *Core) KnowsParameter(m *wire.Message, n *wire.Node) bool {
	if n.Unknown() {
		return m.Protocol.Key == tables.ISUP && slices.Contains(c.Private, n.Children[0].Number)
	}
	return c.Knows(n.Key()) ||
		slices.Contains(m.Type.Mandatory, n.Parameter) || slices.Contains(m.Type.Fixed, n.Parameter)
}

// NextCall gives out the node's number for a new call.
func (c *Core) NextCall() int {
	c.calls++
	return c.calls - 1
}

// Compose starts a message in the protocol of a link.
func (c *Core) Compose(link *Link, name string, why ...Reason) *Outgoing {
	protocol := c.Suite.Protocol(cmp.Or(link.Protocol, tables.ISUP))
	return &Outgoing{Draft: protocol.NewDraft(name), Reasons: slices.Clone(why)}
}

// Encode returns the message that a draft stands for, or else says why not and returns nil.
// An exchange builds no message that has an error. A user may, if the scenario's fields ask for one.
func (c *Core) Encode(draft *wire.Draft) *wire.Message {
	m, err := draft.Encode()
	if err != nil {
		c.Alert(ScenarioAlert, "At %s, a message could not be encoded: %v", c.Name, err)
		return nil
	}
	i := slices.IndexFunc(m.Problems, func(p wire.Problem) bool { return p.Error })
	if i >= 0 && !c.IsUser && m.Type != nil {
		c.Carry(Model.Say("", "%s cannot make a valid %s from the information that it has. %s", c.Name, m.Name(), m.Problems[i].Text))
		return nil
	}
	return m
}

// Transmit puts a signal on a link, with the explanation that out has gathered.
func (c *Core) Transmit(link *Link, call int, signal Signal, out *Outgoing) {
	out.Sent = signal.Message
	c.output.Sent = append(c.output.Sent, Sent{
		Signal: signal, Towards: link.End, Call: call, Received: out.Received,
		Reasons: slices.Concat(out.Reasons, c.timerNews), Routes: out.Routes, Mappings: out.Mappings,
	})
	c.timerNews = c.timerNews[:0]
}

// Note says what the node did about the input, where no message of its own says so.
func (c *Core) Note(reasons ...Reason) { c.output.Notes = append(c.output.Notes, reasons...) }

// Carry keeps a reason for the message that the node is about to pass on. If it passes none on, it becomes a note.
func (c *Core) Carry(reason Reason) { c.carried = append(c.carried, reason) }

// TakeCarried returns the reasons that Carry has kept.
func (c *Core) TakeCarried() []Reason {
	reasons := c.carried
	c.carried = nil
	return reasons
}

// Alert tells people something.
func (c *Core) Alert(kind, format string, args ...any) {
	c.output.Alerts = append(c.output.Alerts, Alert{kind, sentences(format, args)})
}

// Refuse says why the command that the node was given cannot be carried out.
func (c *Core) Refuse(format string, args ...any) { c.output.Refusal = fmt.Sprintf(format, args...) }

// Report tells of an event of a call.
func (c *Core) Report(change CallChange) { c.output.Calls = append(c.output.Calls, change) }

// Readable reports whether a message has no errors. If it has one, it returns the node's complaint.
func (c *Core) Readable(link *Link, m *wire.Message) (complaint Reason, readable bool) {
	for _, problem := range m.Problems {
		// A whole header with an unknown type is for the compatibility procedure.
		unknownType := m.Type == nil && problem.Node.Label == "message-type" && problem.Node.Value != ""
		if problem.Error && !unknownType {
			return link.Say("%s cannot read the message. %s", c.Subject, problem.Text).About(problem.Node.Path()), false
		}
	}
	return Reason{}, true
}

// Discard notes a complaint about a message, and that the message is discarded.
func (c *Core) Discard(complaint Reason) {
	complaint.Text += " The message is discarded."
	c.Note(complaint)
}
