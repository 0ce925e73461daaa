package wire

import (
	"slices"
	"strings"
)

// HasPath reports whether some message of the protocol can have a path. If not, it may say which path was meant.
func (p *Protocol) HasPath(path string) (known bool, meant string) {
	fields, parent := slices.Concat(p.Circuit, p.Fields, []*Field{trailing}), ""
	for label := range strings.SplitSeq(path, ".") {
		if slices.ContainsFunc(fields, func(f *Field) bool { return f.kind == kindBody }) {
			fields = slices.Concat(fields, p.bodyFields())
		}
		below, found := fieldsBelow(slices.Concat(fields, suppliedFields), keyOf(label))
		if !found || label == "" {
			if near := p.nearKey(parent, keyOf(label)); near != "" {
				meant = joinPath(parent, near) + strings.TrimPrefix(path, joinPath(parent, label))
			}
			return false, meant
		}
		fields, parent = below, joinPath(parent, label)
	}
	return true, ""
}

// suppliedFields are those that the engine can add to a group, although its table does not list them.
var suppliedFields = []*Field{
	truncated, extraOctets, extension, filler, notInteger, shortBER, endOfContents, berForm, lengthTail,
}

// bodyFields returns all that can stand in the body of some message.
func (p *Protocol) bodyFields() []*Field {
	fields := []*Field{List(p.Parameters), opaqueContent}
	for _, t := range p.Messages {
		fields = append(fields, t.Fields...)
		if p.Pointers {
			pointers := pointerFields(t)
			fields = append(fields, &Field{kind: kindGroup, key: pointersGroup.key, fields: pointers}, endOfOptional)
			for _, pointer := range pointers {
				fields = append(fields, gapBefore(pointer))
			}
		}
	}
	return fields
}

// fieldsBelow returns all that can stand below a key, and whether these fields can give a group that key.
func fieldsBelow(fields []*Field, key string) (below []*Field, found bool) {
	eachKey(fields, func(own string, inner []*Field) {
		if own == key {
			below, found = append(below, inner...), true
		}
	})
	return below, found
}

// CutShort reports whether the node stands for a field that the octets end inside.
func (n *Node) CutShort() bool { return len(n.Children) > 0 && n.Children[0].field == truncated }
