// Package cdvt is the cell delay variation tolerance of Q.2723.5. That text says who
// updates, checks and releases. It leaves the arithmetic open, so that is the product's model.
package cdvt

import (
	"github.com/isuplab/isuplab/internal/sim/node"
	"github.com/isuplab/isuplab/internal/sim/user"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// Key is the parameter in B-ISUP, and Descriptor the element in DSS2.
const (
	Key        = "cdvt"
	Descriptor = "cdvt-descriptor"
)

// MaxValue is the most microseconds that can be signalled.
const MaxValue = 1<<24 - 1

// A Tolerance is one of the rates that a CDVT can be given for.
type Tolerance struct {
	Name, ForwardKey, BackwardKey string

	capabilities []int // the transfer capabilities that allow it; nil for all
}

// The codes of the transfer capabilities that have more than one tolerance.
const sbr1, sbr1Timed, sbr2, sbr3, abtDT, abtIT = 0x0B, 0x13, 0x14, 0x15, 0x10, 0x11

// Tolerances lists them all. The first is part of every call.
var Tolerances = []*Tolerance{
	{"PCR (CLP 0+1)", "forward-pcr01", "backward-pcr01", nil},
	{"SCR (CLP 0+1)", "forward-scr01", "backward-scr01", []int{sbr1, sbr1Timed, abtDT, abtIT}},
	{"SCR (CLP 0)", "forward-scr0", "backward-scr0", []int{sbr2, sbr3}},
	{"RM cells", "forward-rm", "backward-rm", []int{abtDT, abtIT}},
}

// Extension is the [node.Extension] of the parameter.
func Extension(passedOn, known bool, _ string) string {
	switch {
	case passedOn:
		return ""
	case known:
		return "Q.2723.5 Appendix I"
	}
	return "Q.2723.5 §10.1 and Appendix I"
}

// AtUser gives a user's SETUP and CONNECT their tolerances, by key.
func AtUser(setup, answer map[string]int) user.Feature {
	return &terminal{setup: setup, answer: answer}
}

type terminal struct {
	user.NoHooks
	setup, answer map[string]int
}

func (t *terminal) OnSetup(side *node.Side, out *node.Outgoing) {
	if side.Link.Protocol != tables.DSS2 || len(t.setup) == 0 {
		return
	}
	write(out, t.setup)
	out.Say(node.Standard.Say("Q.2723.5 §5.1.1", "The forward CDVT describes the cells that this user sends. "+
		"The backward CDVT is the most that this user accepts.").About(Descriptor))
}

func (t *terminal) OnAnswer(_ *node.Side, _ *wire.Message, answer *node.Outgoing) {
	write(answer, t.answer)
}

func write(out *node.Outgoing, values map[string]int) {
	for _, t := range Tolerances {
		for _, key := range []string{t.ForwardKey, t.BackwardKey} {
			if value, given := values[key]; given {
				out.Draft.SetInt(Descriptor+"."+key, value)
			}
		}
	}
}
