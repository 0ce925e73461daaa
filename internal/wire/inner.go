package wire

// An Inner is an entry of a list within a parameter, such as a Q.931 element in an access transport.
type Inner struct {
	*Parameter
	Within         string // the name of the entry that holds the list
	Source         string // its Recommendation, or that of what encloses it
	Layout, Coding Grade  // of its fields and its code: the weakest of its own and those around it
}

// EachInner visits the entries of all lists within a parameter, at any depth.
func (m *Parameter) EachInner(visit func(Inner)) {
	eachInner(m.Fields, Inner{Within: m.Name, Source: m.Ref, Layout: m.Grade}, visit)
}

func eachInner(fields []*Field, around Inner, visit func(Inner)) {
	for _, f := range fields {
		in := around
		if in.Layout = max(in.Layout, f.grade); f.ref != "" {
			in.Source = f.ref
		}
		eachInner(f.fields, in, visit)
		if f.kind != kindList {
			continue
		}
		for _, m := range f.set.Members {
			own := Inner{m, in.Within, in.Source, max(in.Layout, m.Grade), max(in.Layout, m.codeGrade())}
			if m.Ref != "" {
				own.Source = m.Ref
			}
			visit(own)
			own.Within = m.Name
			eachInner(m.Fields, own, visit)
		}
	}
}
