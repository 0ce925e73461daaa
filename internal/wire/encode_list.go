package wire

import (
	"cmp"
	"slices"
	"strings"
)

// memberFor returns the member of a set that an entry stands for, or nil.
func memberFor(set *Set, c *entry) *Parameter {
	key := keyOf(c.label)
	if key == set.unknown.Key {
		return set.unknown
	}
	return set.byKey(key)
}

func (e *encoder) list(g *writing, set *Set) {
	for _, c := range g.entry.all() {
		if c.used == e.pass || e.stopped() {
			continue
		}
		if c.untouched != nil {
			e.use(c)
			e.out = append(e.out, c.untouched.Octets()...)
			e.pos = 8 * len(e.out)
			continue
		}
		p := memberFor(set, c)
		if p == nil {
			continue
		}
		code := e.protocol.code(p, p.Code)
		if p == set.unknown {
			given := c.child(set.Header[0].key)
			if !given.hasValue() {
				e.fail(c, joinPath(e.pathOf(g), c.label), "the tables do not have this entry, so give its code in its field ."+set.Header[0].key)
				return
			}
			code, _ = parseNumber(given.value)
		}
		header := set.header(code)
		if len(header) > 1 {
			presetInstructions(c, set, p)
		}
		e.parameter(g, c.label, p, header)
	}
}

// presetInstructions gives a parameter its usual header values, unless it has its own.
func presetInstructions(c *entry, set *Set, p *Parameter) {
	lines := cmp.Or(p.Instructions, set.Instructions)
	for line := range strings.Lines(lines) {
		path, _, _ := splitLine(line)
		first, _, _ := strings.Cut(path, ".")
		inHeader := slices.ContainsFunc(set.Header, func(f *Field) bool { return f.key == first })
		if first != "" && (!inHeader || c.child(first) != nil) {
			return
		}
	}
	for _, f := range set.Header {
		if c.child(f.key).child(truncated.key) != nil {
			return
		}
	}
	c.setLines(lines)
}

func (e *encoder) parameter(parent *writing, label string, p *Parameter, header []*Field) {
	g := e.open(parent, label)
	if len(header) > 0 && header[0].kind == kindCode {
		if code := e.protocol.code(p, p.Code); p.HalfCode {
			e.leaf(&g, halfCode(header[0]), code>>4)
		} else {
			e.leaf(&g, header[0], code)
		}
		header = header[1:]
	}
	e.fields(&g, header)
	e.fields(&g, p.Fields)
	e.close(&g)
}
