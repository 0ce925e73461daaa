package captureview

import (
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/listing"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/source"
	"github.com/isuplab/isuplab/ui/internal/view"
)

func TestARunHasTheRealNumbersOnlyIfMaskingIsOff(t *testing.T) {
	for _, unmasked := range []bool{false, true} {
		var list listing.List
		for _, m := range sim.Run(tables.Standard(), scenario.LoadExample("isup-call")).Capture() {
			list.Add(m)
		}
		var text string
		ctx := &page.Context{Suite: tables.Standard(), Unmasked: unmasked}
		v := New(ctx, Opener{Run: func(s *scenario.Scenario) { text = string(s.JSON()) }})
		v.Load(source.Source{}, &list, "", nil)
		v.Handle("run", view.Event{})
		if text == "" {
			t.Fatal(ctx.Notice)
		}
		// The two numbers, as digits and as the IAM holds them.
		for _, private := range []string{"12025550142", "12025550101", "2120550541", "2120550501", "Masking is off"} {
			if strings.Contains(text, private) != unmasked {
				t.Errorf("unmasked is %t; look for %q in %s", unmasked, private, text)
			}
		}
	}
}
