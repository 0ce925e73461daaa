package scenario

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/features/gvns"
	"github.com/isuplab/isuplab/internal/sim/features/traffic"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/user"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// The actions and the events that are not handed to a feature by their names.
const (
	release       = "release"
	newCall       = "new-call"
	addParty      = "add-party"
	addConnection = "add-connection"
	seize         = "seize"

	releaseUnanswered = "release-unanswered"
)

const (
	defaultWait = 5 * node.Second // before an action
	redialWait  = 2 * node.Second // between a call and the next
)

// A Cue is a command for a node, with the time to give it.
type Cue struct {
	Node    int    // counting the caller as 0
	Wait    int    // in ms
	After   string // for an event: the message to this node that the wait starts from, if not the start of the run
	Crosses bool   // the wait starts when that message is sent, and not when it arrives

	// Command makes the command. The CIC is that of the message that After names, or nil if there is none.
	Command func(cic *int) any

	Name     string // for an alert if it is left out; empty if that needs no alert
	Obstacle string // why the chain does not allow it
}

func always(command any) func(*int) any { return func(*int) any { return command } }

// Script lists what the users do. Each cue's wait starts when all that came before it has settled.
func (s *Scenario) Script(suite *wire.Suite) []Cue {
	first := s.dial(0)
	first.InPieces = s.numberLength(suite) > 0
	cues := []Cue{{Wait: s.Call.DialAt, Command: always(first)}}
	for i := range s.Then {
		cues = append(cues, s.actionCues(i)...)
	}
	return cues
}

// dial starts a call, which lasts for the actions from one of them up to the next new call.
func (s *Scenario) dial(from int) user.Dial {
	return user.Dial{Multipoint: s.multipoint(from), Fields: s.Call.SetupFields}
}

// multipoint reports whether a party is added to the call that an action belongs to.
func (s *Scenario) multipoint(action int) bool {
	for action > 0 && s.Then[action-1].Do != newCall {
		action--
	}
	next := slices.IndexFunc(s.Then[action:], func(a Action) bool { return a.Do == addParty || a.Do == newCall })
	return next >= 0 && s.Then[action+next].Do == addParty
}

func (s *Scenario) actionCues(i int) []Cue {
	a, last := s.Then[i], len(s.Links)
	name := fmt.Sprintf("Action %d (%s) was planned for after the answer. It", i+1, a.Do)
	cue := Cue{Wait: orInt(a.Wait, defaultWait), Name: name, Obstacle: s.obstacle(a)}
	if a.By == Called {
		cue.Node = last
	}
	var command any = user.Action{Do: a.Do, Fields: a.Fields, PCR: orInt(a.PCR, 20000)}
	switch a.Do {
	case release:
		command = user.HangUp{Fields: a.Fields}
	case addParty:
		command = user.Dial{Adds: user.Party, Multipoint: true, Fields: a.Fields}
	case addConnection:
		command = user.Dial{Adds: user.Connection, Multipoint: s.multipoint(i), Fields: a.Fields}
	case newCall:
		cue.Name, cue.Command = "", always(user.HangUp{})
		return []Cue{cue, {Wait: redialWait, Command: always(s.dial(i + 1))}}
	case traffic.Modify:
		cue.Command = always(command)
		prepare := user.Action{Do: traffic.AwaitModification, Response: a.Response}
		return []Cue{{Node: last, Command: always(prepare)}, cue}
	}
	cue.Command = always(command)
	return []Cue{cue}
}

// obstacle says why the chain does not allow a broadband action, or is empty.
func (s *Scenario) obstacle(a Action) string {
	switch {
	case !slices.Contains([]string{addParty, addConnection, traffic.Modify, traffic.ConnectionAvailable}, a.Do):
	case s.has(false):
		return "this needs a chain that is broadband all the way"
	case a.By == Called && a.Do != addConnection:
		return "only the caller, who owns the connection, can do this"
	case a.Do == addParty && !s.deliversNumber():
		return "each further party needs a number of its own, so the called user needs DDI or MSN"
	case a.By == Called && s.GVNS != nil:
		return "GVNS is set up here only for calls from the caller"
	}
	return ""
}

// Events lists what the exchanges do with their circuits. These cues do not wait for each other.
func (s *Scenario) Events() (cues []Cue) {
	for i, e := range s.Exchanges {
		for j, event := range e.Events {
			cue := s.eventCue(i, event)
			cue.Name = fmt.Sprintf("Event %d of %s (%s)", j+1, e.Name, event.Do)
			cues = append(cues, cue)
		}
	}
	return cues
}

func (s *Scenario) eventCue(i int, e Event) Cue {
	cue := Cue{Node: i + 1, Wait: e.Time, After: e.After}
	if e.Do == release || e.Do == releaseUnanswered {
		cue.Command = always(exchange.Release{
			Cause:    node.Cause(orInt(e.Cause, int(node.NormalUnspecified))),
			Location: (*node.Location)(e.Location), OnlyUnanswered: e.Do == releaseUnanswered,
		})
		return cue
	}
	towards := node.Downstream
	if e.Do == seize || e.Towards == Caller || s.Protocol(i+1) != tables.ISUP {
		towards = node.Upstream
	}
	if e.Do != seize && s.Protocol(i) != tables.ISUP {
		towards = node.Downstream
	}
	if s.Protocol(i+int(towards)) != tables.ISUP {
		cue.Obstacle = "the exchange has no ISUP link"
		if e.Do == seize {
			cue.Obstacle = "this call goes towards the caller, and the link on that side is not ISUP"
		}
	}
	if e.Do == seize && e.Time == 0 {
		cue.After, cue.Crosses = cmp.Or(e.After, "IAM"), true // That makes a dual seizure.
	}
	cue.Command = func(seen *int) any {
		cic := orInt(e.CIC, orInt(seen, orInt(s.Links[i+int(towards)].CIC, 1)))
		if e.Do == seize {
			return exchange.Seize{CIC: cic}
		}
		return exchange.Order{Towards: towards, Order: isup.Order{
			Task: isup.Task(e.Do), CIC: cic, Count: orInt(e.Circuits, 1), Hardware: e.Hardware, Message: e.Message,
		}}
	}
	return cue
}

// SetsTimes reports whether the scenario makes things happen at times of its own choosing:
// it sets a timer or a wait, has an event or a continuity check, or loses a message.
func (s *Scenario) SetsTimes() bool {
	return len(s.Timers) > 0 || s.Call.DialAt > 0 || s.Call.AnswerAfter != nil || s.Call.AbandonAfter != nil ||
		s.Call.RespondAfter != nil || len(s.Call.Pieces) > 0 ||
		slices.ContainsFunc(s.Then, func(a Action) bool { return a.Wait != nil }) ||
		slices.ContainsFunc(s.Edits, func(e Edit) bool { return e.Lose > 0 }) ||
		slices.ContainsFunc(s.Exchanges, func(e Exchange) bool { return len(e.Events) > 0 || e.ChecksContinuity })
}

// Remarks says which settings cannot have their usual effect in this chain.
func (s *Scenario) Remarks(suite *wire.Suite) (remarks []string) {
	if s.Call.MCID && s.Broadband(len(s.Exchanges)) {
		remarks = append(remarks, "Malicious call identification is left out. B-ISDN does not have this service, "+
			"so it needs a narrow-band destination (Q.2650 §8).")
	}
	if s.overlap() != enBloc && s.numberLength(suite) == 0 {
		remarks = append(remarks, "The number goes in one piece. Overlap sending needs decimal digits, "+
			"with no ATM end system address and no sending complete in the set-up.")
	}
	for i, e := range s.Exchanges {
		if i > 0 && s.Protocol(i) == tables.ISUP && s.PointCode(i-1) == s.PointCode(i) {
			before := s.Exchanges[i-1].Name
			remarks = append(remarks, fmt.Sprintf("%s and %s have the same point code, which a real network does not allow. "+
				"In a dual seizure, we count that of %s as the higher.", before, e.Name, before))
		}
		if !e.knows(gvns.ForwardKey) && s.GVNSFunctions(i) != nil {
			remarks = append(remarks, e.Name+" does not know forward GVNS, so it cannot perform the GVNS function that is placed there.")
		}
	}
	return remarks
}
