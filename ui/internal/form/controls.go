package form

import (
	"cmp"
	"reflect"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/isuplab/isuplab/ui/internal/view"
)

func (f *Form) setting(s slot, entry Entry) g.Node {
	label, preset, help := entry.Label, entry.Default, entry.Help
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
	class, control := "setting", h.Input(common, h.Value(text), h.Placeholder(cmp.Or(preset, s.tag.Get("empty"))),
		view.Plain, g.If(s.kind() == reflect.Int, g.Attr("inputmode", "numeric")))
	if choices := s.list("choices"); len(choices) > 0 {
		control = h.Select(common, f.options(choices, text, preset))
	} else if s.kind() == reflect.Slice || s.tag.Get("form") == "text" {
		class, control = "setting wide", h.Textarea(common, h.Rows("3"), view.Plain, g.Text("\n"+text))
	}
	slider := f.slider(s, entry)
	if slider != nil {
		class += " slides"
	}
	return view.Box(class, view.Line("label", label, h.For(id)), slider, view.Box("value", control, view.Tag("unit", s.tag.Get("unit"))), refusal, note)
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
