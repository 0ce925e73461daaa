package page

import (
	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/ui/internal/link"
)

// A Private is a view that can show captured data.
type Private interface {
	// Captured reports whether it does so now. The address then has a masked link, and Share and Export mask by default.
	Captured() bool
	// Masked returns a copy of the view with its data masked, to make links and files from.
	Masked(*mask.Masker) View
}

// MarkCaptured marks a view's content if that is captured data, so that Undo and Back bring it back as such.
func MarkCaptured(content link.Link, captured bool) link.Link {
	if captured {
		return content.With("captured", "1")
	}
	return content
}

// IsCaptured reports whether a link has the mark of [MarkCaptured].
func IsCaptured(l link.Link) bool { return l.Get("captured") == "1" }
