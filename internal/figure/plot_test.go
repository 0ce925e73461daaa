package figure

import (
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

func run(example string) *sim.Result {
	return sim.Run(tables.Standard(), scenario.LoadExample(example))
}

func mainPlot(example string) Plot {
	plots := Plots(run(example))
	return plots[MainPlot(plots)]
}

// The amounts are those that the examples' scenarios give their links and exchanges.
func TestThePlotNamesEachStepLimitAndFailure(t *testing.T) {
	for example, want := range map[string][]string{
		"cdvt-chain":           {"+10 link", "+50 exchange", "+20 link", "+30 exchange", "+25 link", "+40 exchange", "+5 link", "1820", "380"},
		"cdvt-shaping":         {"accepts 5000", "shaped to 100"},
		"cdvt-defaults":        {"1000 default"},
		"cdvt-npc-releases":    {"385 > 300", "NPC limit 300"},
		"cdvt-used-up":         {"−15 < 0"},
		"cdvt-answer-too-high": {"1945 > 1865"},
		"gvns-on-net":          {"7001", "442079460000", "442079460123", "changed"},
		"delay-threshold":      {"threshold 70 (provisional)", "+40 link", "65"},
	} {
		got := texts(t, mainPlot(example).File(0))
		for _, text := range want {
			if !slices.Contains(got, text) {
				t.Errorf("%s has no label %q among %q", example, text, got)
			}
		}
	}
}

func TestCircuitsFollowTheStep(t *testing.T) {
	r, plot := run("isup-call"), mainPlot("isup-call")
	for name, want := range map[string]string{"dials": "idle", "IAM": "in a call", "REL": "being released"} {
		step := slices.IndexFunc(r.Steps, func(s sim.Step) bool { return s.Name == name })
		if row := plot.Table(step)[1]; row[0] != "A–B, CIC 1" || row[1] != want {
			t.Errorf("after %s the first circuit is %q, want it %s at A", name, row, want)
		}
	}
}

func TestAPlayedPlotHasOnlyWhatHasHappened(t *testing.T) {
	const firstIAM = 2
	svg := mainPlot("cdvt-chain").Bands(Moment{Step: firstIAM, HideLater: true})[0].SVG
	if !strings.Contains(svg, ">330<") || strings.Contains(svg, ">360<") {
		t.Errorf("at the first IAM the plot is %s", svg)
	}
}

// A call that fails on its forward value must not look as if it had used up its backward maximum.
func TestTheBudgetIsMeasuredFromZero(t *testing.T) {
	svg := mainPlot("cdvt-npc-releases").Bands(Moment{})[1].SVG
	if !strings.Contains(svg, ">0<") || !strings.Contains(svg, `class="break"`) {
		t.Errorf("the band has no zero, or no mark for the range left out: %s", svg)
	}
}

func TestAFarLimitDoesNotFlattenTheLine(t *testing.T) {
	s := newScale([]span{{5000, 5000}, {250, 430}}, 0, 90)
	if rise := s.y(250) - s.y(430); rise < 45 || s.y(5000) != 0 || len(s.breaks()) != 1 {
		t.Errorf("the line rises by %d of 90 pixels, with the breaks %v", rise, s.breaks())
	}
	if near := newScale([]span{{250, 430}, {450, 450}}, 0, 100); near.y(350) != 50 || near.breaks() != nil {
		t.Errorf("with a near limit, the middle value is at %d, with the breaks %v", near.y(350), near.breaks())
	}
}

func TestEveryFieldOfTheOctetFigureHasItsWholeName(t *testing.T) {
	for _, p := range tables.Standard().Protocols {
		for _, kind := range p.Messages {
			m, err := p.New(kind)
			if err != nil {
				t.Fatal(err)
			}
			file := strings.Join(texts(t, OctetsFile(m)), " ")
			for leaf := range m.Root.Leaves() {
				name := strings.TrimSuffix(leaf.Name(), " indicator")
				spelledOut := leaf.Form() == wire.FormDigits || leaf.Form() == wire.FormText
				if leaf.Label != "" && !spelledOut && name != "Extension" && leaf.To > leaf.From && !strings.Contains(file, name) {
					t.Errorf("%s %s: the figure lacks %q", p.Name, kind.Acronym, name)
				}
			}
		}
	}
}

func TestLabelsFollowTheRoomThatThePageHas(t *testing.T) {
	plot := mainPlot("cdvt-chain")
	for width, want := range map[int]string{830: ">+50 exchange<", 360: ">+50<"} {
		if svg := plot.Bands(Moment{Size: Size{Width: width}})[0].SVG; !strings.Contains(svg, want) {
			t.Errorf("at %d pixels there is no label %s", width, want)
		}
	}
}
