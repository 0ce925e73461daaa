package form

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// A slot is one value of the struct that a form edits.
type slot struct {
	path  string // as in JSON: exchanges[1].adds
	value reflect.Value
	tag   reflect.StructTag
	topic string
	key   string // within value, if that is a map
}

func (s slot) list(tag string) []string {
	return strings.FieldsFunc(s.tag.Get(tag), func(r rune) bool { return r == '|' })
}

// fields returns the slots of a struct, or of the struct that s points to.
func (s slot) fields() []slot {
	v := reflect.Indirect(s.value)
	if v.Kind() != reflect.Struct {
		return nil
	}
	var all []slot
	for i := range v.NumField() {
		f := v.Type().Field(i)
		name, _, _ := strings.Cut(f.Tag.Get("json"), ",")
		child := slot{path: strings.TrimPrefix(s.path+"."+name, "."), value: v.Field(i), tag: f.Tag, topic: f.Tag.Get("topic")}
		if child.topic == "" {
			child.topic = s.topic
		}
		if f.Anonymous {
			child.path = s.path
			all = append(all, child.fields()...)
		} else if f.IsExported() {
			all = append(all, child)
		}
	}
	return all
}

// inside returns the slots that s is made of.
func (s slot) inside() []slot {
	var all []slot
	switch {
	case s.value.Kind() == reflect.Map && s.key == "":
		for _, key := range s.list("keys") {
			all = append(all, slot{s.path + "." + key, s.value, s.tag, s.topic, key})
		}
	case s.isList():
		for i := range s.value.Len() {
			all = append(all, slot{path: s.path + "[" + strconv.Itoa(i) + "]", value: s.value.Index(i), tag: s.tag, topic: s.topic})
		}
	default:
		return s.fields()
	}
	return all
}

func (s slot) isList() bool {
	return s.value.Kind() == reflect.Slice && s.value.Type().Elem().Kind() == reflect.Struct
}

// kind looks through a pointer.
func (s slot) kind() reflect.Kind {
	if t := s.value.Type(); t.Kind() == reflect.Pointer || s.key != "" {
		return t.Elem().Kind()
	}
	return s.value.Kind()
}

// find returns the slot at a path of root, which is a pointer to a struct.
func find(root any, path string) (slot, bool) {
	at := slot{value: reflect.ValueOf(root)}
	for at.path != path {
		inside := at.inside()
		i := slices.IndexFunc(inside, func(s slot) bool {
			rest, ok := strings.CutPrefix(path, s.path)
			return ok && (rest == "" || rest[0] == '.' || rest[0] == '[')
		})
		if i < 0 {
			return at, false
		}
		at = inside[i]
	}
	return at, true
}

// text is the slot's value as a control shows it. An absent one is empty.
func (s slot) text() string {
	v := reflect.Indirect(s.value)
	if s.key != "" {
		v = v.MapIndex(reflect.ValueOf(s.key))
	}
	switch v.Kind() {
	case reflect.String:
		return v.String()
	case reflect.Int:
		return strconv.FormatInt(v.Int(), 10)
	case reflect.Bool:
		return strconv.FormatBool(v.Bool())
	case reflect.Slice:
		return strings.Join(s.strings(), "\n")
	}
	return ""
}

func (s slot) strings() []string {
	var all []string
	for i := range s.value.Len() {
		all = append(all, s.value.Index(i).String())
	}
	return all
}

// set gives the slot what a control holds. Empty text makes it absent.
func (s slot) set(text string) error {
	var value reflect.Value
	switch s.kind() {
	case reflect.String:
		value = reflect.ValueOf(text)
	case reflect.Bool:
		value = reflect.ValueOf(text != "")
	case reflect.Slice:
		var lines []string
		for line := range strings.Lines(text) {
			if line = strings.TrimSpace(line); line != "" {
				lines = append(lines, line)
			}
		}
		value = reflect.ValueOf(lines)
	case reflect.Int:
		if text = strings.TrimSpace(text); text != "" {
			n, err := strconv.ParseInt(text, 10, 32)
			if errors.Is(err, strconv.ErrRange) {
				return fmt.Errorf("%.20s is too large", text)
			} else if err != nil {
				return fmt.Errorf("%.20q is not a whole number", text)
			}
			value = reflect.ValueOf(int(n))
		}
	default:
		return errors.New("this is not a single value")
	}
	s.put(value)
	return nil
}

// put stores a value, or with an invalid one, none.
func (s slot) put(value reflect.Value) {
	switch t := s.value.Type(); {
	case s.key != "":
		if s.value.IsNil() {
			s.value.Set(reflect.MakeMap(t))
		}
		s.value.SetMapIndex(reflect.ValueOf(s.key), value)
	case !value.IsValid():
		s.value.SetZero()
	case t.Kind() == reflect.Pointer:
		s.value.Set(reflect.New(t.Elem()))
		s.value.Elem().Set(reflect.Indirect(value).Convert(t.Elem()))
	default:
		s.value.Set(value.Convert(t))
	}
}

// tick adds a choice to a list of them, or takes it out, and keeps them in the tag's order.
func (s slot) tick(choice string, on bool) {
	had := s.strings()
	s.put(reflect.ValueOf(slices.DeleteFunc(s.list("choices"), func(c string) bool {
		return c == choice && !on || c != choice && !slices.Contains(had, c)
	})))
}

// add appends to a list, or brings an optional block into being. Fresh may be nil.
func (s slot) add(fresh any) {
	value := reflect.ValueOf(fresh)
	if fresh == nil {
		value = reflect.Zero(s.value.Type().Elem())
	}
	if s.isList() {
		value = reflect.Append(s.value, value)
	}
	s.put(value)
}

// remove takes out an optional block or an element of a list.
func remove(root any, path string) {
	if open := strings.LastIndexByte(path, '['); open >= 0 && strings.HasSuffix(path, "]") {
		list, _ := find(root, path[:open])
		i, _ := strconv.Atoi(path[open+1 : len(path)-1])
		list.value.Set(reflect.AppendSlice(list.value.Slice(0, i), list.value.Slice(i+1, list.value.Len())))
	} else if s, ok := find(root, path); ok {
		s.value.SetZero()
	}
}
