package figure

import (
	"cmp"
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/sim"
)

func hasGVNS(r *sim.Result) bool {
	return slices.ContainsFunc(r.Nodes, func(n sim.Node) bool {
		return slices.ContainsFunc(n.Functions, func(function string) bool { return strings.HasPrefix(function, "GVNS") })
	})
}

// numberPlot shows the called number on each link, and with GVNS the routing number that travels beside it.
func numberPlot(r *sim.Result) Plot {
	called := func(n sim.Number) string { return n.Called }
	routing := func(n sim.Number) string { return n.TNRN }
	p := Plot{Title: numberTitle, result: r, bands: []band{numberBand(Key{"s0", "Called party number: the exchanges route on this"}, called)}}
	if hasGVNS(r) {
		p.bands = append(p.bands, numberBand(Key{"s1", "TNRN: carried in forward GVNS, for the far network"}, routing))
	}
	p.table = func(int) [][]string {
		rows := [][]string{[]string{"Link", "Called party number", "TNRN"}[:1+len(p.bands)]}
		for link, n := range r.Numbers {
			rows = append(rows, []string{linkName(r, link), cmp.Or(n.Called, "none"), cmp.Or(n.TNRN, "none")}[:1+len(p.bands)])
		}
		return rows
	}
	return p
}

// numberBand writes a number over each link that carries it, and marks each exchange that changes it.
func numberBand(key Key, digitsOf func(sim.Number) string) band {
	const height, line, mostDigits = 44, 23, 16
	return band{keys: []Key{key}, height: height, draw: func(p *pen) {
		p.open("g", "class", "series "+key.Class)
		for link, n := range p.Numbers {
			digits, before := digitsOf(n), ""
			if !n.Present || !p.shows(n.Step) {
				continue
			}
			if link > 0 {
				before = digitsOf(p.Numbers[link-1])
			}
			class := "port"
			if digits != before {
				class = "value"
			}
			if link > 0 && digits != before {
				p.symbol("dot", nodeAt(link), line, dot)
				p.write("addition", nodeAt(link), line, 15, describeChange(before, digits))
			}
			if digits != "" {
				p.leadsTo(n.Step, key.Class)
				p.across("stair", nodeAt(link), nodeAt(link+1), line)
				p.write(class+" digits", linkAt(link), line, -6, clip(digits, mostDigits))
				p.close("g")
			}
		}
		p.close("g")
	}}
}

func describeChange(before, after string) string {
	switch {
	case before == "":
		return "added"
	case after == "":
		return "ends"
	}
	return "changed"
}
