package replay

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// differences says in sentences where a run is not like the capture.
func differences(captured, simulated signals) (notes []string) {
	var missing, added, changed, moved []string
	for _, s := range captured {
		twin := captured.counterpart(s, simulated)
		if twin == nil {
			missing = append(missing, fmt.Sprintf("the %s of frame %d", s.Name(), s.frame))
			continue
		}
		if !bytes.Equal(s.Octets, twin.Octets) {
			changed = append(changed, describeChange(s, twin))
		}
		if s.time != twin.time && s.Name() != "RLC" {
			moved = append(moved, fmt.Sprintf("the %s comes after %s, not %s",
				twin.Name(), node.Duration(twin.time), node.Duration(max(s.time, 0))))
		}
	}
	for _, s := range simulated {
		if simulated.counterpart(s, captured) == nil {
			added = append(added, s.Name())
		}
	}
	note := func(format string, items []string) {
		if items != nil {
			notes = append(notes, fmt.Sprintf(format, list(items, "; ")))
		}
	}
	note("The run leaves out %s.", missing)
	note("The run has messages that the capture does not have: %s.", added)
	note("The simulator writes some content in its own way: %s.", changed)
	note("Some times differ. Counted from the IAM, %s.", moved)
	if route := captured[0].route; route.From == route.To && captured.first("REL") != nil {
		notes = append(notes, "The messages do not say which end sent them, so the calling side releases the call.")
	}
	return notes
}

// describeChange names the parameters in which a simulated message differs from the captured one.
func describeChange(captured, simulated *signal) string {
	if captured.Name() != simulated.Name() {
		return "it sends " + simulated.Name() + " in place of " + captured.Name()
	}
	var names []string
	for _, change := range wire.Changes(captured.Message, simulated.Message) {
		for _, n := range []*wire.Node{change.Before, change.After} {
			if n != nil && n.Top().Parameter != nil {
				names = append(names, "“"+n.Top().Name()+"”")
			}
		}
	}
	if names == nil {
		return "the layout of the " + captured.Name()
	}
	return "in the " + captured.Name() + ", " + list(slices.Compact(names), ", ")
}

// list joins the first few items, and counts the rest.
func list(items []string, between string) string {
	const most = 4
	if len(items) > most {
		return fmt.Sprintf("%s%sand %d more", strings.Join(items[:most], between), between, len(items)-most)
	}
	return strings.Join(items, between)
}
