package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"
	"unicode/utf8"

	"github.com/isuplab/isuplab/internal/calls"
	"github.com/isuplab/isuplab/internal/strictjson"
)

// tableWidths has the least width of each column. A table that streams cannot measure its cells first.
var tableWidths = map[string]int{
	"call": 6, "start": 10, "from": 11, "to": 11, "cic": 5, "calling": 15, "called": 15, "outcome": 10, "cause": 38, "talk": 11,
}

func appendTableLine(text []byte, cell func(*calls.Column) string) []byte {
	const gap = 2
	spaces := 0 // are written only before a cell, so that no line ends with them
	for _, col := range calls.Columns {
		words := cell(col)
		if words != "" {
			for ; spaces > 0; spaces-- {
				text = append(text, ' ')
			}
			text = append(text, words...)
		}
		spaces += max(max(tableWidths[col.Key], len(col.Heading))-utf8.RuneCountInString(words), 0) + gap
	}
	return append(text, '\n')
}

func appendTableHeadings(text []byte) []byte {
	return appendTableLine(text, func(col *calls.Column) string { return col.Heading })
}

func appendCallRow(text []byte, c *calls.Call) []byte {
	return appendTableLine(text, func(col *calls.Column) string { return col.Text(c) })
}

// A callField is a member of a call's JSON, and a column of its CSV. Its value is text, a number, or nil for none.
type callField struct {
	name  string
	value func(*calls.Call) any
}

var callFields = []callField{
	{"call", func(c *calls.Call) any { return c.Number }},
	{"frame", func(c *calls.Call) any { return c.Frame }},
	{"time", func(c *calls.Call) any { return when(c.Offset >= 0, string(appendTime(nil, c.Start))) }},
	{"protocol", func(c *calls.Call) any { return c.Route.Protocol }},
	{"from", columnText("from")},
	{"to", columnText("to")},
	{"cic", func(c *calls.Call) any { return when(c.Route.HasCIC, int(c.ID)) }},
	{"call_id", func(c *calls.Call) any { return when(c.Route.CallID != "", c.Route.CallID) }},
	{"calling", func(c *calls.Call) any { return c.Calling }},
	{"called", func(c *calls.Call) any { return c.Called }},
	{"ported", func(c *calls.Call) any { return when(c.Ported != "", c.Ported) }},
	{"outcome", columnText("outcome")},
	{"cause", columnNumber("cause")},
	{"cause_name", func(c *calls.Call) any {
		if c.Cause == nil {
			return nil
		}
		return c.Cause.Name
	}},
	{"released_by", columnText("by")},
	{"ring_ms", columnNumber("ring")},
	{"answer_ms", columnNumber("answer")},
	{"talk_ms", columnNumber("talk")},
	{"partial", func(c *calls.Call) any { return when(c.Gaps != 0, strings.Join(c.Gaps.Words(), ", ")) }},
	{"explanation", func(c *calls.Call) any { return c.Explain() }},
}

func when(known bool, value any) any {
	if known {
		return value
	}
	return nil
}

func columnText(key string) func(*calls.Call) any {
	col := calls.FindColumn(key)
	return func(c *calls.Call) any { return when(col.Text(c) != "", col.Text(c)) }
}

func columnNumber(key string) func(*calls.Call) any {
	col := calls.FindColumn(key)
	return func(c *calls.Call) any { return when(col.Number(c) >= 0, int(col.Number(c))) }
}

type findingJSON struct {
	Frame  int    `json:"frame"`
	Text   string `json:"text"`
	Kind   string `json:"kind"`
	Clause string `json:"clause"`
	Basis  string `json:"basis"`
	Lesson string `json:"lesson"`
}

func appendCallJSON(text []byte, c *calls.Call) []byte {
	text = append(text, '{')
	for _, field := range callFields {
		text = append(strictjson.AppendString(text, field.name), ':')
		switch value := field.value(c).(type) {
		case string:
			text = strictjson.AppendString(text, value)
		case int:
			text = strconv.AppendInt(text, int64(value), 10)
		default:
			text = append(text, "null"...)
		}
		text = append(text, ',')
	}
	var findings []findingJSON
	for _, f := range c.Findings {
		findings = append(findings, findingJSON{f.Frame, f.Text, string(f.Kind), f.Clause, f.Basis.String(), calls.Lesson(f)})
	}
	return append(append(append(text, `"findings":`...), strictjson.Marshal(findings)...), "}\n"...)
}

func appendCSVHeadings(text []byte) []byte {
	for _, field := range callFields {
		text = append(append(text, field.name...), ',')
	}
	return append(text, "findings\n"...)
}

func appendCallCSV(text []byte, c *calls.Call) []byte {
	for _, field := range callFields {
		switch value := field.value(c).(type) {
		case string:
			text = appendCSVText(text, value)
		case int:
			text = strconv.AppendInt(text, int64(value), 10)
		}
		text = append(text, ',')
	}
	var findings []string
	for _, f := range c.Findings {
		findings = append(findings, fmt.Sprintf("Frame %d: %s", f.Frame, f.Reason))
	}
	return append(appendCSVText(text, strings.Join(findings, " ")), '\n')
}

// appendCSVText appends a cell (RFC 4180), with an apostrophe wherever a spreadsheet could begin a formula. That is at
// its start, and also after a semicolon, at which some spreadsheets divide cells. A control character becomes "?".
func appendCSVText(text []byte, cell string) []byte {
	quoted := strings.ContainsAny(cell, `",;`)
	if quoted {
		text = append(text, '"')
	}
	atStart := true
	for _, r := range cell {
		if unicode.IsControl(r) {
			r = '?'
		}
		if atStart && strings.ContainsRune("=+-@＝＋－＠", r) {
			text = append(text, '\'')
		}
		if text = utf8.AppendRune(text, r); r == '"' {
			text = append(text, '"')
		}
		atStart = r == ';' || atStart && (unicode.IsSpace(r) || r == '"')
	}
	if quoted {
		text = append(text, '"')
	}
	return text
}

func printCallSummary(out io.Writer, s *calls.Summary) {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(w, "Calls\t%d\n", s.Calls)
	if percent, known := s.PercentAnswered(); known {
		fmt.Fprintf(w, "Answered\t%d (%d%% of the calls whose outcome is known)\n", s.Outcomes[calls.Answered], percent)
		fmt.Fprintf(w, "Unanswered\t%d\n", s.Outcomes[calls.Unanswered])
	}
	fmt.Fprintf(w, "Incomplete\t%d\nWith findings\t%d\n", s.Outcomes[calls.Incomplete], s.WithFindings)
	for i, times := range []*calls.Times{&s.ToRing, &s.ToAnswer} {
		if times.Count > 0 {
			fmt.Fprintf(w, "Time to %s\tmedian %s, 95th percentile %s\n",
				[]string{"ring", "answer"}[i], times.Percentile(50), times.Percentile(95))
		}
	}
	for i, c := range s.Causes() {
		if i == 0 {
			fmt.Fprint(w, "\nCause\tCalls\tBy caller\tBy called\tBy unknown\n")
		}
		fmt.Fprintf(w, "%d %s\t%d\t%d\t%d\t%d\n",
			c.Value, c.Name, c.Calls, c.By[calls.CallingSide], c.By[calls.CalledSide], c.By[calls.UnknownSide])
	}
	for i, f := range s.Findings() {
		if i == 0 {
			fmt.Fprint(w, "\nFinding\tCalls\n")
		}
		fmt.Fprintf(w, "%s\t%d\n", f.Kind, f.Calls)
	}
	_ = w.Flush() // The flush of out reports an error.
}
