package page

import (
	"github.com/isuplab/isuplab/ui/internal/link"
)

// MarkCaptured marks a view's content if that is captured data, so that Undo and Back bring it back as such.
func MarkCaptured(content link.Link, captured bool) link.Link {
	if captured {
		return content.With("captured", "1")
	}
	return content
}

// IsCaptured reports whether a link has the mark of [MarkCaptured].
func IsCaptured(l link.Link) bool { return l.Get("captured") == "1" }
