package ui

import (
	"slices"

	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/ui/internal/buildview"
	"github.com/isuplab/isuplab/ui/internal/callview"
	"github.com/isuplab/isuplab/ui/internal/captureview"
	"github.com/isuplab/isuplab/ui/internal/compareview"
	"github.com/isuplab/isuplab/ui/internal/mappingsview"
)

// A paneChoice is a pane that an embed can show. Panes of one row stand side by side.
type paneChoice struct {
	key, label string
	usual      bool
	row        int
	height     int // in pixels with the gap, as css/embed.css makes it in a frame as wide as a slide
}

const paneRows = 8

var (
	messagePanes = []paneChoice{
		{"hex", "Hex", true, 0, 0}, {"fields", "Fields", true, 1, 372}, {"octets", "Octets", true, 1, 372}, {"about", "Explanation", false, 1, 372},
	}
	callPanes = []paneChoice{
		{"chain", "Chain", true, 0, 120}, {"plot", "Plot", false, 1, 200}, {"ladder", "Ladder", true, 2, 290}, {"why", "Reasons", true, 2, 290},
		{"hex", "Hex", false, 3, 170}, {"fields", "Fields", false, 4, 505}, {"octets", "Octets", false, 4, 505}, {"about", "Explanation", false, 4, 505},
		{"mapping", "Mapping", false, 5, 775}, {"inside", "Inside the exchanges", false, 6, 565}, {"cells", "Cell stream", false, 7, 355},
	}
	comparePanes = []paneChoice{{"hex", "Hex", true, 0, 170}, {"fields", "Fields", true, 1, 300}}
	mappingPanes = []paneChoice{
		{"joins", "What maps to what", true, 0, 425}, {"hex", "Hex", true, 1, 105},
		{"octets", "Octets", false, 2, 335}, {"fields", "Fields", false, 3, 405},
		{"why", "What each exchange does", false, 4, 500},
	}
)

// paneChoices returns the panes that the current view has, in its order.
func (a *App) paneChoices() []paneChoice {
	if a.reading != nil && a.current.attempt == nil {
		return nil // A lesson's links may need any of them.
	}
	switch v := a.current.view.(type) {
	case *buildview.View, *captureview.View:
		return messagePanes
	case *compareview.View:
		return comparePanes
	case *mappingsview.View:
		return mappingPanes
	case *callview.View:
		r := v.Result()
		return slices.DeleteFunc(slices.Clone(callPanes), func(c paneChoice) bool {
			return c.key == "cells" && r.CDVT == nil ||
				c.key == "mapping" && !slices.ContainsFunc(r.Steps, func(s sim.Step) bool { return s.Mappings != nil })
		})
	}
	return nil
}

// frameHeight estimates the height of an embed of the current view, for hosts that do not listen to its reports.
func (d *shareDialog) frameHeight() int {
	const frame, notice, task, lessons = 86, 55, 135, 690 // The frame is the bar, a heading or toolbar, and margins.
	const calls = 560                                     // the summary, the list and the ladder
	a, e, choices, height := d.app, d.embed, d.choices, frame
	if d.hasTrace() {
		height += calls
	}
	var rows [paneRows]int
	for _, c := range choices {
		if e.Shows(c.key) {
			rows[c.row] = max(rows[c.row], c.height)
		}
	}
	for _, row := range rows {
		height += row
	}
	if choices == nil {
		return lessons
	} else if a.current.attempt != nil {
		height += task
	}
	for _, p := range a.current.view.Panes() {
		if a.current.view != a.call && p.Message.Root.Provisional() {
			height += notice
			break
		}
	}
	if v := a.current.view; (v == a.build || v == a.capture) && e.Shows("hex") {
		const line, perLine, more = 23, 16, 3
		height += line * min(len(a.shownMessage().Octets)/perLine, more)
	}
	if e.Large {
		height = height * 14 / 10
	}
	return (height + 9) / 10 * 10
}
