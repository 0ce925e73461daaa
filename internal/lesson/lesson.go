// Package lesson has the lessons, checks work against an exercise, and keeps
// progress. docs/lessons.md describes the formats.
package lesson

import (
	_ "embed" // The lessons are JSON files, each a list of them.
	"sync"

	"github.com/isuplab/isuplab/internal/strictjson"
)

var (
	//go:embed lessons/1-isup.json
	isupLessons string
	//go:embed lessons/2-gvns.json
	gvnsLessons string
	//go:embed lessons/3-cdvt.json
	cdvtLessons string
	//go:embed lessons/4-broadband.json
	broadbandLessons string
	//go:embed lessons/5-routing.json
	routingLessons string
)

// A Lesson is a short text and its exercises.
type Lesson struct {
	ID        string     `json:"id"`
	Title     string     `json:"title"`
	Source    string     `json:"source"` // the standards that it rests on
	Text      []string   `json:"text"`   // paragraphs
	Table     [][]string `json:"table"`  // the first row is its head
	Caveat    string     `json:"caveat"` // what is provisional, or our model
	Exercises []Exercise `json:"exercises"`
}

// All lists the lessons in order. They must not be changed.
var All = sync.OnceValue(func() []Lesson {
	var all []Lesson
	for _, file := range []string{isupLessons, gvnsLessons, cdvtLessons, broadbandLessons, routingLessons} {
		var some []Lesson
		if err := strictjson.Unmarshal([]byte(file), &some); err != nil {
			panic(err)
		}
		all = append(all, some...)
	}
	return all
})

// Find returns the place in All of the lesson with an id, or -1.
func Find(id string) int {
	for i := range All() {
		if All()[i].ID == id {
			return i
		}
	}
	return -1
}

// FindExercise returns the lesson that has the exercise with an id, or nil, and its place there.
func FindExercise(id string) (*Lesson, int) {
	for i := range All() {
		l := &All()[i]
		for j := range l.Exercises {
			if l.Exercises[j].ID == id {
				return l, j
			}
		}
	}
	return nil, 0
}
