package joins

import (
	"cmp"
	"strings"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/wire"
)

// exchange says where a hop happens: "At the originating exchange (DSS2 to B-ISUP). ".
func (b Board) exchange(hop int) string {
	from := b.Panes[hop].Message.Protocol.Name
	switch {
	case hop+1 < len(b.Panes):
		return "At " + exchangeOf(b.Places[hop+1]) + " (" + from + " to " + b.Panes[hop+1].Message.Protocol.Name + "). "
	case hop == 0:
		return "At " + exchangeOf(b.Places[0]) + ". "
	}
	return "At the exchange that receives the " + from + " " + b.Panes[hop].Message.Name() + ". "
}

// exchangeOf takes the preposition off a place: "out of A" gives "A".
func exchangeOf(place string) string {
	for _, preposition := range []string{"to ", "from ", "into ", "within ", "out of "} {
		if name, found := strings.CutPrefix(place, preposition); found {
			return name
		}
	}
	return place
}

// valueOf words a field's value with its unit and meaning: "1 (international number)".
func valueOf(n *wire.Node) string {
	const longest = 40
	value := cmp.Or(n.Get(""), "empty")
	if len(value) > longest {
		value = value[:longest] + "…"
	}
	if n.Unit() != "" {
		value += " " + n.Unit()
	}
	if meaning := n.Meaning(); meaning != "" && meaning != value {
		value += " (" + meaning + ")"
	}
	return value
}

// named words a field with its value, or a group by its name alone.
func named(n *wire.Node) string {
	name := n.Name()
	if !n.IsLeaf() {
		return name
	}
	return name + " = " + valueOf(n)
}

// statement says what a field becomes, by the table alone.
func statement(f q2650.Field) string {
	to := named(f.To)
	if f.Draft == q2650.InReply {
		to += " in the " + f.Message.Name() + " that goes back"
	} else if f.Draft > 0 {
		to += " in a further " + f.Message.Name()
	}
	switch {
	case f.From == nil:
		return "The exchange generates " + to + "."
	case !f.Copied:
		return named(f.From) + " becomes " + to + "."
	case f.From.Name() == f.To.Name() && f.Draft == 0:
		return "The mapping copies " + to + "."
	}
	return "The mapping copies " + named(f.From) + " to " + to + "."
}

// laterChanges says how a message differs from what the table gave, at and below a path. The cause
// may be the exchange's own procedures or the user's edit, so the words name neither.
func laterChanges(mapped, shown *wire.Message, path string) []string {
	before, after := mapped.Find(path), shown.Find(path)
	switch {
	case before == nil:
		return nil
	case after == nil:
		return []string{before.Name() + " is removed afterwards."}
	}
	var changes []string
	for old := range before.Leaves() {
		switch now := shown.Find(old.Path()); {
		case q2650.Frames(old):
		case now == nil:
			changes = append(changes, old.Name()+" is removed afterwards.")
		case now.Get("") != old.Get(""):
			changes = append(changes, old.Name()+" is changed afterwards, from "+valueOf(old)+" to "+valueOf(now)+".")
		}
	}
	for now := range after.Leaves() {
		if !q2650.Frames(now) && mapped.Find(now.Path()) == nil {
			changes = append(changes, named(now)+" is added afterwards.")
		}
	}
	return changes
}
