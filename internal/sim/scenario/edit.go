package scenario

import (
	"bytes"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/wire"
)

// A Place is how an edit names a message: by its link, its direction, its name, and how many like it go before.
type Place struct {
	Link     int
	Backward bool
	Message  string
	Skip     int
}

// Covers reports whether the edit is for the message at a place.
func (e *Edit) Covers(at Place) bool {
	return e.Link == at.Link && e.Backward == at.Backward && e.Message == at.Message &&
		at.Skip >= e.Skip && at.Skip < e.Skip+max(e.Lose, 1)
}

// Apply returns a message as the edit changes it, or else says why the edit does not fit.
func (e *Edit) Apply(m *wire.Message) (edited *wire.Message, obstacle string) {
	if e.Was != "" {
		if !strings.EqualFold(e.Was, hex.EncodeToString(m.Octets)) {
			return nil, "the message is no longer the one that was edited"
		}
		octets, _ := hex.DecodeString(e.Hex) // Validate has read it.
		return m.Protocol.Decode(octets, m.Start), ""
	}
	draft := m.Draft()
	for _, line := range e.Set {
		path, value, found := strings.Cut(line, "=")
		path = strings.TrimSpace(path)
		if !found || path == "" || m.Find(path) == nil {
			return nil, "the message has no field " + quote(path)
		}
		draft.Set(path, strings.TrimSpace(value))
	}
	edited, err := draft.Encode()
	if err != nil {
		return nil, strings.TrimSuffix(err.Error(), ".")
	}
	return edited, ""
}

// SetEdit makes the message that was sent at a place arrive as these octets,
// whatever an earlier edit did to it. The octets that were sent remove the edit.
// Where only values change, the edit is stored by field, and so outlasts
// changes to the chain. Validate the scenario afterwards.
func (s *Scenario) SetEdit(at Place, sent *wire.Message, octets []byte) {
	s.clearEdit(at)
	if bytes.Equal(octets, sent.Octets) {
		return
	}
	e := Edit{Link: at.Link, Backward: at.Backward, Message: at.Message, Skip: at.Skip}
	for _, change := range wire.Changes(sent, sent.Protocol.Decode(octets, sent.Start)) {
		if change.After != nil {
			e.Set = append(e.Set, change.Path+" = "+change.After.Value)
		}
	}
	if again, _ := e.Apply(sent); again == nil || len(e.Set) > maxList || !bytes.Equal(again.Octets, octets) {
		e.Set, e.Was, e.Hex = nil, hex.EncodeToString(sent.Octets), hex.EncodeToString(octets)
	}
	s.Edits = append(s.Edits, e)
}

// RemoveEdit takes out the edit with this index, and reports whether there was one.
func (s *Scenario) RemoveEdit(i int) bool {
	if i < 0 || i >= len(s.Edits) {
		return false
	}
	s.Edits = slices.Delete(s.Edits, i, i+1)
	return true
}

// Lose makes the message at a place get lost, whatever an earlier edit did to it. Validate the scenario afterwards.
func (s *Scenario) Lose(at Place) {
	s.clearEdit(at)
	s.Edits = append(s.Edits, Edit{Link: at.Link, Backward: at.Backward, Message: at.Message, Skip: at.Skip, Lose: 1})
}

// clearEdit lets the message at a place arrive as it was sent. The other messages that the same edit loses stay lost.
func (s *Scenario) clearEdit(at Place) {
	var kept []Edit
	for _, e := range s.Edits {
		if !e.Covers(at) {
			kept = append(kept, e)
			continue
		}
		before, after := e, e
		before.Lose = at.Skip - e.Skip
		after.Skip, after.Lose = at.Skip+1, e.Lose-before.Lose-1
		kept = append(kept, slices.DeleteFunc([]Edit{before, after}, func(e Edit) bool { return e.Lose <= 0 })...)
	}
	s.Edits = kept
}
