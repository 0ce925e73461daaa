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
	return l.colon && offset[len(offset)-1] == '0' || l.colon && len(offset) > 6 || s.form != Any ||
		apart && (isZero(offset) || strings.HasSuffix(offset, "0") && l.groups[0].from > l.offset.to+1)
}

// isRuler reports whether a line numbers the columns of a dump.
func isRuler(line string) bool {
	return strings.Contains(line, "00 01 02 03 04 05 06 07") || strings.Contains(line, "0  1  2  3  4  5  6  7")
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
}

// offsets reads lines that begin with the offset of their octets, and checks each offset.
func (s *source) offsets() (splits []Split, err *Error) {
	var dumps []*hexDump
	var d *hexDump
	var before span // the last line that was not part of a dump
	repeated, follows := 0, false
	eachLine(s.text, func(line string, start int) bool {
		l, ok := s.offsetLine(line, start)
		switch {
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
			if !isZero(s.at(l.offset)) && s.countNumbers(fields(nil, s.at(before), int(before.from), " \t")) >= 4 && !isRuler(s.at(before)) {
				err = s.fail(int(before.from), notDumpLine)
			}
		default:
			err = s.reach(d, l, &repeated)
		}
		if follows = true; err == nil {
			err = s.addLine(d, l)
		}
		return err == nil
	})
	if err != nil && !isZero(s.at(dumps[0].first.offset)) && s.form == Any && len(s.at(dumps[0].first.offset)) < 4 {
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
		if agreed == nil && l.groups == nil && s.inWords(d) && int(offset) == len(d.octets)-1 {
			d.octets = slices.Delete(d.octets, len(d.octets)-2, len(d.octets)-1) // The last word was padded.
		}
		if int(offset) == len(d.octets) {
			agreed = append(agreed, radix)
		}
	}
	if d.radices, d.repeat = agreed, false; agreed == nil {
		return s.fail(int(l.offset.from), "the offset %s does not follow from the %d octets before it: a line or an octet is missing or extra",
			s.at(l.offset), len(d.octets))
	}
	return nil
}

// addLine takes the octets of a line. The text column can look like hex, so
// the octets end where the rest of the line is a picture of them.
func (s *source) addLine(d *hexDump, l offsetLine) *Error {
	var octets []byte
	rest := ""
	for i, group := range l.groups {
		octets, rest = appendHex(octets, s.at(group)), s.text[group.to:l.end]
		if len(octets) <= 32 && i+1 < len(l.groups) && strings.HasPrefix(rest, "  ") && pictures(rest, octets) {
			break
		}
	}
	if words := strings.Fields(rest); len(words) > 0 {
		d.column = true
		apart := strings.HasPrefix(rest, "  ") || rest[0] == '\t' || words[0][0] == '|'
		octetLike := len(words) > 1 && len(words[0]) <= 4 && isHex(words[1]) && len(words[1])%2 == 0
		if !pictures(rest, octets) && (!apart || octetLike || len([]rune(strings.Join(words, ""))) > len(octets)+2) {
			at := l.end - len(rest) + strings.Index(rest, words[0])
			if isHex(words[0]) {
				return s.halfOctet(spanOf(at, at+len(words[0])))
			}
			return s.notHex(spanOf(at, at+len(words[0])))
		}
	}
	d.octets, d.last = append(d.octets, octets...), octets
	return nil
}

// pictures reports whether text shows octets as characters, with dots for those that have none.
func pictures(text string, octets []byte) bool {
	var picture []byte
	for _, octet := range octets {
		if octet < ' ' || octet > '~' {
			octet = '.'
		}
		if octet != ' ' {
			picture = append(picture, octet)
		}
	}
	text = strings.Join(strings.Fields(text), "")
	return text == string(picture) || len(text) == len(picture)+2 && text[0] == '|' && text[1:len(text)-1] == string(picture)
}

// inWords reports whether a dump has the 16-bit words of hexdump and od -x, which are low octet first.
func (s *source) inWords(d *hexDump) bool {
	return s.form == Words || s.form == Any && !d.first.colon && !d.column && len(s.at(d.first.groups[0])) == 4
}

func (s *source) dumpVariants(d *hexDump) []Variant {
	variants := []Variant{{Form: Offsets, Octets: d.octets}}
	if offset := s.at(d.first.offset); !isZero(offset) {
		variants[0].Remark = "from offset " + offset
	}
	if s.inWords(d) {
		swapped := slices.Clone(d.octets)
		for i := 1; i < len(swapped); i += 2 {
			swapped[i-1], swapped[i] = swapped[i], swapped[i-1]
		}
		if variants = append([]Variant{{Form: Words, Octets: swapped}}, variants...); s.form == Words {
			return variants[:1]
		}
	}
	if l := d.first; s.form == Any && !l.colon && !d.column && len(d.last) == len(d.octets) && len(s.at(l.offset))%2 == 0 {
		variants = append(variants, Variant{Form: Hex, Octets: append(appendHex(nil, s.at(l.offset)), d.octets...)})
	}
	return variants
}
