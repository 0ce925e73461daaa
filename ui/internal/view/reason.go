package view

import (
	g "maragu.dev/gomponents"

	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/wire"
)

// Reason shows what the simulator says, with its clause and how sure it is.
func Reason(reason node.Reason) g.Node {
	var basis g.Node
	switch reason.Basis {
	case node.Corroborated:
		basis = Badge(wire.Corroborated)
	case node.Model:
		basis = Tag("grade model", "our model")
	case node.Provisional:
		basis = Badge(wire.Provisional)
	}
	return g.Group{g.Text(reason.Text + " "), Tag("clause", reason.Clause), g.Text(" "), basis}
}
