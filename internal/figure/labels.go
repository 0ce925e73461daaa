package figure

import (
	"strings"
	"unicode/utf8"

	"github.com/isuplab/isuplab/internal/wire"
)

// labelPerBit is how many characters of a label fit under one bit.
const labelPerBit = 6

// extension labels an extension bit, as the Recommendations' figures do. Most octets of DSS2 have one, so it gets no note.
const extension = "ext."

// A Note gives the name of a segment that has room only for a letter.
type Note struct {
	Letter, Name string
	Leaf         *wire.Node
}

// Labels names the bits of each of the row's segments. A name is never cut or made into initials:
// one that does not fit is replaced by a letter, which a note explains.
func (row Row) Labels() (labels [][]string, notes []Note) {
	labels = make([][]string, len(row.Segments))
	for i, s := range row.Segments {
		if labels[i] = s.labels(row.Octet); labels[i] == nil {
			letter := "(" + string(rune('a'+len(notes))) + ")"
			labels[i], notes = []string{letter}, append(notes, Note{letter, withoutIndicator(s.Leaf.Name()), s.Leaf})
		}
	}
	return labels, notes
}

// withoutIndicator drops the last word that so many names share.
func withoutIndicator(name string) string { return strings.TrimSuffix(name, " indicator") }

// labels names the segment's bits, or is nil if the name does not fit. Digits get a label each.
func (s Segment) labels(octet byte) []string {
	leaf, room := s.Leaf, s.Width*labelPerBit
	switch leaf.Form() {
	case wire.FormDigits:
		const digits = "0123456789ABCDEF"
		high, low := "“"+digits[octet>>4:][:1]+"”", "“"+digits[octet&15:][:1]+"”"
		switch {
		case s.Width == 8:
			return []string{high, low}
		case s.Offset%8 == 0:
			return []string{high}
		}
		return []string{low}
	case wire.FormText:
		if octet >= ' ' && octet <= '~' {
			return []string{"“" + string(rune(octet)) + "”"}
		}
	}
	name := leaf.Name()
	if name == "Extension" && s.Width == 1 {
		return []string{extension}
	}
	fullest, meaningAlone := name+" (continued)", ""
	if s.Offset == leaf.From {
		meaning := leaf.Meaning()
		if leaf.Form() == wire.FormNumber && (meaning == "" || leaf.Key() == "length") {
			meaning = leaf.Value
		}
		if fullest = name; meaning != "" && leaf.Key() != "spare" {
			fullest += ": " + meaning
		}
		if leaf.Label == "" {
			meaningAlone = meaning // The margin has the name.
		}
	}
	for _, label := range [...]string{fullest, meaningAlone, name, withoutIndicator(name)} {
		if label != "" && utf8.RuneCountInString(label) <= room {
			return []string{label}
		}
	}
	return nil
}
