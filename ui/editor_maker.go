package ui

import (
	"github.com/isuplab/isuplab/internal/lesson"
	"github.com/isuplab/isuplab/internal/strictjson"
)

// The exercise that is being made in the editor is kept beside its draft, so that it too survives a reload.
// Its solution is the view, which the address holds.
const makerKey = "maker."

// A keptMaker is an author as the storage has it.
type keptMaker struct {
	View     string          `json:"view"`
	Exercise lesson.Exercise `json:"exercise"`
}

func (e *editor) keepMaker() {
	kept := ""
	if d := e.app.author; d != nil {
		kept = string(strictjson.Marshal(keptMaker{d.tab.key, *d.Exercise}))
	}
	e.app.host.Storage.Set(makerKey+e.id, kept)
}

// restoreMaker brings back the exercise that was being made, unless another is being made now.
func (e *editor) restoreMaker() {
	a := e.app
	var kept keptMaker
	if a.author != nil || strictjson.Unmarshal([]byte(a.host.Storage.Get(makerKey+e.id)), &kept) != nil || a.tab(kept.View) == nil {
		return
	}
	if _, start, err := openState(kept.Exercise.Start, nil); err == nil {
		a.author = &author{Checker: lesson.Checker{Exercise: &kept.Exercise, AtStart: start}, app: a, tab: a.tab(kept.View)}
		a.show(kept.View)
	}
}
