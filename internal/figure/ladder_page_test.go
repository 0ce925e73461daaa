package figure

import (
	"strings"
	"testing"
)

func drawn(l Ladder) (svg string) {
	for _, layer := range l.Layers("") {
		svg += layer.SVG
	}
	return svg + l.Margin()
}

func TestAStoryShowsNoLaterTimerOrTime(t *testing.T) {
	r := run("isup-lost-rlc")
	whole, begun := drawn(Ladder{Result: r}), drawn(Ladder{Result: r, Told: 2})
	for _, later := range []string{">T9<", ">T1<", `class="ran-out"`, ">" + Seconds(r.Steps[len(r.Steps)-1].Time) + "<"} {
		if !strings.Contains(whole, later) || strings.Contains(begun, later) {
			t.Errorf("%s must be in the whole ladder only", later)
		}
	}
	if !strings.Contains(begun, ">T7<") {
		t.Error("the timer that the first IAM starts is not shown")
	}
}

// In a dual seizure the two IAMs pass each other. In a plain call no two messages do.
func TestMessagesThatCrossSaySo(t *testing.T) {
	svg := drawn(Ladder{Result: run("isup-dual-seizure")})
	if !strings.Contains(svg, ">IAM (crosses step 3)<") || !strings.Contains(svg, ">IAM (crosses step 2)<") {
		t.Errorf("the IAMs are not marked in %s", svg)
	}
	if strings.Contains(drawn(Ladder{Result: run("isup-call")}), "crosses") {
		t.Error("a plain call has messages that cross")
	}
}
