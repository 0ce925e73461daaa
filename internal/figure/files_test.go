package figure

import (
	"bytes"
	"encoding/hex"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

var colour = regexp.MustCompile(`^(#[0-9a-f]{6}|none)$`)

// texts checks that a file is well-formed and needs no CSS, and returns its texts.
func texts(t *testing.T, file []byte) (all []string) {
	t.Helper()
	for d := xml.NewDecoder(bytes.NewReader(file)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return all
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			all = append(all, string(token))
		case xml.StartElement:
			if !slices.Contains([]string{"svg", "title", "g", "rect", "line", "path", "text"}, token.Name.Local) {
				t.Fatalf("it has a %s", token.Name.Local)
			}
			seen := map[string]bool{"class": true, "style": true}
			for _, a := range token.Attr {
				name := a.Name.Local
				if seen[name] || a.Value == "" || strings.Contains(a.Value, "%") || (name == "fill" || name == "stroke") && !colour.MatchString(a.Value) {
					t.Fatalf("%s has %s=%q", token.Name.Local, name, a.Value)
				}
				seen[name] = true
			}
		}
	}
}

func says(t *testing.T, file []byte, words string) bool {
	t.Helper()
	return strings.Contains(strings.Join(texts(t, file), " "), words)
}

func TestEveryExampleExports(t *testing.T) {
	for _, group := range scenario.Examples() {
		for _, e := range group.Examples {
			r := sim.Run(tables.Standard(), scenario.LoadExample(e.Name))
			if !says(t, Ladder{Result: r}.File(e.Title), e.Title) {
				t.Errorf("%s: the ladder has no title", e.Name)
			}
			for _, p := range Plots(r) {
				if !says(t, p.File(0), "ISUP Lab's model") {
					t.Errorf("%s: %s does not say whose arithmetic it is", e.Name, p.Title)
				}
			}
		}
	}
}

func TestOnlyProvisionalFiguresSaySo(t *testing.T) {
	for name, want := range map[string]bool{"cdvt-chain": true, "gvns-on-net": false} {
		r := sim.Run(tables.Standard(), scenario.LoadExample(name))
		for _, file := range [][]byte{Ladder{Result: r}.File(""), Ladder{Result: r}.Mermaid(""), OctetsFile(r.Steps[2].Message)} {
			if bytes.Contains(file, []byte("Provisional codes")) != want {
				t.Errorf("%s: want %v in %.200s", name, want, file)
			}
		}
	}
}

func TestTheOctetFigureHasEachBit(t *testing.T) {
	octets, _ := hex.DecodeString("01000c0200028090")
	got := strings.Join(texts(t, OctetsFile(tables.Standard().Protocols[0].Decode(octets, wire.Whole))), " ")
	for _, want := range []string{"3 0c 0 0 0 0 1 1 0 0 Message type: REL", "8 90 1 ", " 0 0 1 0 0 0 0 Cause value: normal call clearing"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in %s", want, got)
		}
	}
}

func TestEmptyAndLongMessages(t *testing.T) {
	for _, p := range tables.Standard().Protocols {
		for size, want := range map[int]string{0: "has errors", 5000: "first 1024 of 5000 octets"} {
			if !says(t, OctetsFile(p.Decode(make([]byte, size), wire.Whole)), want) {
				t.Errorf("%s of %d octets does not say %q", p.Name, size, want)
			}
		}
	}
}

func TestFilesHaveThePagesColours(t *testing.T) {
	theme, err := os.ReadFile("../../web/assets/css/theme.css")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range regexp.MustCompile(`#\w{6}`).FindAllString(looks+ink+strings.Join(partHues[:], ""), -1) {
		if !bytes.Contains(theme, []byte("light-dark("+c)) {
			t.Errorf("the light theme has no %s", c)
		}
	}
}

func TestLaddersShowTimesTimersAndLosses(t *testing.T) {
	ladder := Ladder{Result: sim.Run(tables.Standard(), scenario.LoadExample("isup-lost-rlc"))}
	for name, c := range map[string]struct {
		text string
		want []string
	}{
		"SVG":     {string(ladder.File("")), []string{">308.518<", ">RLC (lost)<", ">T5<", "ran out"}},
		"Mermaid": {string(ladder.Mermaid("")), []string{"at 308.518 s", "n2-xn1: RLC (lost)", "Note over n1: starts T1, T5", "Note over n1: T5 runs out"}},
	} {
		for _, want := range c.want {
			if !strings.Contains(c.text, want) {
				t.Errorf("the %s lacks %q", name, want)
			}
		}
	}
}
