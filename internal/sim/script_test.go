package sim

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim/network"
	"github.com/isuplab/isuplab/internal/sim/node"
)

// These helpers let a test of ISUP read as a script: a small scenario, then the messages and timers that it must give.

// exchanges gives A, B and so on, each with these further members of its JSON.
func exchanges(members ...string) string {
	var list []string
	for i, more := range members {
		list = append(list, strings.TrimSuffix(fmt.Sprintf(`{"name":"%c",%s`, 'A'+i, more), ",")+"}")
	}
	return `"exchanges":[` + strings.Join(list, ",") + "]"
}

// two and three are plain chains.
var two, three = exchanges("", ""), exchanges("", "", "")

// events is the member of an exchange that lists its events.
func events(list ...string) string { return `"events":[{` + strings.Join(list, "},{") + `}]` }

// edits lists edits of messages between A and B. Each is ">" or "<", the message, and further members.
func edits(list ...string) string {
	for i, edit := range list {
		name, members, _ := strings.Cut(edit[1:], " ")
		list[i] = fmt.Sprintf(`{"link":1,"backward":%t,"message":%q,%s}`, edit[0] == '<', name, members)
	}
	return `"edits":[` + strings.Join(list, ",") + "]"
}

const thenRelease = `"then":[{"do":"release"}]`

// isupCall runs a narrow-band scenario that has these members.
func isupCall(t *testing.T, members ...string) *Result {
	t.Helper()
	s := parse(t, `{"signalling":"isup",`+strings.Join(members, ",")+"}")
	r := simulate(t, s)
	checkEnding(t, s, r)
	checkNodes(t, s, r)
	for _, alert := range r.Alerts {
		if alert.Kind != node.MaintenanceAlert {
			t.Errorf("%s: %s", alert.Kind, alert.Text)
		}
	}
	return r
}

// script lists the messages on a link as flow does. It adds ":CIC" if that is not 1, and "?" to a lost one.
func script(r *Result, link int) string {
	var names []string
	for _, step := range r.Steps {
		if step.Link() != link || step.Message == nil {
			continue
		}
		name := "<" + step.Name
		if step.To > step.From {
			name = ">" + step.Name
		}
		if cic := step.Message.Get("cic"); cic != "1" {
			name += ":" + cic
		}
		if step.Lost {
			name += "?"
		}
		names = append(names, name)
	}
	return strings.Join(names, " ")
}

func wantScript(t *testing.T, r *Result, link int, want string) {
	t.Helper()
	if got := script(r, link); got != want {
		t.Errorf("link %d:\n got %s\nwant %s", link, got, want)
	}
}

// runsOf lists the runs of a timer at a node.
func runsOf(r *Result, at, name string) []network.Timer {
	return slices.DeleteFunc(slices.Clone(r.Timers), func(timer network.Timer) bool {
		return timer.Name != name || r.Nodes[timer.Node].Name != at
	})
}

// wantExpiries checks how often a timer runs out at a node, and that it takes a time within a range, in seconds.
func wantExpiries(t *testing.T, r *Result, at, name string, count int, least, most float64) {
	t.Helper()
	expired := slices.DeleteFunc(runsOf(r, at, name), func(timer network.Timer) bool { return !timer.Expired })
	if len(expired) != count {
		t.Errorf("%s runs out %d times at %s, want %d", name, len(expired), at, count)
	}
	for _, timer := range expired {
		if took := float64(timer.End-timer.Start) / 1000; took < least || took > most {
			t.Errorf("%s takes %v s, want %v to %v", name, took, least, most)
		}
	}
}

// wantStopped checks that the last run of a timer at a node is stopped by the arrival of a message.
func wantStopped(t *testing.T, r *Result, at, name, by string) {
	t.Helper()
	runs := runsOf(r, at, name)
	if len(runs) == 0 {
		t.Fatalf("%s does not run at %s", name, at)
	}
	if last := runs[len(runs)-1]; last.Expired || r.Steps[last.LastStep].Name != by {
		t.Errorf("%s at %s is not stopped by %s: %+v", name, at, by, last)
	}
}

// wantWhy checks that some line of the run's reasons has all of these parts.
func wantWhy(t *testing.T, r *Result, parts ...string) {
	t.Helper()
	for line := range strings.Lines(allWhy(r)) {
		if !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(line, part) }) {
			return
		}
	}
	t.Errorf("no reason has %q:\n%s", parts, allWhy(r))
}

// refuteWhy checks that no reason of the run has this text.
func refuteWhy(t *testing.T, r *Result, text string) {
	t.Helper()
	for line := range strings.Lines(allWhy(r)) {
		if strings.Contains(line, text) {
			t.Errorf("a reason has %q: %s", text, line)
		}
	}
}

func wantAlerts(t *testing.T, r *Result, kind string, count int) {
	t.Helper()
	if got := slices.DeleteFunc(slices.Clone(r.Alerts), func(a network.Alert) bool { return a.Kind != kind }); len(got) != count {
		t.Errorf("want %d alerts of the kind %s, got %v", count, kind, r.Alerts)
	}
}
