package input

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/input/dump"
	"github.com/isuplab/isuplab/internal/sorting"
)

// A stray is octets in the text that the paste's form left unread: a line in
// another form, or one as short as a time of day. Most are no message.

const (
	maxStrayLines = 2000 // that are searched, since each is decoded at once
	lengthOfTime  = 3    // octets, if 10:05:13 is taken for hex
	unmistakable  = 8    // octets, which do not make a sound message by chance
)

// withStrays adds the strays that are surely messages, and notes those that may be.
func (r *reader) withStrays(items []Item, rest string) []Item {
	if start := r.options.Start; start != "" && nameOf(Starts, start) == "" {
		return items // Any octets pass for a parameter's content.
	}
	rest, more := firstLines(rest, maxStrayLines)
	lines := strings.Split(rest, "\n")
	var taken []Item
	var doubts []string
	for _, stray := range r.strays(lines) {
		found, err := stray.Recognise()
		if err != nil || repeats(items, stray) {
			continue
		}
		best, line := found.Readings[0], lines[stray.Line-1]
		m := best.Message
		named := m.Type != nil && len(m.Octets) > 1 && hasWord(line, m.Type.Acronym)
		faultless := best.misfit == 0 && best.Start != startType
		alone, long := stray.notes == nil && len(m.Octets) > lengthOfTime, len(m.Octets) >= unmistakable
		switch sure := named && best.sound() || long && best.misfit < badValue || alone && faultless; {
		case sure && !r.options.Single:
			taken = append(taken, stray)
		case sure || named || faultless || long && alone && best.Form != string(dump.Base64):
			doubts = append(doubts, fmt.Sprintf("Line %d, %.60q, is left out, but may be a message. Give it alone to see it.",
				stray.Line, strings.Join(strings.Fields(line), " ")))
		}
	}
	const mostNotes = 3
	if n := len(doubts) - mostNotes; n > 0 {
		doubts = append(doubts[:mostNotes], fmt.Sprintf("Lines like these that are left out too: %d.", n))
	}
	if more && len(taken)+len(doubts) > 0 {
		doubts = append(doubts, fmt.Sprintf("The text mixes forms, and after line %d only one is read. Give each form on its own.", len(lines)-1))
	}
	items = append(items, taken...)
	sorting.By(items, func(it Item) int { return it.Line })
	items[0].notes = append(items[0].notes, doubts...)
	return items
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
	read := func(text string, before int) (rest string, ok bool) {
		splits, rest, err := dump.Read(text, dump.Form(r.options.Form))
		if err == nil {
			for _, piece := range r.choose(splits) {
				piece.Line += before
				strays = r.unwrapped(strays, r.pieceItem(piece))
			}
		}
		return rest, err == nil
	}
	for from := 0; from < len(lines); from++ {
		to := from
		for to < len(lines) && strings.TrimSpace(lines[to]) != "" {
			to++
		}
		if to == from {
			continue
		}
		rest, _ := read(strings.Join(lines[from:to], "\n"), from)
		for i, line := range strings.Split(rest, "\n") {
			if _, ok := read(line, from+i); !ok {
				_, afterLabel, _ := strings.Cut(strings.TrimSpace(line), " ")
				read(afterLabel, from+i)
			}
		}
		from = to
	}
	return strays
}

// repeats reports whether a stray is part of a message beside it, as logs often spell one twice.
func repeats(items []Item, stray Item) bool {
	next, _ := slices.BinarySearchFunc(items, stray.Line, func(it Item, line int) int { return it.Line - line })
	return slices.ContainsFunc(items[max(next-1, 0):min(next+1, len(items))], func(it Item) bool {
		return it.err == nil && bytes.Contains(it.variants[0].Octets, stray.variants[0].Octets)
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
