// Package course reads a course: a Markdown text of lessons, with links, questions and exercises.
// docs/courses.md describes the format.
package course

import (
	"hash/fnv"
	"slices"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/internal/wire"
)

// A Course is lessons in order, which may be grouped in parts.
type Course struct {
	Text    string // as Clean returned it
	Title   string
	Parts   []*Part // the first has the course's introduction, and no title
	Lessons []*Lesson
	Faults  []Fault // those that can be seen without opening a link or an exercise
	BuiltIn bool

	definitions map[string]string // by their labels
}

// A Part is a heading over some lessons, and the text before the first of them.
type Part struct {
	Title   string
	Body    []*Node
	Lessons []*Lesson
}

// A Lesson is the text from one heading of the second level to the next heading of that level or the first.
type Lesson struct {
	ID, Title string
	Number    string // "3", or "2.1" in a course with parts
	Line      int
	Source    string // its Markdown, with the heading
	Body      []*Node
	Tasks     []*Task
}

// A Task is what a learner can solve: a question or an exercise.
type Task struct {
	ID       string
	Line     int
	Lesson   *Lesson
	Question *Question
	Exercise *lesson.Exercise
}

// A Fault is something that a course's author must mend.
type Fault struct {
	Line int
	Text string
}

// Lesson returns the lesson with an id, or nil.
func (c *Course) Lesson(id string) *Lesson {
	if i := slices.IndexFunc(c.Lessons, func(l *Lesson) bool { return l.ID == id }); i >= 0 {
		return c.Lessons[i]
	}
	return nil
}

// Tasks returns the questions and exercises of all the lessons.
func (c *Course) Tasks() (tasks []*Task) {
	for _, l := range c.Lessons {
		tasks = append(tasks, l.Tasks...)
	}
	return tasks
}

// Contents counts the lessons, questions and exercises, in words.
func (c *Course) Contents() string {
	tasks := c.Tasks()
	questions := len(slices.DeleteFunc(slices.Clone(tasks), func(t *Task) bool { return t.Question == nil }))
	return wire.Count(len(c.Lessons), "lesson") + ", " + wire.Count(questions, "question") + " and " + wire.Count(len(tasks)-questions, "exercise")
}

// Exercise returns the exercise with an id, or nil.
func (c *Course) Exercise(id string) *Task {
	for _, t := range c.Tasks() {
		if t.ID == id && t.Exercise != nil {
			return t
		}
	}
	return nil
}

// Key is the name of a task in a learner's progress. That is its id in the built-in course.
// In any other, the course's title goes into it, so that courses do not share progress and a revised course keeps it.
func (c *Course) Key(t *Task) string {
	if c.BuiltIn {
		return t.ID
	}
	return ownKey + digest(c.Title+"\n"+t.ID)
}

// Keys returns the key of each task.
func (c *Course) Keys(tasks []*Task) (keys []string) {
	for _, t := range tasks {
		keys = append(keys, c.Key(t))
	}
	return keys
}

// ownKey starts the keys of a trainer's course, and no id of the built-in one.
const ownKey = "-"

// IsTrainersKey reports whether a key of some progress belongs to a trainer's course.
func IsTrainersKey(key string) bool { return strings.HasPrefix(key, ownKey) }

// digest returns up to eight letters and digits that stand for a text. Stored progress depends on it, so it must never change.
func digest(text string) string {
	hash := fnv.New64a()
	hash.Write([]byte(text))
	return strconv.FormatUint(hash.Sum64()%(1<<41), 36)
}
