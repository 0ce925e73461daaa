package wire

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/spelling"
)

// nearKey returns the key below path that a mistyped one most resembles, if any.
func (p *Protocol) nearKey(path, typo string) string {
	fields := slices.Concat([]*Field{List(p.Parameters)}, p.Circuit, p.Fields)
	if path != "" {
		for label := range strings.SplitSeq(path, ".") {
			var below []*Field
			eachKey(fields, func(key string, own []*Field) {
				if key == keyOf(label) {
					below = append(below, own...)
				}
			})
			fields = below
		}
	}
	best, least := "", len(typo)/3+1
	eachKey(fields, func(key string, _ []*Field) {
		if key != typo && len(typo) < 80 {
			if d := spelling.Distance(key, typo); d < least {
				best, least = key, d
			}
		}
	})
	return best
}

// eachKey visits the keys that these fields can give a group, each with the fields below it.
func eachKey(fields []*Field, visit func(key string, below []*Field)) {
	for _, f := range fields {
		switch {
		case f.kind.labelled():
			visit(f.key, f.fields)
		case f.kind == kindList:
			for _, m := range f.set.Members {
				visit(m.Key, slices.Concat(f.set.Header, m.Fields))
			}
			visit(f.set.unknown.Key, slices.Concat(f.set.Header, f.set.unknown.Fields))
		default:
			eachKey(f.fields, visit)
		}
	}
}
