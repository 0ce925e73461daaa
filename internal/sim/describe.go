package sim

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// describeChain fills in the nodes and links.
func (r *run) describeChain() {
	s := r.s
	for i, link := range s.Links {
		span := Span{Protocol: s.protocol(i), Name: "Line", Assigner: -1}
		if span.Protocol != "" {
			span.Name = r.suite.Protocol(span.Protocol).Name
		}
		var captions []string
		if s.broadband(i) {
			span.Assigner = i
			if i == 0 || i < len(s.Exchanges) && link.AssignedBy == "downstream" {
				span.Assigner++
			}
			if link.Delta > 0 {
				captions = append(captions, "+"+itoa(link.Delta)+" µs")
			}
		}
		if link.Delay > 0 && i > 0 && i < len(s.Exchanges) {
			captions = append(captions, itoa(link.Delay)+" ms")
		}
		if span.Protocol == tables.ISUP {
			r.Threshold = orInt(s.rules().Threshold, 70)
		}
		span.Caption = strings.Join(captions, ", ")
		r.Links = append(r.Links, span)
	}
	r.Nodes = append(r.Nodes, Node{Name: caller})
	for i := range s.Exchanges {
		r.Nodes = append(r.Nodes, r.describeExchange(i))
	}
	r.Nodes = append(r.Nodes, Node{Name: called})
}

func (r *run) describeExchange(i int) Node {
	s, e := r.s, &r.s.Exchanges[i]
	n := Node{Name: e.Name, Role: strings.ReplaceAll(s.kind(i), "-", " "), PointCode: orInt(e.PointCode, 101+i)}
	if n.Role == "originating transit" || n.Role == "terminating transit" {
		n.Role = "transit"
	}
	broad := s.broadband(i) || s.broadband(i+1)
	for _, f := range []struct {
		has  bool
		name string
	}{
		{s.broadband(i) != s.broadband(i+1), "interworking"},
		{r.gvns.access == i, "GVNS access"}, {r.gvns.originating == i, "originating routing"}, {r.gvns.terminating == i, "terminating routing"},
		{e.isQ767(), "Q.767"}, {broad && e.CS1, "CS-1"}, {broad && !e.CS1 && !on(e.SupportsCDVT), "no CDVT"},
		{broad && e.ShapesTo != nil, "shapes"}, {broad && e.NPCMax != nil && (e.Role == outgoingGateway || e.Role == incomingGateway), "NPC"},
	} {
		if f.has {
			n.Functions = append(n.Functions, f.name)
		}
	}
	return n
}

// caption is the few values of a message that the ladder shows.
func (l *leg) caption(step *Step) string {
	m, onLine := step.carried, l.Links[step.Link()].Protocol == ""
	ahead, back := "→ ", "← "
	if l.c.way < 0 {
		ahead, back = back, ahead
	}
	var parts []string
	add := func(before, value, after string) {
		if value != "" {
			parts = append(parts, before+value+after)
		}
	}
	for _, n := range m.Root.Children {
		if onLine && (n.Label == forwardKey || n.Label == backwardKey) || n.Label == tmrKey && (onLine || l.s.GVNS != nil) {
			continue
		}
		switch n.Label {
		case cdvtKey, cdvtDescriptor:
			forward, backward := n.Get(peakKeys[0]), n.Get(peakKeys[1])
			add(ahead, forward, " µs")
			if forward != "" {
				add(back+"≤ ", backward, " µs")
			} else {
				add(back, backward, " µs")
			}
		case "cause", "cause-indicators":
			add("cause ", n.Get("cause-value"), "")
		case "called-party-number", "subsequent-number":
			if m.Root.Child(cdvtKey) == nil && m.Root.Child(cdvtDescriptor) == nil || l.s.GVNS != nil || l.overlap() != "none" {
				add("", n.Get("digits"), "")
			}
		case forwardKey:
			add("TNRN ", n.Get("tnrn.digits"), "")
		case backwardKey:
			add("", meaning(n, "terminating-access"), " access")
		case tmrKey:
			add("", meaning(n, ""), "")
		case tmrUsed:
			add("", meaning(n, ""), " used")
		case callIDKey:
			if l.c.call.multipoint || l.c.call.multiconnection || slices.ContainsFunc(l.s.Then, func(a Action) bool { return a.Do == "new-call" }) {
				add("call ", n.Get("call-identifier"), "")
			}
		case connectionIDKey:
			add("connection ", n.Get(""), "")
		case cellRate, descriptor:
			if m.Name() != "IAM" && m.Name() != "SETUP" {
				add("", n.Get(peakKeys[0]), " cells/s")
			}
		case "notification", "notification-indicator", "generic-notification-indicator":
			add("", meaning(n, "notification"), "")
		}
	}
	return strings.Join(parts, ", ")
}

func meaning(n *wire.Node, path string) string {
	if n = n.Find(path); n == nil || !n.IsLeaf() {
		return ""
	}
	return n.Meaning()
}

// finish sums the run up.
func (r *run) finish() *Result {
	for i, applied := range r.applied {
		if !applied {
			r.unapplied(i, -1, "the call has no such message now")
		}
	}
	c := r.connections[0]
	r.Outcome, r.Summary = Answered, "The call is answered."
	switch {
	case !c.answered:
		r.Outcome, r.Cause, r.ReleasedBy = Released, c.cause, c.by
		r.Summary = strings.TrimSpace("The call is released by " + who(c.by) + " with " + r.causeText(c.cause) + ". " + c.because)
	case c.by != "":
		r.Summary = "The call is answered, then cleared by " + who(c.by) + " with " + r.causeText(c.cause) + "."
	}
	for _, later := range r.connections[1:] {
		if !later.answered {
			r.Alerts = append(r.Alerts, Alert{"scenario", "Set-up " + itoa(later.index+1) + " is released by " + who(later.by) + " with " + r.causeText(later.cause) + ".", -1, -1})
		}
	}
	r.plot()
	return r.Result
}

// who names a node within a sentence.
func who(name string) string {
	switch name {
	case caller:
		return "the caller"
	case called:
		return "the called user"
	}
	return name
}

// subject names the node at the start of a sentence.
func (l *leg) subject() string {
	if l.ex == nil {
		return "T" + who(l.name())[1:]
	}
	return l.name()
}

func (r *run) causeText(cause int) string {
	d := r.suite.Protocol(tables.ISUP).NewDraft("REL")
	d.SetInt("cause-indicators.cause-value", cause)
	text := "cause " + itoa(cause)
	if m, err := d.Encode(); err == nil {
		text += ", " + meaning(m.Root, "cause-indicators.cause-value")
	}
	return text
}

// plot gathers, link by link, the values that the first connection's messages carried.
func (r *run) plot() {
	n := len(r.Links)
	r.Delay = make([]Point, n)
	series := make([]Series, len(tolerances))
	for i, t := range tolerances {
		series[i] = Series{t.name, make([]Point, n), make([]Point, n), make([]Point, n)}
	}
	for i := range r.Steps {
		step := &r.Steps[i]
		starts, answers := step.Name == "IAM" || step.Name == "SETUP", step.Name == "ANM" || step.Name == "CONNECT"
		if step.connection > 0 || !starts && !answers {
			continue
		}
		link, root := step.Link(), step.Message.Root
		read := func(points []Point, from *wire.Node, path string) {
			if value, found := from.Int(path); found {
				points[link] = Point{true, value, i}
			}
		}
		values, rates := root.Child(cdvtKey), root.Child(cellRate)
		if r.Links[link].Protocol == tables.DSS2 {
			values, rates = root.Child(cdvtDescriptor), root.Child(descriptor)
		}
		for j, t := range tolerances {
			if starts {
				read(series[j].Forward, values, t.forwardKey)
				read(series[j].BackwardMax, values, t.backwardKey)
			} else {
				read(series[j].Backward, values, t.backwardKey)
			}
		}
		if starts {
			read(r.Delay, root, delayCounter)
			r.Links[link].PCR, _ = rates.Int(peakKeys[0])
		}
	}
	for _, s := range series {
		if slices.ContainsFunc(slices.Concat(s.Forward, s.BackwardMax, s.Backward), func(p Point) bool { return p.Present }) {
			r.CDVT = append(r.CDVT, s)
		}
	}
}
