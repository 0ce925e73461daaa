package lessonsview

import (
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/internal/course"
	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/ui/internal/view"
)

// Pane is what the page's events and lights call a lesson's text.
const Pane = "lesson"

// A Reading is one lesson as a learner has it open.
type Reading struct {
	Course   *Course
	Lesson   *course.Lesson
	Stops    []*Stop
	Followed *Stop // the link whose stop the view was last taken to, or nil

	serial  int // tells it from every other reading
	numbers map[*course.Node]int
	answers map[*course.Task]answer
}

// Beside is what a lesson shows of the page around it.
type Beside struct {
	Progress *lesson.Progress
	Active   *course.Task // the exercise that is in the view, or nil
	Attempt  g.Node       // that exercise's task, buttons and verdict
	HasWork  func(*course.Task) bool
	Changed  bool // the learner has edited what the text is about
	Tools    g.Node
}

var readings int

// Read opens a lesson.
func Read(c *Course, l *course.Lesson) *Reading {
	readings++
	r := &Reading{Course: c, Lesson: l, Stops: Stops(l.Body), serial: readings, numbers: map[*course.Node]int{}, answers: map[*course.Task]answer{}}
	for i, s := range r.Stops {
		r.numbers[s.Node] = i
	}
	return r
}

// Stop returns the stop with a number, or nil.
func (r *Reading) Stop(number string) *Stop {
	if i, err := strconv.Atoi(number); err == nil && i >= 0 && i < len(r.Stops) {
		return r.Stops[i]
	}
	return nil
}

// TaskID is the id of a task's element.
func (r *Reading) TaskID(t *course.Task) string {
	return "task-" + strconv.Itoa(slices.Index(r.Lesson.Tasks, t))
}

// Render returns the lesson as a region.
func (r *Reading) Render(b Beside) g.Node {
	c, l := r.Course, r.Lesson
	var p prose
	p = prose{link: r.link, task: func(t *course.Task) g.Node {
		passed := b.Progress.Has(c.Key(t))
		if t.Question != nil {
			return r.question(t, p, passed)
		}
		return r.exercise(t, b, passed)
	}}
	at := slices.Index(c.Lessons, l)
	var previous, next g.Node
	if at > 0 {
		previous = view.Button("Previous lesson", "course.read", c.Lessons[at-1].ID, h.Class("quiet"))
	}
	if next = view.Button("Back to all lessons", "course.read", "", h.Class("primary")); at+1 < len(c.Lessons) {
		next = view.Button("Next lesson", "course.read", c.Lessons[at+1].ID, h.Class("primary"))
	}
	return view.Region("article", "lesson", h.Class("scroll"), h.Aria("labelledby", "lesson-title"), h.TabIndex("0"),
		h.Data("pane", Pane), h.Data("place", l.ID),
		view.Region("div", "lesson-head", view.Button("All lessons", "course.read", "", h.Class("inline")),
			view.Tag("muted", "Lesson "+l.Number), score(c, l.Tasks, b.Progress), view.Line("h2", l.Title, h.ID("lesson-title"), h.TabIndex("-1"))),
		r.body(p),
		view.Box("exercise-buttons lesson-foot", next, previous),
		g.If(b.Tools != nil, h.P(h.Class("muted lesson-foot"), g.Text("For trainers: "), b.Tools)),
		view.Region("div", "lesson-changed", g.If(b.Changed, h.P(g.Text("You have changed the view, so its values may differ from the text. "),
			view.Button("Put it back", "lesson.put-back", "", h.Class("inline"))))))
}

// body draws the text between two tasks once, as it does not change while the learner works.
func (r *Reading) body(p prose) (out g.Group) {
	key := fmt.Sprint(r.serial, slices.Index(r.Stops, r.Followed))
	for rest := r.Lesson.Body; len(rest) > 0; {
		end := slices.IndexFunc(rest, holdsTask)
		if end == 0 {
			out, rest = append(out, p.node(rest[0])), rest[1:]
			continue
		} else if end < 0 {
			end = len(rest)
		}
		id, text := "prose-"+strconv.Itoa(len(out)), rest[:end]
		out = append(out, view.Memo(id, key, func() g.Node { return h.Div(h.ID(id), h.Class("prose"), p.nodes(text)) }))
		rest = rest[end:]
	}
	return out
}

func holdsTask(n *course.Node) bool {
	return n.Task != nil || n.Tag != "p" && slices.ContainsFunc(n.Children, holdsTask)
}

// link has an address too, so that it can be opened in another window.
func (r *Reading) link(n *course.Node, words g.Node) g.Node {
	number := strconv.Itoa(r.numbers[n])
	s, class := r.Stop(number), "loads"
	if s.Place.Has("field") {
		class = "lights"
	}
	return h.A(h.Href(s.Link().String()), view.On("lesson.follow", number),
		g.If(s.Shows(), g.Group{h.Class(class), h.Data("at", number), h.Data("peek", number)}),
		g.If(s == r.Followed, h.Aria("current", "true")), words)
}

func (r *Reading) exercise(t *course.Task, b Beside, passed bool) g.Node {
	content := b.Attempt
	if t != b.Active {
		start := "Start the exercise"
		if b.HasWork(t) {
			start = "Go back to my work"
		}
		content = g.Group{view.Line("h3", t.Exercise.Name()),
			view.Box("exercise-buttons", view.Button(start, "exercise.open", t.ID, h.Aria("label", start+": "+t.Exercise.Name()),
				g.If(!passed, h.Class("primary")))),
			view.Line("p", t.Exercise.Task, h.Class("task muted"))}
	}
	return view.Region("div", r.TaskID(t), h.Class("task-card"), lineOf(t.Line), cardHead("Exercise", passed), content)
}
