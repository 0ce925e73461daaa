package lesson

import (
	"encoding/hex"
	"reflect"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/sim"
	"github.com/isuplab/isuplab/internal/sim/scenario"
	"github.com/isuplab/isuplab/internal/wire"
)

// Work is what one view holds: a message, a message and its mappings, or a call.
type Work struct {
	Messages []*wire.Message // the user's, and then what it is mapped to
	Options  *q2650.Options  // if it is mapped
	Retouch  bool            // a mapped message was edited

	Scenario *scenario.Scenario
	Result   *sim.Result

	inputs []*fact
	byPath map[string]*fact
}

// A fact is a value that can be required or changed.
type fact struct {
	path, title, value string
	node               *wire.Node // words it, if it is a field
}

// isSetting reports whether the user sets the fact, and not as a field.
func (f *fact) isSetting() bool { return f.path != "" && f.node == nil }

func (f *fact) name() string {
	if f.node != nil {
		return f.title + f.node.Title()
	}
	return f.title
}

func (f *fact) worded() string {
	switch n := f.node; {
	case n == nil && f.value == "true":
		return "on"
	case n == nil && f.value == "false":
		return "off"
	case n == nil || n.Meaning() == "":
		return f.value
	case n.Unit() != "" && strings.HasPrefix(n.Meaning(), f.value+" "):
		return n.Meaning()
	}
	return f.value + " (" + f.node.Meaning() + ")"
}

func (f *fact) equals(other *fact) bool {
	return f == other || f != nil && other != nil && f.value == other.value
}

// subject says what the work is about.
func (w *Work) subject() string {
	if len(w.Messages) == 0 {
		return "a call"
	}
	m := w.Messages[0]
	if w.Options != nil {
		return "the mapping of " + m.Protocol.Name + " " + m.Name()
	}
	return m.Protocol.Name + " " + m.Name()
}

// Place names a step as a requirement's In does.
func Place(r *sim.Result, s *sim.Step) string {
	return s.Name + " from " + r.Nodes[s.From].Name + " to " + r.Nodes[s.To].Name
}

// find returns what a requirement is about, or nil.
func (w *Work) find(in, field string) *fact {
	var m *wire.Message
	title := in
	if r := w.Result; r != nil {
		switch failed := r.Outcome != sim.Answered; {
		case in != "":
		case field == "outcome":
			return &fact{title: "The outcome", value: r.Outcome}
		case field == "cause" && failed:
			return &fact{title: "The cause value", value: strconv.Itoa(r.Cause)}
		case field == "released-by" && failed:
			return &fact{title: "The node that releases", value: r.ReleasedBy}
		}
		for i := 0; in != "" && m == nil && i < len(r.Steps); i++ {
			if Place(r, &r.Steps[i]) == in {
				m = r.Steps[i].Message
			}
		}
	}
	for i, stage := range []string{"", "second", "third"} {
		if stage == in && i < len(w.Messages) {
			m = w.Messages[i]
			title = m.Protocol.Name + " " + m.Name() + []string{" in", "", " out"}[i]
		}
	}
	if m != nil && field == "" {
		return &fact{title: title, value: m.Name()}
	}
	if m != nil && m.Find(field) != nil {
		if title += " › "; in == "" {
			title = ""
		}
		return &fact{title: title, value: m.Get(field), node: m.Find(field)}
	}
	if in != "" {
		return nil
	}
	w.given()
	return w.byPath[field]
}

// given lists all that the user can set and has set.
func (w *Work) given() []*fact {
	if w.byPath != nil {
		return w.inputs
	}
	w.byPath = map[string]*fact{}
	if len(w.Messages) > 0 {
		for n := range w.Messages[0].Root.Leaves() {
			if !n.Computed() || n.Overridden {
				w.note(n.Path(), "", n.Value, n)
			}
		}
	}
	if w.Retouch {
		w.note("edits", "An edit of a mapped message", "made", nil)
	}
	w.noteSettings("", "", "", reflect.ValueOf(w.Options))
	w.noteSettings("", "", "", reflect.ValueOf(w.Scenario))
	if w.Result != nil {
		for i := range w.Result.Steps {
			w.noteEdits(&w.Result.Steps[i])
		}
	}
	return w.inputs
}

func (w *Work) note(path, title, value string, n *wire.Node) {
	f := &fact{path, strings.TrimPrefix(title, " › "), value, n}
	w.inputs, w.byPath[path] = append(w.inputs, f), f
}

func (w *Work) noteEdits(s *sim.Step) {
	for _, c := range s.Edits() {
		n, value := c.Before, "removed"
		if c.After != nil {
			if n, value = c.After, c.After.Value; !n.IsLeaf() {
				value = hex.EncodeToString(n.Octets())
			}
		}
		w.note("edits["+strconv.Itoa(s.Link())+"]."+s.Original.Name()+"."+c.Path, "The edit in flight of "+Place(w.Result, s)+" › ", value, n)
	}
}

// noteSettings notes each setting that is not at its default, by its path in JSON and its label in the form.
func (w *Work) noteSettings(path, title string, tag reflect.StructTag, v reflect.Value) {
	if !v.IsValid() || v.IsZero() {
		return
	}
	value := ""
	switch v = reflect.Indirect(v); v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			t := v.Type().Field(i).Tag
			key, _, _ := strings.Cut(t.Get("json"), ",")
			if label := t.Get("label"); key != "edits" && key != "version" && t.Get("topic") != "about" {
				w.noteSettings(strings.TrimPrefix(path+"."+key, "."), strings.TrimSuffix(title+" › "+label, " › "), t, v.Field(i))
			}
		}
	case reflect.Map:
		for key := range strings.SplitSeq(tag.Get("keys"), "|") {
			if n := v.MapIndex(reflect.ValueOf(key)); n.IsValid() {
				w.note(path+"."+key, title+" › "+w.Scenario.DescribeEntry(path+"."+key).Label, strconv.FormatInt(n.Int(), 10), nil)
			}
		}
	case reflect.Slice:
		for i := range v.Len() {
			if v.Index(i).Kind() == reflect.String {
				value = strings.TrimPrefix(value+", "+v.Index(i).String(), ", ")
				continue
			}
			name := title + " " + strconv.Itoa(i+1)
			if path == "links" {
				name = "The link from " + w.Result.Nodes[i].Name + " to " + w.Result.Nodes[i+1].Name
			} else if path == "exchanges" {
				name = "Exchange " + w.Scenario.Exchanges[i].Name
			}
			w.noteSettings(path+"["+strconv.Itoa(i)+"]", name, "", v.Index(i))
		}
	case reflect.Int:
		value = strconv.FormatInt(v.Int(), 10)
	case reflect.Bool:
		value = strconv.FormatBool(v.Bool())
	default:
		value = v.String()
	}
	if value != "" && value != tag.Get("default") {
		w.note(path, title, value, nil)
	}
}

// changes lists the paths at which the user's own values differ from those of other work.
func (w *Work) changes(from *Work) []string {
	var paths []string
	before := from.given()
	for _, f := range w.given() {
		if !f.equals(from.byPath[f.path]) {
			paths = append(paths, f.path)
		}
	}
	for _, f := range before {
		if w.byPath[f.path] == nil {
			paths = append(paths, f.path)
		}
	}
	return paths
}
