package wire

import "slices"

// Meanings returns the named values of all fields that have one key, and reports whether the table has that key.
func (p *Protocol) Meanings(key string) (meanings []Choice, found bool) {
	var search func(fields []*Field)
	search = func(fields []*Field) {
		for _, f := range fields {
			if f.key == key {
				found = true
				for _, v := range f.values.all() {
					meanings = append(meanings, Choice{v.low, v.high, v.words(), v.provisional})
				}
			}
			search(f.fields)
			if f.kind != kindList {
				continue
			}
			search(f.set.Header)
			for _, m := range f.set.Members {
				found = found || m.Key == key
				search(m.Fields)
			}
		}
	}
	search(slices.Concat([]*Field{List(p.Parameters)}, p.Circuit, p.Fields))
	return meanings, found
}
