// Package form draws a form for a struct from its tags, so that a new setting
// needs no change to the page. Package scenario describes the tags.
package form

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/view"
)

// A Form edits a struct. Its actions are Area.set, .slide, .tick, .add and .drop.
type Form struct {
	Area  string
	Shows func(path, topic string) bool // nil shows every field
	Fresh func(path string) any         // a new list element or block; nil for the zero value

	Word func(choice string) string // words a choice; nil shows it as it is

	Entry func(path string) Entry // describes a map's entry; nil shows each under its key

	// Fault and Reason say what is wrong, and at which path.
	Fault, Reason string

	typing, text string // a control's path, and its text as the user has it
	typed        bool
	sliding      slide
}

// An Entry is how one value is shown.
type Entry struct {
	Label, Default, Help string

	Rare   bool // it is put away under "More"
	Hidden bool
}

// Topics lists the topics of the fields of the struct at path.
func Topics(root any, path string) []string {
	s, _ := find(root, path)
	var topics []string
	for _, field := range s.flat() {
		topics = append(topics, field.topic)
	}
	return topics
}

// Label returns the words for the value at a path, or for the nearest block around it that has some.
func (f *Form) Label(root any, path string) string {
	s, _ := find(root, path)
	return f.describe(s).Label
}

func (f *Form) describe(s slot) Entry {
	switch {
	case s.key == "":
		return Entry{Label: s.tag.Get("label"), Default: s.tag.Get("default"), Help: s.tag.Get("help")}
	case f.Entry == nil:
		return Entry{Label: s.key}
	}
	return f.Entry(s.path)
}

// flat returns a struct's fields, with those of its plain structs in their place.
func (s slot) flat() []slot {
	var all []slot
	for _, field := range s.fields() {
		switch {
		case field.tag.Get("form") == "-":
		case field.value.Kind() == reflect.Struct:
			all = append(all, field.flat()...)
		default:
			all = append(all, field)
		}
	}
	return all
}

// Render draws the fields of the struct at path: those of the given topics, or with none given, all.
func (f *Form) Render(root any, path string, topics ...string) g.Node {
	s, _ := find(root, path)
	return f.block(s, topics)
}

func (f *Form) block(s slot, topics []string) g.Node {
	// What takes a whole row goes after what shares one, and the rare settings go last.
	var small, wide, last g.Group
	for _, field := range s.flat() {
		switch kind := field.kind(); {
		case topics != nil && !slices.Contains(topics, field.topic), f.Shows != nil && !f.Shows(s.path, field.topic):
		case field.tag.Get("form") == "last":
			last = append(last, f.field(field))
		case kind == reflect.String || kind == reflect.Int || kind == reflect.Bool:
			small = append(small, f.field(field))
		default:
			wide = append(wide, f.field(field))
		}
	}
	return view.Box("form", small, wide, last)
}

func (f *Form) field(s slot) g.Node {
	label := s.tag.Get("label")
	var parts g.Group
	switch {
	case s.isList():
		for i, item := range s.inside() {
			parts = append(parts, view.Box("item", f.block(item, nil),
				view.IconButton("close", "Remove entry "+strconv.Itoa(i+1)+" of "+label, f.Area+".drop", item.path), f.refusal(item)))
		}
		parts = append(parts, view.Button("Add to "+label, f.Area+".add", s.path, h.Class("quiet with-icon i-add")))
	case s.kind() == reflect.Struct && s.value.IsNil():
		parts = append(parts, view.Button("Set up "+label, f.Area+".add", s.path))
	case s.kind() == reflect.Struct:
		parts = append(parts, f.block(s, nil), view.Button("Remove "+label, f.Area+".drop", s.path, h.Class("quiet with-icon i-close")))
	case s.kind() == reflect.Map:
		parts = f.entries(s)
	case s.kind() == reflect.Slice && s.tag.Get("choices") != "":
		for _, choice := range s.list("choices") {
			parts = append(parts, view.Checkbox(f.word(choice), f.Area+".tick", s.path+" "+choice, slices.Contains(s.strings(), choice)))
		}
		parts = g.Group{view.Box("ticks", parts)}
	default:
		return f.setting(s, f.describe(s))
	}
	grade := s.tag.Get("grade")
	return h.FieldSet(h.Legend(g.Text(label+" "), view.Tag("grade "+grade, grade), view.Tag("help", s.tag.Get("help"))), parts, f.refusal(s))
}

// entries draws the entries of a map.
func (f *Form) entries(s slot) g.Group {
	var common, rare g.Group
	anySet := false
	for _, item := range s.inside() {
		switch entry := f.describe(item); {
		case entry.Hidden:
		case entry.Rare:
			anySet = anySet || item.text() != ""
			rare = append(rare, f.setting(item, entry))
		default:
			common = append(common, f.setting(item, entry))
		}
	}
	return g.Group{view.Box("form keys", common),
		g.If(rare != nil, h.Details(h.ID(f.Area+"-"+s.path), g.If(anySet, g.Attr("open")), view.Line("summary", "More"), view.Box("form keys", rare)))}
}

func (f *Form) refusal(s slot) g.Node {
	if f.Fault != s.path && (s.isList() || !strings.HasPrefix(f.Fault, s.path+"[")) {
		return nil
	}
	return view.Line("p", view.Sentence(f.Reason), h.ID(f.Area+"-refusal"), h.Class("refusal"))
}
