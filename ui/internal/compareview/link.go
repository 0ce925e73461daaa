package compareview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/ui/internal/link"
	"github.com/isuplab/isuplab/ui/internal/page"
)

// startSuffix follows the key of a side, in the key that says where its octets begin.
const startSuffix = "-start"

// Open is part of [page.View].
func (v *View) Open(l link.Link) (bool, error) {
	if !slices.ContainsFunc(sideKeys, l.Has) {
		return false, nil
	}
	var sides [2]side
	for i, key := range sideKeys {
		if l.Get(key) == "" {
			continue
		}
		protocol, octets, _ := strings.Cut(l.Get(key), ":")
		m, err := link.Link{{Key: protocol, Value: octets}}.With("start", l.Get(key+startSuffix)).Message(v.ctx.Suite)
		if err != nil {
			return false, fmt.Errorf("on its %s side, %w", key, err)
		} else if m == nil {
			return false, fmt.Errorf("%s= must start with a protocol, as in %[1]s=isup:01001000", key)
		}
		if old := v.sides[i]; isSame(old.Message, m) {
			sides[i] = old // It still says where it came from.
		}
		sides[i].Message, sides[i].Captured = m, page.IsCaptured(l)
	}
	v.sides, v.showAll = sides, l.Get("show") == "all"
	v.compare()
	return true, nil
}

// pairs is a side in a link.
func (s side) pairs(key string) link.Link {
	if s.Message == nil {
		return link.Link{{Key: key}}
	}
	own := link.Of(s.Message)
	return link.Link{{Key: key, Value: own[0].Key + ":" + own[0].Value}}.With(key+startSuffix, own.Get("start"))
}

// Content is part of [page.View].
func (v *View) Content() (l link.Link) {
	for i, key := range sideKeys {
		l = append(l, v.sides[i].pairs(key)...)
	}
	return page.MarkCaptured(l, v.Captured())
}

// Place is part of [page.View].
func (v *View) Place() link.Link {
	if v.showAll {
		return link.Link{{Key: "show", Value: "all"}}
	}
	return nil
}
