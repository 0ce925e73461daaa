package dump

import (
	"slices"
	"strconv"
	"strings"
)

// maxRepeated bounds what the lines "*" of a text expand to.
const maxRepeated = 1 << 17

const notDumpLine = "this line of the dump is not an offset followed by hex octets"

// offsetLine is a line of xxd, hexdump, od, tcpdump, tshark, gdb or the like.
type offsetLine struct {
	offset span
	colon  bool
	groups []span // of hex digits; the last may be part of the text column
	end    int
}

func (s *source) offsetLine(line string, start int) (l offsetLine, ok bool) {
	tokens := fields(nil, line, start, " \t")
	if len(tokens) == 0 {
		return l, false
	}
	word, tokens := s.at(tokens[0]), tokens[1:]
	at := start + strings.Index(line, word)
	if len(tokens) > 0 && s.text[tokens[0].from] == '<' { // gdb names the address
		word, tokens = word+":", tokens[1:]
	}
	word, l.colon = strings.CutSuffix(word, ":")
	digits, _ := withoutPrefix(word)
	l.offset, l.end = spanOf(at+len(word)-len(digits), at+len(word)), start+len(line)
	for _, t := range tokens {
		group, _ := withoutPrefix(s.at(t))
		if group == "-" && len(l.groups) == 8 {
			continue
		}
		if len(group) == 5 && group[2] == '-' && isHex(group[:2]) && isHex(group[3:]) { // OpenSSL, debug
			l.groups = append(l.groups, span{t.from, t.from + 2}, span{t.to - 2, t.to})
			continue
		}
		if !isHex(group) || len(group)%2 == 1 {
			break
		}
		l.groups = append(l.groups, span{t.to - int32(len(group)), t.to})
	}
	return l, isHex(digits) && len(digits) <= 16 && (len(digits) >= 4 || l.colon && len(digits) >= 2) && (l.groups != nil || len(tokens) == 0)
}

// opens reports whether a line can be the first of a dump.
func (s *source) opens(l offsetLine) bool {
	if l.groups == nil {
		return false
	}
	offset := s.at(l.offset)
	apart := len(offset) != len(s.at(l.groups[0])) && len(s.at(l.groups[0])) <= 8
	if s.form == Words && !l.colon && len(offset) == len(s.at(l.groups[0])) {
		return isZero(offset) && (l.offset.from == 0 || s.text[l.offset.from-1] == '\n') // od -An has no offsets, and indents.
	}
	return l.colon && offset[len(offset)-1] == '0' || l.colon && len(offset) > 6 || s.form != Any ||
		apart && (isZero(offset) || strings.HasSuffix(offset, "0") && l.groups[0].from > l.offset.to+1)
}

// isRuler reports whether a line numbers the columns of a dump.
func isRuler(line string) bool {
	return strings.Contains(line, "00 01 02 03 04 05 06 07") || strings.Contains(line, "0  1  2  3  4  5  6  7")
}

// mayBeOctets reports whether a line that is not part of a dump has hex that would be lost.
func (s *source) mayBeOctets(line span) bool {
	tokens := fields(nil, s.at(line), int(line.from), " \t")
	numbers := s.countNumbers(tokens)
	return (numbers >= 4 || numbers == len(tokens) && s.numberLength(tokens) >= minRun) && !isRuler(s.at(line))
}

// isOctalDump reports whether a line is the first of od or hexdump, with cells that are not hex.
func isOctalDump(line string) bool {
	line = strings.TrimRight(line, " ")
	cells, ok := strings.CutPrefix(line, "0000000 ")
	if !ok { // With od -An, words have 7 or 6 columns each, and characters 4.
		numbers := strings.Trim(line, " 0123456789") == ""
		return numbers && (inColumns(line, 7) || inColumns(line, 6)) || inColumns(line, 4) && strings.Contains(line, `  \`)
	}
	first, _, _ := strings.Cut(strings.TrimSpace(cells), " ")
	return inColumns(line[len("0000000"):], 4) || len(first) == 5 || len(first) == 6
}

// inColumns reports whether a line is two or more cells of one width, each with at most one word, on its right.
func inColumns(line string, width int) bool {
	for at := 0; at+width <= len(line); at += width {
		if cell := line[at : at+width]; cell[0] != ' ' || strings.Contains(strings.TrimLeft(cell, " "), " ") {
			return false
		}
	}
	return len(line)%width == 0 && len(line) > width
}

func isZero(offset string) bool { return strings.Trim(offset, "0") == "" }

// hexDump is a dump that is being read.
type hexDump struct {
	first   offsetLine
	octets  []byte
	last    []byte // the octets of the last line
	radices []int  // in which the offsets have agreed with the octets
	repeat  bool
	column  bool // there is a text column

	// The text column has shown that each group is in order, or low octet first.
	straight, swapped bool
}

// offsets reads lines that begin with the offset of their octets, and checks each offset.
func (s *source) offsets() (splits []Split, err *Error) {
	var dumps []*hexDump
	var d *hexDump
	var before span // the last line that was not part of a dump
	repeated, follows := 0, false
	eachLine(s.text, func(line string, start int) bool {
		l, ok := s.offsetLine(line, start)
		if ok && d != nil && !follows && l.groups == nil && len(s.at(l.offset)) != len(s.at(d.first.offset)) {
			ok = false // This is no last offset, but plain hex after the dump.
		}
		if isRuler(line) {
			s.use(start, start+len(line))
		}
		switch {
		case d == nil && isOctalDump(line) && (start == 0 || line[0] == '0'):
			err = s.fail(start, "this dump is in octal, decimal or characters: make it with od -Ax -tx1 or hexdump -C")
			return false
		case d != nil && strings.TrimSpace(line) == "*":
			d.repeat = true
			return true
		case !ok:
			if tokens := fields(nil, line, start, " \t"); follows && len(tokens) > 1 &&
				(s.countNumbers(tokens)*2 > len(tokens) || len(s.at(tokens[0])) >= 4 && countDigits(s.at(tokens[0])) >= len(s.at(tokens[0]))-2) {
				err = s.fail(int(tokens[0].from), notDumpLine)
			}
			follows, before = false, spanOf(start, start+len(line))
			return err == nil
		case d == nil && !s.opens(l):
			before = spanOf(start, start+len(line))
			return s.countNumbers(fields(nil, line, start, " \t")) < 3 || isRuler(line)
		case d == nil || isZero(s.at(l.offset)) && l.groups != nil:
			d = &hexDump{first: l, radices: []int{16, 8, 10}}
			dumps = append(dumps, d)
			if !isZero(s.at(l.offset)) && s.mayBeOctets(before) {
				err = s.fail(int(before.from), notDumpLine)
			}
		default:
			err = s.reach(d, l, &repeated)
		}
		if follows = true; err == nil {
			s.use(start, l.end)
			err = s.addLine(d, l)
		}
		return err == nil
	})
	if err != nil && dumps != nil && !isZero(s.at(dumps[0].first.offset)) && s.form == Any && len(s.at(dumps[0].first.offset)) < 4 {
		return nil, nil // The "offsets" number the lines.
	}
	if err != nil {
		return nil, err
	}
	var pieces Split
	for _, d := range dumps {
		pieces = append(pieces, Piece{Line: s.lineAt(int(d.first.offset.from)), Variants: s.dumpVariants(d)})
	}
	return only(pieces), nil
}

// reach checks that the octets so far lead up to a line's offset.
func (s *source) reach(d *hexDump, l offsetLine, repeated *int) *Error {
	var agreed []int
	for _, radix := range d.radices {
		base, _ := strconv.ParseUint(s.at(d.first.offset), radix, 64)
		offset, err := strconv.ParseUint(s.at(l.offset), radix, 64)
		if offset -= base; err != nil || offset > uint64(len(d.octets)+maxRepeated-*repeated) {
			continue
		}
		for d.repeat && agreed == nil && len(d.last) > 0 && len(d.octets)+len(d.last) <= int(offset) {
			d.octets, *repeated = append(d.octets, d.last...), *repeated+len(d.last)
		}
		if padding, last := len(d.octets)-int(offset), len(d.octets)-s.width(d); agreed == nil && l.groups == nil && s.inWords(d) &&
			padding > 0 && int(offset) > last && last >= 0 {
			d.octets = slices.Delete(d.octets, last, last+padding) // The last word was filled up.
		}
		if int(offset) == len(d.octets) {
			agreed = append(agreed, radix)
		}
	}
	if d.radices, d.repeat = agreed, false; agreed == nil {
		return s.fail(int(l.offset.from), "the offset %s does not match the %d octets before it: a line or an octet is missing or extra",
			s.at(l.offset), len(d.octets))
	}
	return nil
}
