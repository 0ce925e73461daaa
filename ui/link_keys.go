package ui

import (
	"slices"

	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/ui/internal/link"
)

// keysOfViews lists what a link can say to each view, as docs/links.md does.
var keysOfViews = map[string][]string{
	"build":    {"start", "field"},
	"call":     {"example", "call", "step", "order", "field", "inspect"},
	"mappings": {"map", "start", "options", "second", "third", "field", "in"},
	"compare":  {"left", "left-start", "right", "right-start", "show"},
	"capture":  {"trace", "filter", "step", "field"},
}

// holdsMessage reports whether a pair of a link is a message. Its key is then that of the protocol.
func holdsMessage(key string) bool { return tables.Standard().Protocol(key) != nil }

// viewUses reports whether a key of a link means anything to a view.
func viewUses(view, key string) bool {
	return slices.Contains(keysOfViews[view], key) || (view == "build" || view == "mappings") && holdsMessage(key)
}

// viewOfLink returns the key of the view that shows a link's work, or "" if it has none.
func viewOfLink(l link.Link) string {
	switch {
	case l.Has("trace"):
		return "capture"
	case l.Has("left") || l.Has("right"):
		return "compare"
	case l.Has("map"):
		return "mappings"
	case l.Has("example") || l.Has("call"):
		return "call"
	case slices.ContainsFunc(l, func(pair link.Pair) bool { return holdsMessage(pair.Key) }):
		return "build"
	}
	return ""
}

func holdsWork(l link.Link) bool { return viewOfLink(l) != "" }
