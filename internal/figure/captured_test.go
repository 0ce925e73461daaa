package figure

import (
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/sim"
)

func TestALaddersHeadHasAllOfAnAddress(t *testing.T) {
	for address, lines := range map[string][]string{
		"198.51.100.191:5060":              {"198.51.100.191", "port 5060"},
		"[2001:db8:aaaa:bbbb:cccc::1]:506": {"2001:db8:aaaa:", "bbbb:cccc::1", "port 506"},
		"2001:db8::1":                      {"2001:db8::1"},
	} {
		head := Ladder{Result: &sim.Result{Nodes: []sim.Node{{Name: address, Role: addressRole}}}, Tapped: true}.Head()
		for _, line := range lines {
			if !strings.Contains(head, ">"+line+"<") {
				t.Errorf("%s lacks %q", head, line)
			}
		}
	}
}
