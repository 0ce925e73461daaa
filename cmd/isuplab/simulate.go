package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/output"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/strictjson"
)

func setupSimulate(flags *flag.FlagSet) func(*job) error {
	asJSON := flags.Bool("json", false, "print one JSON object")
	brief := flags.Bool("brief", false, "print the ladder without the reasons")
	pcap := flags.String("pcap", "", "also save the messages as a capture in `FILE`")
	list := flags.Bool("list", false, "list the built-in examples")
	save := flags.Bool("scenario", false, "print the scenario as JSON, and do not run it")
	return func(j *job) error {
		if *list {
			listExamples(j.out)
			return nil
		}
		s, err := j.scenario()
		if err != nil {
			return err
		}
		if *save {
			_, err = j.out.Write(s.File())
			return err
		}
		r := sim.Run(j.suite, s)
		if *asJSON {
			_, _ = j.out.Write(resultJSON(r)) // The flush reports a failure.
		} else {
			printLadder(j.out, s, r, *brief)
		}
		if *pcap != "" {
			return os.WriteFile(*pcap, capture.File(r.Capture()), 0o666)
		}
		return nil
	}
}

// example returns the example that the operand names if it names no file, or nil.
func (j *job) example() *sim.Scenario {
	if file, err := os.Stat(j.operand); err == nil && !file.IsDir() {
		return nil
	}
	return sim.LoadExample(j.operand)
}

func noExample(err error) error {
	return fmt.Errorf("%w; nor is it an example, which 'isuplab simulate --list' lists", err)
}

func (j *job) scenario() (*sim.Scenario, error) {
	if s := j.example(); s != nil {
		return s, nil
	}
	data, err := j.read(sim.MaxSize)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, noExample(err)
	} else if err != nil {
		return nil, err
	}
	s, err := sim.Parse(data)
	return s, j.inFile(err)
}

func listExamples(w io.Writer) {
	for _, group := range sim.Examples() {
		fmt.Fprintln(w, group.Title)
		for _, e := range group.Examples {
			fmt.Fprintf(w, "  %-29s %s\n", e.Name, e.Title)
		}
	}
}

func printLadder(w io.Writer, s *sim.Scenario, r *sim.Result, brief bool) {
	if heading := strings.TrimSpace(s.Title + "\n" + s.About); heading != "" {
		fmt.Fprintf(w, "%s\n\n", heading)
	}
	width := 0
	for _, n := range r.Nodes {
		width = max(width, len([]rune(n.Name)))
	}
	for i, step := range r.Steps {
		link, arrow := step.Link(), "-->"
		if step.To < step.From {
			arrow = "<--"
		}
		line := fmt.Sprintf("%3d  %*s %s %-*s  %-6s  %s  %s", i+1, width, r.Nodes[link].Name, arrow, width, r.Nodes[link+1].Name, r.Links[link].Name, step.Name, step.Caption)
		fmt.Fprintln(w, strings.TrimRight(line, " "))
		if !brief {
			for _, why := range step.Why() {
				fmt.Fprintf(w, "       %s\n", why)
			}
		}
	}
	fmt.Fprintf(w, "\n%s\n", r.Summary)
	for _, alert := range r.Alerts {
		fmt.Fprintf(w, "Alert (%s): %s\n", alert.Kind, alert.Text)
	}
	if r.Provisional() {
		fmt.Fprintln(w, "Some of these messages use provisional codes.")
	}
}

// resultJSON keeps the steps that are not messages apart, as events, so that every step has octets.
func resultJSON(r *sim.Result) []byte {
	type head struct {
		Step int      `json:"step"`
		From string   `json:"from"`
		To   string   `json:"to"`
		Why  []string `json:"why"`
		Edit bool     `json:"edited,omitempty"`
		What string   `json:"event,omitempty"`
	}
	result := struct {
		Outcome    string           `json:"outcome"`
		Cause      *int             `json:"cause,omitempty"`
		ReleasedBy string           `json:"released_by,omitempty"`
		Summary    string           `json:"summary"`
		Alerts     []string         `json:"alerts,omitempty"`
		Steps      []strictjson.Raw `json:"steps"`
		Events     []head           `json:"events,omitempty"`
	}{Outcome: r.Outcome, ReleasedBy: r.ReleasedBy, Summary: r.Summary}
	if r.Outcome == sim.Released {
		result.Cause = &r.Cause
	}
	for _, alert := range r.Alerts {
		result.Alerts = append(result.Alerts, alert.Text)
	}
	for i, step := range r.Steps {
		h := head{Step: i + 1, From: r.Nodes[step.From].Name, To: r.Nodes[step.To].Name, Why: step.Why(), Edit: step.Original != nil}
		if step.Message == nil {
			h.What = step.Name
			result.Events = append(result.Events, h)
			continue
		}
		object := strictjson.Marshal(h)
		object[len(object)-1] = ','
		result.Steps = append(result.Steps, strictjson.Raw(append(output.AppendMembers(object, step.Message), '}')))
	}
	return append(strictjson.Marshal(result), '\n')
}
