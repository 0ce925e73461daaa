package sim

import (
	"bytes"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/wire"
)

// An editPlace is how an edit names a step.
type editPlace struct {
	link     int
	backward bool
	message  string
	skip     int
}

func (e *Edit) place() editPlace { return editPlace{e.Link, e.Backward, e.Message, e.Skip} }

// edit applies the scenario's edit for a step that is being sent, if it has one.
func (r *run) edit(step *Step) {
	kind := editPlace{link: step.Link(), backward: step.To < step.From, message: step.Name}
	step.place = kind
	step.place.skip = r.seen[kind]
	r.seen[kind]++
	i := slices.IndexFunc(r.s.Edits, func(e Edit) bool { return e.place() == step.place })
	if i < 0 {
		return
	}
	r.applied[i] = true
	edited, obstacle := r.s.Edits[i].apply(step.Message)
	if obstacle != "" {
		r.unapplied(i, len(r.Steps), obstacle)
		return
	}
	step.Original, step.Message, step.carried, step.Name = step.Message, edited, edited, edited.Name()
}

func (r *run) unapplied(edit, step int, obstacle string) {
	e := r.s.Edits[edit]
	text := "The edit of " + e.Message + " between " + r.Nodes[e.Link].Name + " and " + r.Nodes[e.Link+1].Name + " was not applied: " + obstacle + "."
	r.Alerts = append(r.Alerts, Alert{"edit", text, step, edit})
}

func (e *Edit) apply(m *wire.Message) (edited *wire.Message, obstacle string) {
	if e.Was != "" {
		if !strings.EqualFold(e.Was, hex.EncodeToString(m.Octets)) {
			return nil, "the message is no longer the one that was edited"
		}
		octets, _ := hex.DecodeString(e.Hex) // Validate has read it.
		return m.Protocol.Decode(octets, m.Start), ""
	}
	d := m.Draft()
	for _, line := range e.Set {
		path, value, found := strings.Cut(line, "=")
		if path = strings.TrimSpace(path); !found || path == "" || m.Find(path) == nil {
			return nil, "the message has no field " + quote(path)
		}
		d.Set(path, strings.TrimSpace(value))
	}
	edited, err := d.Encode()
	if err != nil {
		return nil, strings.TrimSuffix(err.Error(), ".")
	}
	return edited, ""
}

// SetEdit makes a step of the scenario's latest run carry these octets, in
// place of any earlier edit of it. The octets first sent remove the edit.
// Where only values change, the edit is stored by field, and so outlasts
// changes to the chain. Validate the scenario afterwards.
func (s *Scenario) SetEdit(step *Step, octets []byte) {
	sent := step.sent()
	if sent == nil {
		return
	}
	s.Edits = slices.DeleteFunc(s.Edits, func(e Edit) bool { return e.place() == step.place })
	if bytes.Equal(octets, sent.Octets) {
		return
	}
	e := Edit{Link: step.place.link, Backward: step.place.backward, Message: step.place.message, Skip: step.place.skip}
	for _, c := range appendChanges(nil, sent.Root, sent.Protocol.Decode(octets, sent.Start).Root) {
		if c.After != nil {
			e.Set = append(e.Set, c.Path+" = "+c.After.Value)
		}
	}
	if again, _ := e.apply(sent); again == nil || len(e.Set) > maxList || !bytes.Equal(again.Octets, octets) {
		e.Set, e.Was, e.Hex = nil, hex.EncodeToString(sent.Octets), hex.EncodeToString(octets)
	}
	s.Edits = append(s.Edits, e)
}

// sent is the message as it left the sender, before any edit.
func (s *Step) sent() *wire.Message {
	if s.Original != nil {
		return s.Original
	}
	return s.Message
}
