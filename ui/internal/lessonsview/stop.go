package lessonsview

import (
	"errors"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/ui/internal/link"
)

// A Stop is where a link in a lesson leads.
type Stop struct {
	Node *course.Node
	// Content is what the link loads, and Place is the step and the field in that.
	Content, Place link.Link
	// Relative is set if the link itself names only a place. Its content is that of the link before it.
	Relative bool
	Err      error // why the link cannot be read
}

// Link is the whole link to the stop.
func (s *Stop) Link() link.Link { return slices.Concat(s.Content, s.Place) }

// Leaves reports whether the link leads to a lesson, an exercise or a course, and not to something in the view.
func (s *Stop) Leaves() bool {
	return slices.ContainsFunc([]string{"lesson", "exercise", "task", "course"}, s.Content.Has)
}

// Shows reports whether the link has something for the view to show.
func (s *Stop) Shows() bool { return s.Err == nil && !s.Leaves() }

var placeKeys = []string{"step", "order", "in", "field", "inspect", "filter"}

// SplitLink returns what a link loads, and the place in that. It leaves out how the page is to look.
func SplitLink(l link.Link) (content, place link.Link) {
	for _, pair := range l {
		if slices.Contains(placeKeys, pair.Key) {
			place = append(place, pair)
		} else if pair.Key == "codes" || !link.IsSetting(pair.Key) {
			content = append(content, pair)
		}
	}
	return content, place
}

// Stops returns where each link of some text leads, if it starts with #.
func Stops(text []*course.Node) (stops []*Stop) {
	var last *Stop // that shows something
	course.Walk(text, func(n *course.Node) {
		if n.Tag == "a" && strings.HasPrefix(n.Target, "#") {
			s := ReadStop(n, last)
			if stops = append(stops, s); s.Shows() {
				last = s
			}
		}
	})
	return stops
}

// ReadStop reads one link. The stop before it may be nil.
func ReadStop(n *course.Node, before *Stop) *Stop {
	s := &Stop{Node: n}
	target := n.Target
	if !strings.Contains(target, "=") { // It names a heading, as links in Markdown usually do.
		target = "lesson=" + strings.TrimPrefix(target, "#")
	}
	l, err := link.Parse(target)
	s.Content, s.Place = SplitLink(l)
	switch s.Err, s.Relative = err, s.Content == nil; {
	case err != nil || !s.Relative:
	case before == nil:
		s.Err = errors.New("no link before it in this lesson loads a message, a call or a mapping")
	case s.Place.Has("step") || s.Place.Has("filter"):
		s.Content = before.Content
	default: // It stays in the same step of a call.
		s.Content, s.Place = before.Content, s.Place.With("step", before.Place.Get("step")).With("order", before.Place.Get("order"))
	}
	return s
}
