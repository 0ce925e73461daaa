package dump

import (
	"strconv"
	"strings"
)

// libss7 reads the lines "Len = 37 [ 81 82 22 ... ]" of Asterisk's SS7 library:
// whole MTP2 signal units. The lines after each repeat parts of it.
func (s *source) libss7() (splits []Split, err *Error) {
	var pieces Split
	for at := 0; ; {
		i := strings.Index(s.text[at:], "Len = ")
		if i < 0 {
			return only(pieces), nil
		}
		at += i + len("Len = ")
		length, _, _ := strings.Cut(s.text[at:min(at+8, len(s.text))], " [ ")
		want, notNumber := strconv.Atoi(length)
		if notNumber != nil || !strings.HasPrefix(s.text[at+len(length):], " [ ") {
			continue
		}
		from := at + len(length) + len(" [ ")
		list, _, _ := strings.Cut(s.text[from:], "]")
		octets, err := s.hexOctets(list, from)
		if err != nil {
			return nil, err
		}
		if len(octets) != want {
			return nil, s.fail(at, "the log says that there are %d octets, but it shows %d", want, len(octets))
		}
		const linkStatusUnit = 5
		if len(octets) > linkStatusUnit {
			pieces = append(pieces, Piece{Line: s.lineAt(at), Variants: []Variant{{Form: Libss7, Octets: octets}}})
		}
		s.use(from, from+len(list))
		at = from + len(list)
	}
}

// yate reads the lines "IAM [cic=1 label=...]  00 20 01 ...", whose octets follow the message type.
func (s *source) yate() (splits []Split, err *Error) {
	var pieces Split
	eachLine(s.text, func(line string, start int) bool {
		before, rest, _ := strings.Cut(line, " [cic=")
		label, list, closed := strings.Cut(rest, "]")
		if !closed {
			return true
		}
		label, _, _ = strings.Cut(label, " ")
		cic, notNumber := strconv.ParseUint(label, 10, 16)
		if notNumber != nil {
			return true
		}
		var octets []byte
		octets, err = s.hexOctets(list, start+len(line)-len(list))
		s.use(start, start+len(line))
		acronym := before[strings.LastIndexAny(before, " \t")+1:]
		pieces = append(pieces, Piece{Line: s.lineAt(start), Variants: []Variant{{Form: Yate, Octets: octets}}, Acronym: acronym, CIC: int(cic)})
		return err == nil
	})
	if err != nil {
		return nil, err
	}
	return only(pieces), nil
}

func (s *source) hexOctets(text string, start int) ([]byte, *Error) {
	var octets []byte
	for _, t := range fields(nil, text, start, " \t\n") {
		switch word := s.at(t); {
		case !isHex(word):
			return nil, s.notHex(t)
		case len(word)%2 == 1:
			return nil, s.halfOctet(t)
		}
		octets = appendHex(octets, s.at(t))
	}
	return octets, nil
}
