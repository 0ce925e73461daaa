package scenario

import (
	"cmp"
	"slices"
	"strconv"
)

// What a new exchange and its link add to a CDVT, in µs, if their neighbours add nothing.
const (
	freshAdds  = 30
	freshDelta = 20
)

// InsertExchange puts a new exchange on a link, so that it has that link's index. The exchange and its new link
// add as much as their neighbours do. It reports whether there was room.
func (s *Scenario) InsertExchange(link int) bool {
	n := len(s.Exchanges)
	if n >= MaxExchanges || link < 0 || link > n {
		return false
	}
	// The new link is a trunk; the accesses stay at the ends.
	at, nearest := min(link+1, n), min(max(link, 1), n-1)
	var trunk Link
	if n > 1 {
		trunk.Signalling, trunk.Delay, trunk.Delta = s.Links[nearest].Signalling, s.Links[nearest].Delay, s.Links[nearest].Delta
	}
	var fresh Exchange
	if s.Broadband(link) {
		fresh.Adds, trunk.Delta = cmp.Or(s.Exchanges[max(link-1, 0)].Adds, freshAdds), cmp.Or(trunk.Delta, freshDelta)
	}
	fresh.Name = s.freeName(link)
	s.Exchanges = slices.Insert(s.Exchanges, link, fresh)
	s.Links = slices.Insert(s.Links, at, trunk)
	for i := range s.Edits {
		if s.Edits[i].Link >= at {
			s.Edits[i].Link++
		}
	}
	return true
}

// letter is the usual name of the exchange with this index.
func letter(i int) string {
	if i < 26 {
		return string(rune('A' + i))
	}
	return "X" + strconv.Itoa(i+1)
}

// freeName returns a name for a new exchange at an index. Where the exchanges are A, B, C and so on,
// they stay in that order: those after the new one move on by a letter.
func (s *Scenario) freeName(index int) string {
	after := 0 // the letter after that of the exchange before the new one
	inOrder := true
	for i, e := range s.Exchanges {
		inOrder = inOrder && e.Name == letter(i)
		if i == index-1 && len(e.Name) == 1 && e.Name >= "A" && e.Name <= "Z" {
			after = int(e.Name[0]-'A') + 1
		}
	}
	if !inOrder {
		return unused(func(i int) string { return letter(after + i) }, func(name string) bool { return s.find(name) >= 0 })
	}
	for i := len(s.Exchanges) - 1; i >= index; i-- {
		s.rename(i, letter(i+1))
	}
	return letter(index)
}

// rename gives an exchange another name, also where a GVNS function is placed by that name.
func (s *Scenario) rename(i int, name string) {
	if g := s.GVNS; g != nil {
		for _, place := range []*string{&g.Access, &g.OriginatingRouting, &g.TerminatingRouting} {
			if *place == s.Exchanges[i].Name {
				*place = name
			}
		}
	}
	s.Exchanges[i].Name = name
}

// RemoveExchange takes out an exchange with one of its trunks, and the edits on
// that trunk. It reports whether it could: a chain keeps at least one.
func (s *Scenario) RemoveExchange(i int) bool {
	n := len(s.Exchanges)
	if n <= 1 || i < 0 || i >= n {
		return false
	}
	at := min(i+1, n-1)
	s.Exchanges = slices.Delete(s.Exchanges, i, i+1)
	s.Links = slices.Delete(s.Links, at, at+1)
	s.Edits = slices.DeleteFunc(s.Edits, func(e Edit) bool { return e.Link == at })
	for i := range s.Edits {
		if s.Edits[i].Link > at {
			s.Edits[i].Link--
		}
	}
	return true
}
