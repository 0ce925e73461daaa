// Package form draws a form for a struct from its tags, so that a new setting
// needs no change to the page. Package sim describes the tags.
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

// A Form edits a struct. Its actions are Area.set, .tick, .add and .drop.
type Form struct {
	Area  string
	Shows func(path, topic string) bool // nil shows every field
	Fresh func(path string) any         // a new list element or block; nil for the zero value

	Word func(choice string) string // words a choice; nil shows it as it is

	// Entry gives the default and the help of a map's entry, and whether to show it. Nil shows all, with neither.
	Entry func(path string) (preset, help string, shown bool)

	// Fault and Reason say what is wrong, and at which path.
	Fault, Reason string

	typing, text string // a control's path, and its text as the user has it
	typed        bool
}

// Handle applies an event to root, a pointer to a struct, and reports whether it did.
// Text that is not a value is left in its control, with the reason.
func (f *Form) Handle(root any, verb string, e view.Event) bool {
	path, choice, _ := strings.Cut(e.Arg, " ")
	s, ok := find(root, path)
	if !ok || path == "" {
		return false
	}
	f.typed = f.typing == path && view.Keystroke(f.text, e.Value)
	f.Clear()
	switch verb {
	case "set":
		f.typing, f.text = path, e.Value
		if err := s.set(e.Value); err != nil {
			f.Fault, f.Reason = path, err.Error()
			return false
		}
	case "tick":
		s.tick(choice, e.Value != "")
	case "add":
		var fresh any
		if f.Fresh != nil {
			fresh = f.Fresh(path)
		}
		s.add(fresh)
	case "drop":
		remove(root, path)
	default:
		return false
	}
	return true
}

// FocusAdded moves the focus to the first control of the block or list entry that an event added.
func FocusAdded(verb string, e view.Event, fx *view.Effects) {
	if verb == "add" {
		fx.Focus(`fieldset:has(> [data-arg="` + e.Arg + `"]) > div:last-of-type :is(input, select, textarea)`)
	}
}

// Typed reports whether the last event was one more keystroke in the same control.
func (f *Form) Typed() bool { return f.typed }

// Clear forgets what was being typed, and what was wrong.
func (f *Form) Clear() { f.typing, f.Fault, f.Reason = "", "", "" }

// Topics lists the topics of the fields of the struct at path.
func Topics(root any, path string) []string {
	s, _ := find(root, path)
	var topics []string
	for _, field := range s.flat() {
		topics = append(topics, field.topic)
	}
	return topics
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
	// What takes a whole row goes after what shares one.
	var small, wide g.Group
	for _, field := range s.flat() {
		switch kind := field.kind(); {
		case topics != nil && !slices.Contains(topics, field.topic), f.Shows != nil && !f.Shows(s.path, field.topic):
		case kind == reflect.String || kind == reflect.Int || kind == reflect.Bool:
			small = append(small, f.field(field))
		default:
			wide = append(wide, f.field(field))
		}
	}
	return view.Box("form", small, wide)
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
		for _, entry := range s.inside() {
			preset, help, shown := "", "", true
			if f.Entry != nil {
				preset, help, shown = f.Entry(entry.path)
			}
			if shown {
				parts = append(parts, f.setting(entry, entry.key, preset, help))
			}
		}
		parts = g.Group{view.Box("form keys", parts)}
	case s.kind() == reflect.Slice && s.tag.Get("choices") != "":
		for _, choice := range s.list("choices") {
			parts = append(parts, view.Checkbox(f.word(choice), f.Area+".tick", s.path+" "+choice, slices.Contains(s.strings(), choice)))
		}
		parts = g.Group{view.Box("ticks", parts)}
	default:
		return f.setting(s, label, s.tag.Get("default"), s.tag.Get("help"))
	}
	grade := s.tag.Get("grade")
	return h.FieldSet(h.Legend(g.Text(label+" "), view.Tag("grade "+grade, grade), view.Tag("help", s.tag.Get("help"))), parts, f.refusal(s))
}

func (f *Form) refusal(s slot) g.Node {
	if f.Fault != s.path && (s.isList() || !strings.HasPrefix(f.Fault, s.path+"[")) {
		return nil
	}
	return view.Line("p", view.Sentence(f.Reason), h.ID(f.Area+"-refusal"), h.Class("refusal"))
}

func (f *Form) setting(s slot, label, preset, help string) g.Node {
	id, text := f.Area+"-"+s.path, s.text()
	if f.typing == s.path {
		text = f.text
	}
	refusal, described := f.refusal(s), id+"-help"
	if refusal != nil {
		described = f.Area + "-refusal"
	}
	common := g.Group{h.ID(id), h.Data("setting", s.path), g.If(refusal != nil, h.Aria("invalid", "true")),
		g.If(refusal != nil || help != "", h.Aria("describedby", described))}
	note := g.If(help != "", view.Line("p", help, h.ID(id+"-help"), h.Class("help")))
	if s.kind() == reflect.Bool {
		on := s.text() == "true" || s.text() == "" && preset == "true"
		return view.Box("setting", view.Checkbox(label, f.Area+".set", s.path, on, common), refusal, note)
	}
	common = append(common, view.On(f.Area+".set", s.path))
	class, control := "setting", h.Input(common, h.Value(text), h.Placeholder(preset), view.Plain, g.If(s.kind() == reflect.Int, g.Attr("inputmode", "numeric")))
	if choices := s.list("choices"); len(choices) > 0 {
		control = h.Select(common, f.options(choices, text, preset))
	} else if s.kind() == reflect.Slice || s.tag.Get("form") == "text" {
		class, control = "setting wide", h.Textarea(common, h.Rows("3"), view.Plain, g.Text("\n"+text))
	}
	return view.Box(class, view.Line("label", label, h.For(id)), view.Box("value", control, view.Tag("unit", s.tag.Get("unit"))), refusal, note)
}

func (f *Form) word(choice string) string {
	if f.Word == nil {
		return choice
	}
	return f.Word(choice)
}

func (f *Form) options(choices []string, value, preset string) g.Node {
	if value == "" {
		value = preset
	}
	if !slices.Contains(choices, value) {
		choices = append(choices, value)
	}
	var list g.Group
	for _, choice := range choices {
		list = append(list, view.Option(choice, f.word(choice), choice == value))
	}
	return list
}
