package mappingsview

import (
	"encoding/hex"
	"errors"
	"fmt"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/strictjson"
	"github.com/isuplab/isuplab/internal/wire"
	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/panes"
)

// Open reads a link. It has map=TABLE, the message as in the Build view if it is not that
// table's sample, and the edits of later stages as second= and third=.
func (v *View) Open(l link.Link) (bool, error) {
	if !l.Has("map") {
		return false, nil
	}
	m, err := l.Message(v.ctx.Suite)
	if err != nil {
		return false, err
	}
	var options q2650.Options
	table := ownMessage
	if t := q2650.Find(l.Get("map")); t != nil {
		if table = t.Number; m == nil {
			m, options = sampleOf(v.ctx.Suite, t), t.Options
		}
	} else if m == nil {
		return false, fmt.Errorf("Q.2650 has no table %.20q", l.Get("map"))
	}
	if l.Has("options") {
		options = q2650.Options{}
		json, err := link.Unpack(l.Get("options"))
		if err = errors.Join(err, strictjson.Unmarshal(json, &options)); err != nil {
			return false, fmt.Errorf("its options are wrong: %w", err)
		}
	}
	given := [stages]*wire.Message{m}
	for i, key := range []string{"second", "third"} {
		octets, err := hex.DecodeString(l.Get(key))
		if err != nil || len(octets) > wire.MaxOctets {
			return false, fmt.Errorf("%s= is not a message in hex", key)
		} else if l.Has(key) {
			given[i+1] = &wire.Message{Octets: octets}
		}
	}
	// The columns stay, so that undo leaves their groups open.
	v.table, v.options, v.given, v.captured = table, options, given, page.IsCaptured(l)
	v.form.Clear()
	v.carry()
	for _, p := range v.board.Panes {
		p.ReadOnly = false
		p.Select("", &v.ctx.Effects)
		if p.ID == l.Get("in") || p.ID == panes.Main && !l.Has("in") {
			p.Select(l.Get("field"), &v.ctx.Effects)
			v.ctx.Active = p.ID
		}
	}
	return true, nil
}

// Content is part of [page.View].
func (v *View) Content() link.Link {
	l := append(link.Link{}.With("map", v.table), link.Of(v.given[0])...)
	if v.options != (q2650.Options{}) {
		l = l.With("options", link.Pack(strictjson.Marshal(v.options)))
	}
	for i, p := range v.board.Panes {
		if i > 0 && v.given[i] != nil {
			l = append(l, link.Pair{Key: p.ID, Value: hex.EncodeToString(p.Message.Octets)})
		}
	}
	return page.MarkCaptured(l, v.captured)
}

// Place is part of [page.View].
func (v *View) Place() link.Link {
	p := v.activePane()
	l := link.Link{}.With("field", p.SelectedPath())
	if len(l) > 0 && p.ID != panes.Main {
		l = l.With("in", p.ID)
	}
	return l
}
