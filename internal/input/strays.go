package input

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/input/dump"
	"github.com/isuplab/isuplab/internal/wire"
)

// A stray is octets in the text that the paste's form left unread: a line in
// another form, or one as short as a time of day. Most are no message.

const (
	maxStrayLines = 2000 // that are searched, since each is decoded at once
	lengthOfTime  = 3    // octets, if 10:05:13 is taken for hex
	unmistakable  = 8    // octets, which do not make a sound message by chance
)

// withStrays adds the strays that are surely messages, and notes those that may be, as all on the doubtful lines may.
func (r *reader) withStrays(items []Item, rest string, doubtful []int) []Item {
	if start := r.options.Start; start != "" && nameOf(Starts, start) == "" {
		return items // Any octets pass for a parameter's content.
	}
	rest, more := firstLines(rest, maxStrayLines)
	lines := strings.Split(rest, "\n")
	var taken []Item
	doubts := make([]bool, len(lines)+1)
	for _, line := range doubtful {
		if line <= len(lines) {
			doubts[line] = true
		}
	}
	for _, stray := range r.strays(lines) {
		switch m, sure := stray.judge(lines[stray.Line-1]); {
		case m == nil:
		case repeats(items, stray.Line, m) && !doubts[stray.Line]:
		case sure && !r.options.Single:
			taken, doubts[stray.Line] = append(taken, stray), false
		default:
			doubts[stray.Line] = true
		}
	}
	var notes []string
	for i, line := range lines {
		if doubts[i+1] {
			notes = append(notes, fmt.Sprintf("Line %d, %.60q, is left out, but it may be a message or part of one.", i+1, strings.Join(strings.Fields(line), " ")))
		}
	}
	const mostNotes = 3
	if n := len(notes) - mostNotes; n > 0 {
		notes = append(notes[:mostNotes], fmt.Sprintf("Number of other such lines that are left out: %d.", n))
	}
	if more && len(taken)+len(notes) > 0 {
		notes = append(notes, fmt.Sprintf("The text writes octets in several forms. After line %d, only one form is read. Give each form separately.", len(lines)-1))
	}
	items = append(items, taken...)
	slices.SortStableFunc(items, func(a, b Item) int { return cmp.Compare(a.Line, b.Line) })
	items[0].notes = append(items[0].notes, notes...)
	return items
}

// judge returns the message that a stray on this line may be, or nil, and whether it surely is.
func (it Item) judge(line string) (m *wire.Message, sure bool) {
	found, err := it.Recognise()
	if err != nil {
		return nil, false
	}
	best := found.Readings[0]
	m = best.Message
	size, faultless := len(m.Octets), best.misfit == 0 && best.Start != startType
	named := m.Type != nil && size > 1 && hasWord(line, m.Type.Acronym)
	if named && best.sound() || size >= unmistakable && best.misfit < badValue || size > lengthOfTime && faultless {
		return m, true
	}
	begins := size > lengthOfTime && best.Start == startCIC && m.Type != nil && m.Octets[1] < 16 && !strings.Contains(line, "0x") // as a message does
	bare := size >= unmistakable && it.notes == nil
	if named || faultless || best.misfit == 0 && size > lengthOfTime || (begins || bare) && best.Form != string(dump.Base64) && best.Form != string(dump.Base32) {
		return m, false
	}
	return nil, false
}

// firstLines cuts a text after some lines that are not blank, and reports whether it had more.
func firstLines(text string, count int) (first string, more bool) {
	size, kept := 0, 0
	for line := range strings.Lines(text) {
		if size += len(line); strings.TrimSpace(line) == "" {
			continue
		}
		if count--; count < 0 {
			return text[:kept], true
		}
		kept = size
	}
	return text[:kept], false
}

// strays reads each paragraph, and then each line of it that is still unread.
func (r *reader) strays(lines []string) (strays []Item) {
	form := dump.Form(r.options.Form)
	read := func(text string, before int, form dump.Form) dump.View {
		view, pieces := r.choose(dump.Read(text, form))
		strays = r.appendPieces(strays, pieces, before)
		return view
	}
	for from := 0; from < len(lines); from++ {
		to := from
		for to < len(lines) && strings.TrimSpace(lines[to]) != "" {
			to++
		}
		if to == from {
			continue
		}
		rest := read(strings.Join(lines[from:to], "\n"), from, form).Rest()
		for i, line := range strings.Split(rest, "\n") {
			if read(line, from+i, form).Splits != nil {
				continue
			}
			if _, afterLabel, labelled := strings.Cut(strings.TrimSpace(line), " "); labelled {
				read(afterLabel, from+i, form)
			} else if form == dump.Any {
				read(line, from+i, dump.Base64)
			}
		}
		from = to
	}
	return strays
}

// repeats reports whether a message is part of one on the lines beside it, as logs often spell one twice.
func repeats(items []Item, line int, m *wire.Message) bool {
	next, _ := slices.BinarySearchFunc(items, line, func(it Item, line int) int { return it.Line - line })
	const inOnePacket = 16
	before, after := items[max(next-1, 0)].Line, items[min(next, len(items)-1)].Line
	return slices.ContainsFunc(items[max(next-inOnePacket, 0):min(next+inOnePacket, len(items))], func(it Item) bool {
		return (it.Line == before || it.Line == after) && it.err == nil && bytes.Contains(it.variants[0].Octets, m.Octets)
	})
}

// hasWord reports whether a line has a word, in any case.
func hasWord(line, word string) bool {
	return strings.Contains(" "+strings.Map(func(r rune) rune {
		if r |= 0x20; r >= 'a' && r <= 'z' {
			return r - 0x20
		}
		return ' '
	}, line)+" ", " "+word+" ")
}
