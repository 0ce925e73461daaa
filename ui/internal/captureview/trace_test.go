package captureview

import (
	"fmt"
	"os"
	"testing"

	"github.com/isuplab/isuplab/internal/capture"
	"github.com/isuplab/isuplab/internal/listing"
	"github.com/isuplab/isuplab/internal/mask"
	"github.com/isuplab/isuplab/internal/mtp"
	"github.com/isuplab/isuplab/internal/reference"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/ui/internal/page"
	"github.com/isuplab/isuplab/ui/internal/source"
)

func emptyView() *View { return New(&page.Context{Suite: tables.Standard()}, Opener{}) }

// reading is what the view says of the selected call.
func (v *View) reading() string {
	c := v.list.CallOf(v.current)
	return fmt.Sprint(c.Explain(), c.Outcome, c.ToRing(), c.Talk(), c.Findings)
}

// shareCalls shares each call of a list by a masked link, and fails if it then reads differently.
// It returns how many of them depend on other messages or on a pause, and how many have findings.
func shareCalls(t *testing.T, list *listing.List) (dependent, withFindings int) {
	t.Helper()
	v, masker := emptyView(), mask.New()
	v.Load(source.Source{}, list, "", nil)
	for number := 1; number <= list.Calls(); number++ {
		c := list.CallOf(list.First(number))
		if c == nil {
			continue
		}
		v.choose(list.First(number))
		masked, opened := v.Part(WholeCall).Masked(masker), emptyView()
		if _, err := opened.Open(append(masked.Content(), masked.Place()...)); err != nil {
			t.Fatal(err)
		}
		if got, want := opened.reading(), v.reading(); got != want {
			t.Errorf("call %d reads\n%s\nand not\n%s", number, got, want)
		}
		if withFindings += min(len(c.Findings), 1); c.Outside != nil {
			dependent++
		}
	}
	return dependent, withFindings
}

// Each example is cut off after each of its messages. The capture then ends, goes on, or jumps back in time.
func TestASimulatedCallReadsTheSameWhenItIsShared(t *testing.T) {
	dependent, withFindings := 0, 0
	for _, name := range []string{"isup-call", "isup-lost-rlc", "isup-continuity", "isup-group-reset", "isup-reset"} {
		messages := sim.Run(tables.Standard(), scenario.LoadExample(name)).Capture()
		for count := 1; count <= len(messages); count++ {
			for _, later := range []int64{0, 400e9, -400e9} {
				list := &listing.List{}
				var last capture.Message
				for _, last = range messages[:count] {
					last.Time += 1000e9
					last.SetPointCodes(mtp.ITU, last.OPC, last.DPC)
					list.Add(last)
				}
				other := &capture.Route{Protocol: tables.ISUP, HasCIC: true}
				other.SetPointCodes(mtp.ITU, 8, 9)
				answer := []byte{9, 0, 9, 0}
				list.Add(capture.Message{Route: other, Frame: count + 1, Time: last.Time + later, Octets: answer})
				d, f := shareCalls(t, list)
				dependent, withFindings = dependent+d, withFindings+f
			}
		}
	}
	if dependent == 0 || withFindings == 0 {
		t.Errorf("%d calls depend on the rest of their capture, and %d have findings", dependent, withFindings)
	}
}

func TestRealCallsReadTheSameWhenTheyAreShared(t *testing.T) {
	for _, name := range []string{"isup_load_generator.pcap", "ansi_switch_log.pcap"} {
		data, err := os.ReadFile(reference.Shared(t, "corpus/"+name))
		if err != nil {
			t.Fatal(err)
		}
		list := &listing.List{}
		reader := capture.NewReader(capture.Options{Suite: tables.Standard()}, list.Add)
		if _, err = reader.Write(data); err != nil || reader.Close() != nil || list.Len() == 0 {
			t.Fatal(name, err)
		}
		shareCalls(t, list)
	}
}
