package main

import (
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/input"
	"github.com/isuplab/isuplab/internal/output"
	"github.com/isuplab/isuplab/internal/strictjson"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// An entry is a message to print, and where it came from.
type entry struct {
	message *wire.Message
	notes   []string // sentences
	faulty  bool     // it was made from a message with errors
	next    *entry   // a further message that was made from the same one

	unmasked *wire.Message // what a filter looks at, if the message is masked

	found *input.Recognition // of a paste
	line  int                // in a paste of several messages

	captured *capture.Message
	call     int // from 1
}

// place starts a sentence about the entry, if there are others.
func (e *entry) place() string {
	switch {
	case e.captured != nil:
		return fmt.Sprintf("frame %d: ", e.captured.Frame)
	case e.line > 0:
		return fmt.Sprintf("line %d: ", e.line)
	}
	return ""
}

// others returns the readings that the user must be told of.
func (e *entry) others() []input.Reading {
	if e.found == nil || !e.found.Ambiguous {
		return nil
	}
	return e.found.Readings[1:]
}

func appendTime(text []byte, nanoseconds int64) []byte {
	return time.Unix(0, nanoseconds).UTC().AppendFormat(text, time.RFC3339Nano)
}

// appendText appends the text form, with all else in comments so that encode reads it.
func (e *entry) appendText(text []byte, drain wire.Drain) []byte {
	if c := e.captured; c != nil {
		text = strconv.AppendInt(append(text, "# Frame "...), int64(c.Frame), 10)
		text = strconv.AppendInt(append(text, ", call "...), int64(e.call), 10)
		text = appendTime(append(text, ", "...), c.Time)
		text = append(c.AppendWords(append(text, ", "...)), '\n')
	}
	if e.found != nil {
		if text = append(text, "# Taken for "+e.found.Readings[0].TakenFor()...); e.line > 0 {
			text = fmt.Appendf(text, ", at line %d", e.line)
		}
		text = append(text, ".\n"...)
		if route := e.route(); route.Label != nil {
			text = append(route.AppendWords(append(text, "# Sent"...)), ".\n"...)
		}
	}
	if e.message.Protocol.Key != tables.ISUP && e.message.Root.Provisional() {
		text = append(text, "# Some codes or layouts in this message are provisional; --codes corrects a code.\n"...)
	}
	if names := e.message.National(); names != nil {
		text = append(text, "# For national use: "+strings.Join(names, ", ")+".\n"...)
	}
	return e.appendRemarks(e.message.StreamText(text, drain), "# ")
}

// appendRemarks appends a line for each note and problem.
func (e *entry) appendRemarks(text []byte, prefix string) []byte {
	for _, note := range e.notes {
		text = append(text, prefix+"note: "+note+"\n"...)
	}
	for _, r := range e.others() {
		if best := e.found.Readings[0]; r.Form == best.Form && r.Start == best.Start && r.Message.Protocol == best.Message.Protocol {
			text = fmt.Appendf(text, "%snote: That reading is the hex %x.\n", prefix, r.Message.Octets)
			continue
		}
		text = fmt.Appendf(text, "%snote: For %s %s, give --protocol %s --start %s", prefix, r.Message.Protocol.Name, r.Message.Name(), r.Message.Protocol.Key, r.Start)
		if r.Form != e.found.Readings[0].Form {
			text = append(text, " --form "+r.Form...)
		}
		text = append(text, ".\n"...)
	}
	for _, p := range e.message.Problems {
		text = append(append(append(text, prefix...), p.Severity()...), ": octet "...)
		if text = strconv.AppendInt(text, int64(p.Octet), 10); p.Node.Path() != "" {
			text = append(append(text, ", "...), p.Node.Path()...)
		}
		text = append(append(append(text, ": "...), p.Text...), '\n')
	}
	return text
}

func (e *entry) appendJSON(text []byte, drain wire.Drain) []byte {
	member := func(name, value string) {
		if value != "" {
			text = strictjson.AppendString(append(append(append(text, `,"`...), name...), `":`...), value)
		}
	}
	text = output.StreamMembers(append(text, '{'), e.message, drain)
	if c := e.captured; c != nil {
		text = strconv.AppendInt(append(text, `,"frame":`...), int64(c.Frame), 10)
		text = strconv.AppendInt(append(text, `,"call":`...), int64(e.call), 10)
		text = append(appendTime(append(text, `,"time":"`...), c.Time), '"')
		member("carrier", c.Carrier)
		member("call_id", c.CallID)
		member("interface", c.Channel)
		if c.Retransmission {
			text = append(text, `,"retransmission":true`...)
		}
	}
	if route := e.route(); route != nil {
		member("from", route.From)
		member("to", route.To)
		if route.Label != nil {
			member("label", route.Label.Key)
		}
	}
	if e.line > 0 {
		text = strconv.AppendInt(append(text, `,"line":`...), int64(e.line), 10)
	}
	if e.found != nil {
		member("taken_for", e.found.Readings[0].TakenFor())
	}
	if len(e.notes) > 0 {
		text = append(append(text, `,"notes":`...), strictjson.Marshal(e.notes)...)
	}
	var others []map[string]string
	for _, r := range e.others() {
		m := r.Message
		others = append(others, map[string]string{
			"protocol": m.Protocol.Key, "message": m.Name(), "start": r.Start, "form": r.Form, "hex": hex.EncodeToString(m.Octets),
		})
	}
	if others != nil {
		text = append(append(text, `,"other_readings":`...), strictjson.Marshal(others)...)
	}
	return append(text, "}\n"...)
}

// appendRow appends tab-separated columns: place, call, time, from, to, protocol, message and gist.
func (e *entry) appendRow(text []byte) []byte {
	row := []string{strconv.Itoa(max(e.line, 1)), "", "", "", ""}
	if c := e.captured; c != nil {
		row = []string{strconv.Itoa(c.Frame), strconv.Itoa(e.call), string(appendTime(nil, c.Time)), "", ""}
	}
	if route := e.route(); route != nil {
		row[3], row[4] = route.From, route.To
	}
	gist := input.Gist(e.message)
	if e.captured != nil {
		gist = e.captured.Marked(gist)
	}
	row = append(row, e.message.Protocol.Name, e.message.Name(), gist)
	return append(append(text, strings.Join(row, "\t")...), '\n')
}

// route returns how the entry's message travelled, or the one that it was made from. It may be nil.
func (e *entry) route() *capture.Route {
	switch {
	case e.captured != nil:
		return e.captured.Route
	case e.found != nil:
		pasted, _ := e.found.Readings[0].ForCapture()
		return pasted.Route
	}
	return nil
}

func (e *entry) forCapture() (capture.Message, bool) {
	saved, ok := input.ForCapture(e.message)
	if route := e.route(); route != nil {
		travelled := *route
		travelled.Protocol, travelled.HasCIC = saved.Protocol, saved.HasCIC
		saved.Route = &travelled
	}
	if e.captured != nil {
		saved.Time = e.captured.Time
	}
	return saved, ok
}
