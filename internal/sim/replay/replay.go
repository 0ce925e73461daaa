// Package replay makes a scenario from a captured ISUP call, with its IAM, its timing and its ending.
//
// It chooses the settings, and then runs the scenario to bring each wait to the captured time. A last run is
// compared with the capture, so the notes on what was not carried over are measured and not assumed.
package replay

import (
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/features/routing"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/sim/user"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// The exchanges at the two ends of the captured link.
const (
	sender   = "A" // of the IAM
	receiver = "B"
)

// maxMessages is far more than a call has. It bounds the work on a capture that is not what it seems.
const maxMessages = 500

type builder struct {
	*scenario.Scenario
	suite    *wire.Suite
	captured signals
	live     signals // those before the release
	release  *signal // the REL, or the reset that takes its place; nil if the capture has neither
	waits    []wait  // in the order of the call
}

// Scenario makes a scenario from the messages of one call. The notes say where its run differs from the capture,
// starting with the ending.
func Scenario(suite *wire.Suite, call []capture.Message) (s *scenario.Scenario, notes []string, err error) {
	captured, err := read(suite, call[:min(len(call), maxMessages)])
	if err != nil {
		return nil, nil, err
	}
	b := &builder{suite: suite, captured: captured, release: captured.find((*signal).clears), Scenario: &scenario.Scenario{
		Version: 1, Title: title, Signalling: tables.ISUP,
	}}
	b.live = captured.before(b.release)
	b.chain()
	if err := b.setUp(); err != nil {
		return nil, nil, err
	}
	b.overlap()
	b.respond()
	b.suspend()
	b.end()
	b.repeatRelease()
	if err := b.Validate(); err != nil {
		return nil, nil, fmt.Errorf("the call does not fit in a scenario: %w", err)
	}
	b.fitWaits()
	result, simulated := b.run()
	if simulated == nil {
		return nil, nil, errors.New("the simulator does not send this IAM. " + strings.TrimSuffix(result.Summary, "."))
	}
	if note := otherEnding(captured, simulated); note != "" {
		b.Title, notes = otherEndingTitle, []string{note}
	}
	notes = append(notes, differences(captured, simulated)...)
	for _, loss := range b.Edits {
		notes = append(notes, "The run loses the "+loss.Message+" on the link. "+
			"That is our guess: a capture does not show why a message is missing.")
	}
	return b.Scenario, notes, nil
}

// run returns the result of the scenario, and its signals on the captured link. They are nil if no IAM gets there.
func (b *builder) run() (*sim.Result, signals) {
	result := sim.Run(b.suite, b.Scenario)
	simulated, _ := read(b.suite, slices.DeleteFunc(result.Capture(), func(m capture.Message) bool {
		return m.From != receiver && m.To != receiver
	}))
	return result, simulated
}

// exchange returns the exchange at the forward or the backward end of the captured link.
func (b *builder) exchange(sendsForward bool) *scenario.Exchange {
	if sendsForward {
		return &b.Exchanges[len(b.Exchanges)-2]
	}
	return &b.Exchanges[len(b.Exchanges)-1]
}

// chain makes the exchanges, the circuit and its continuity check.
func (b *builder) chain() {
	iam := b.captured[0]
	check, _ := iam.Int(isup.CheckIndicator)
	b.Exchanges = []scenario.Exchange{{Name: sender}, {Name: receiver}}
	b.exchange(true).ChecksContinuity = check == isup.CheckOnThisCircuit
	if check == isup.CheckOnPreviousCircuit {
		b.Exchanges = slices.Insert(b.Exchanges, 0, scenario.Exchange{Name: "Earlier", ChecksContinuity: true})
	}
	if route := iam.route; route.OPC != route.DPC {
		b.exchange(true).PointCode, b.exchange(false).PointCode = new(int(route.OPC)), new(int(route.DPC))
	}
	b.Links = make([]scenario.Link, len(b.Exchanges)+1)
	link := &b.Links[len(b.Exchanges)-1]
	link.CIC = iam.cic
	if cic := *cmp.Or(iam.cic, new(1)); b.live.failedCheck() && cic > 0 {
		link.Faults = []scenario.Fault{{CIC: cic}}
	}
}

// setUp gives the caller the IAM. What has a setting of its own is put there, so that a change to it has its effect.
func (b *builder) setUp() error {
	captured := b.captured[0]
	for _, problem := range captured.Problems {
		if problem.Error {
			return fmt.Errorf("the IAM in frame %d has an error, so no exchange would act on it. %s",
				captured.frame, strings.TrimSuffix(problem.Text, "."))
		}
	}
	service, found := b.Rules().ServiceOf(captured.Message)
	if !found {
		return fmt.Errorf("the simulator has no route for the transmission medium requirement %s",
			captured.Get(routing.TMR))
	}
	draft := captured.Draft()
	if isup.AnnouncesCheck(captured.Message) {
		draft.SetInt(isup.CheckIndicator, isup.NoCheck) // The exchange that checks will set it again.
	}
	if second := b.live.first("SGM"); second != nil && second.forward {
		joinSegment(draft, second.Message)
	}
	iam, err := draft.Encode()
	if err != nil {
		return err
	}
	b.Call.IAM, b.Call.Service = hex.EncodeToString(iam.Octets), service.Name
	b.Call.Called, b.Call.Calling = dialable(iam.Get(node.CalledDigits)), dialable(iam.Get(node.CallingNumber+".digits"))
	if hops, counted := iam.Int("hop-counter"); counted {
		const mostHops = 31
		transits := len(b.Exchanges) - 2
		b.Call.HopCounter = new(min(hops+transits, mostHops))
	}
	if delay, _ := iam.Int("propagation-delay-counter"); delay > b.Rules().DelayLimit() {
		b.Routing = &routing.Rules{MaxDelay: &delay}
	}
	return nil
}

// joinSegment adds the parameters of an SGM to its IAM. The simulator splits that again if it is too long.
func joinSegment(iam *wire.Draft, second *wire.Message) {
	iam.SetInt("optional-forward-call-indicators.simple-segmentation", 0)
	for _, n := range second.Root.Children {
		if n.Movable() && n.Key() != "message-compatibility-information" {
			iam.Copy(iam.Next(n.Key()), n)
		}
	}
}

// dialable returns digits without their ST if a scenario's setting can hold them, and otherwise nothing.
func dialable(digits string) string {
	const mostDigits = 15
	digits = strings.TrimSuffix(digits, node.ST)
	if len(digits) > mostDigits || strings.Trim(digits, "0123456789") != "" {
		return ""
	}
	return digits
}

// overlap has the caller dial the digits of each SAM at its time.
func (b *builder) overlap() {
	number, last := b.Call.Called, 0
	var pieces []user.Piece
	for _, s := range b.live.before(b.live.first(backwardOnly...)) {
		digits := strings.TrimSuffix(s.Get(node.FurtherDigits), node.ST)
		if s.Name() == "SAM" && s.forward && digits != "" {
			pieces = append(pieces, user.Piece{Digits: len(digits), Wait: clamp(s.time - last)})
			b.outlast(isup.T35, s.time-last)
			number, last = number+digits, s.time
		}
	}
	if pieces != nil && b.Call.Called != "" && dialable(number) != "" {
		b.Call.Called, b.Call.Overlap, b.Call.Pieces = number, "network", pieces
	}
}

// respond sets what the called user does, and when.
func (b *builder) respond() {
	call, answer := &b.Call, b.live.first("ANM", "CON")
	acm := b.live.before(answer).first("ACM")
	alerting := b.live.before(answer).find(func(s *signal) bool { return s.Get("event-information.event") == "1" })
	silent := acm != nil && acm.Get("backward-call-indicators.called-partys-status") == "0"
	response, responds := user.Alerting, acm
	switch {
	case b.lostACM():
		b.lose("ACM", false, 1)
		call.Response, call.RespondAfter, call.AnswerAfter = string(user.Alerting), new(0), b.waitFor(answer, 0)
		b.outlast(isup.T7, answer.time)
		return
	case acm == nil && answer != nil:
		response, responds = user.Automatic, answer
	case acm == nil && b.release != nil && !b.release.forward && b.release.cause() == node.UserBusy:
		response, responds = user.Busy, b.release
	case silent && alerting != nil:
		call.ACM, responds = "early", alerting
	case silent && answer != nil:
		response = user.Progress
	}
	if response == user.Alerting && answer == nil {
		response = user.NoAnswer
	}
	call.Response = string(response)
	switch {
	case responds != nil:
		call.RespondAfter = b.waitFor(responds, b.lastDigits())
	case b.release != nil: // The call has ended before the phone could respond.
		call.RespondAfter = new(clamp(b.release.time + margin))
	}
	if answer != nil && acm != nil {
		call.AnswerAfter = b.waitFor(answer, responds.time)
	}
	if stop := cmp.Or(acm, answer, b.release); stop != nil {
		b.outlast(isup.T7, stop.time)
	}
	if stop := cmp.Or(answer, b.release); stop != nil && acm != nil {
		b.outlast(isup.T9, stop.time-acm.time)
	}
}

// lastDigits is the time at which the called number is whole.
func (b *builder) lastDigits() (time int) {
	for _, piece := range b.Call.Pieces {
		time += piece.Wait
	}
	return time
}

// suspensions names the actions by their message and its initiator, which is 0 for a user and 1 for the network.
var suspensions = map[string]string{"SUS 0": "suspend", "RES 0": "resume", "SUS 1": "clear-back", "RES 1": "re-answer"}

// suspend adds an action for each SUS and RES after the answer.
func (b *builder) suspend() {
	answer := b.live.first("ANM", "CON")
	for _, s := range b.live[len(b.live.before(answer)):] {
		do := suspensions[s.Name()+" "+s.Get("suspend-resume-indicators.initiator")]
		if do == "" || len(b.Then) == scenario.MaxActions-1 {
			continue
		}
		b.act(do, s)
		end := cmp.Or(b.live[slices.Index(b.live, s):].first("RES"), b.release, s)
		b.outlast(map[string]*node.Timer{"suspend": isup.T2, "clear-back": isup.T6}[do], end.time-s.time)
	}
}

// act has a user do something after the answer, at the time of a signal.
func (b *builder) act(do string, s *signal) {
	by, previous := scenario.Called, b.waits[len(b.waits)-1].until
	if s.forward {
		by = scenario.Caller
	}
	b.Then = append(b.Then, scenario.Action{Do: do, By: by, Wait: b.waitFor(s, previous.time)})
}

// end has the call released from the same side, at the same time and with the same cause.
// A user does so if the cause is one that the simulator's users give, and otherwise the exchange.
func (b *builder) end() {
	release, answered := b.release, b.live.first("ANM", "CON") != nil
	if release == nil || b.lostACM() {
		return
	} else if release.Name() != "REL" {
		b.reset(release)
		return
	}
	location, _ := release.Int("cause-indicators.location")
	switch normal := release.cause() == node.NormalClearing; {
	case b.Call.Response == string(user.Busy):
	case normal && answered:
		b.act("release", release)
	case normal && release.forward:
		b.Call.AbandonAfter = b.waitFor(release, 0)
	default:
		x := b.exchange(release.forward)
		x.Events = []scenario.Event{
			{Do: "release-unanswered", After: "IAM", Cause: new(int(release.cause())), Location: &location},
		}
		if answered {
			x.Events[0].Do = "release"
		}
		b.addWait(&x.Events[0].Time, release, 0)
		return
	}
	if location != int(node.AtUser) {
		b.Call.CauseLocation = &location
	}
}
