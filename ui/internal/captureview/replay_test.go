package captureview

import (
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/listing"
	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/source"
	"github.com/isuplab/isuplab/ui/internal/view"
)

func TestARunLacksTheRealNumbers(t *testing.T) {
	var list listing.List
	for _, m := range sim.Run(tables.Standard(), scenario.LoadExample("isup-call")).Capture() {
		list.Add(m)
	}
	var text string
	ctx := &page.Context{Suite: tables.Standard(), Masker: mask.New()}
	v := New(ctx, Opener{Run: func(s *scenario.Scenario) { text = string(s.JSON()) }})
	v.Load(source.Source{}, &list, "", nil)
	v.Handle("run", view.Event{})
	if text == "" {
		t.Fatal(ctx.Notice)
	}
	// The two numbers, as digits and as the IAM holds them.
	for _, private := range []string{"12025550142", "12025550101", "2120550541", "2120550501"} {
		if strings.Contains(text, private) {
			t.Errorf("%q is in %s", private, text)
		}
	}
}
