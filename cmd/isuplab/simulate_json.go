package main

import (
	"github.com/isuplab/isuplab/internal/output"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/strictjson"
)

type resultObject struct {
	Outcome    string           `json:"outcome"`
	Cause      *int             `json:"cause,omitempty"`
	ReleasedBy string           `json:"released_by,omitempty"`
	Summary    string           `json:"summary"`
	Alerts     []string         `json:"alerts,omitempty"`
	Steps      []strictjson.Raw `json:"steps"`
	Events     []stepHead       `json:"events,omitempty"`
	Timers     []timerObject    `json:"timers"`
	Circuits   []circuitObject  `json:"circuits,omitempty"`
}

// A stepHead is what a step has besides its message.
type stepHead struct {
	Step       int               `json:"step"`
	Time       int               `json:"time_ms"`
	From       string            `json:"from"`
	To         string            `json:"to"`
	Why        []string          `json:"why"`
	Edited     bool              `json:"edited,omitempty"`
	Lost       bool              `json:"lost,omitempty"`
	Event      string            `json:"event,omitempty"`
	Primitives []primitiveObject `json:"primitives,omitempty"`
}

type primitiveObject struct {
	Node       string   `json:"node"`
	Name       string   `json:"name"`
	From       string   `json:"from"`
	To         string   `json:"to"`
	Parameters []string `json:"parameters,omitempty"`
	Clause     string   `json:"clause"`
}

type timerObject struct {
	Name    string `json:"name"`
	Node    string `json:"node"`
	Start   int    `json:"start_ms"`
	End     int    `json:"end_ms"`
	Expired bool   `json:"expired"`
}

// A circuitObject is one end of a circuit, as the run left it.
type circuitObject struct {
	Node    string `json:"node"`
	Towards string `json:"towards"`
	CIC     int    `json:"cic"`
	State   string `json:"state"`
	Blocked string `json:"blocked,omitempty"`
}

// resultJSON keeps the steps that are not messages apart, as events, so that every step has octets.
func resultJSON(r *sim.Result, primitives bool) []byte {
	result := resultObject{Outcome: r.Outcome, ReleasedBy: r.ReleasedBy, Summary: r.Summary}
	if r.Outcome == sim.Released {
		result.Cause = &r.Cause
	}
	for _, alert := range r.Alerts {
		result.Alerts = append(result.Alerts, alert.Text)
	}
	for i := range r.Steps {
		step, head := &r.Steps[i], headOf(r, i, primitives)
		if step.Message == nil {
			head.Event = step.Name
			result.Events = append(result.Events, head)
			continue
		}
		object := strictjson.Marshal(head)
		object[len(object)-1] = ','
		result.Steps = append(result.Steps, strictjson.Raw(append(output.AppendMembers(object, step.Message), '}')))
	}
	for _, t := range r.Timers {
		result.Timers = append(result.Timers, timerObject{t.Name, r.Nodes[t.Node].Name, t.Start, t.End, t.Expired})
	}
	for _, c := range r.Circuits {
		for i, end := range c.Ends {
			at, towards := r.Nodes[c.Link+i].Name, r.Nodes[c.Link+1-i].Name
			result.Circuits = append(result.Circuits, circuitObject{at, towards, c.CIC, end.State, end.Blocked})
		}
	}
	return append(strictjson.Marshal(result), '\n')
}

func headOf(r *sim.Result, i int, primitives bool) stepHead {
	step := &r.Steps[i]
	head := stepHead{
		Step: i + 1, Time: step.Time, From: r.Nodes[step.From].Name, To: r.Nodes[step.To].Name,
		Why: step.Why(), Edited: step.Original != nil, Lost: step.Lost,
	}
	if primitives {
		for _, p := range step.Primitives() {
			head.Primitives = append(head.Primitives, primitiveObject{r.Nodes[p.Node].Name, p.Name, p.From, p.To, p.Parameters, p.Clause})
		}
	}
	return head
}
