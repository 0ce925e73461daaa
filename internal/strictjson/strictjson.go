// Package strictjson reads JSON that people write by hand, and says where a
// document is wrong by key path and line. It also writes JSON, and differs from
// encoding/json there too: a nil slice or map is not null, and a string escapes
// only what it must.
//
// It handles structs (with `json:"name,omitempty"` and `json:"-"` tags, and
// embedded structs), pointers, slices, maps with string keys, strings, integers,
// booleans and [Raw]. Any other type is a programming mistake and panics.
package strictjson

import (
	"cmp"
	"reflect"
	"strconv"
	"strings"
	"sync"
)

// Raw is a JSON value kept as text, to be read later. Empty means absent.
type Raw string

var rawType = reflect.TypeFor[Raw]()

// Error says what is wrong with a document, and where.
type Error struct {
	Path   string // like exchanges[1].adds; empty at the top level
	Line   int    // from 1
	Reason string
}

func (e *Error) Error() string {
	line := "line " + strconv.Itoa(e.Line)
	if e.Path == "" {
		return line + ": " + e.Reason
	}
	return e.Path + " (" + line + "): " + e.Reason
}

// member is a key of an object and the Go value behind it.
type member struct {
	key       string
	value     reflect.Value
	omitEmpty bool
}

// membersOf returns the fields of the struct v, with embedded structs flattened.
func membersOf(v reflect.Value) []member {
	fields := fieldsOf(v.Type())
	members := make([]member, len(fields))
	for i, field := range fields {
		members[i] = member{field.key, v.FieldByIndex(field.index), field.omitEmpty}
	}
	return members
}

// structField is where a struct type keeps the value of a key.
type structField struct {
	key       string
	index     []int
	omitEmpty bool
}

// knownFields has the []structField of each type, because reading the tags takes longer than all else.
var knownFields sync.Map

func fieldsOf(t reflect.Type) []structField {
	if known, ok := knownFields.Load(t); ok {
		return known.([]structField)
	}
	var fields []structField
	for i := range t.NumField() {
		field := t.Field(i)
		tag := field.Tag.Get("json")
		key, option, _ := strings.Cut(tag, ",")
		switch {
		case tag == "-":
		case field.Anonymous && key == "" && field.Type.Kind() == reflect.Struct:
			for _, inner := range fieldsOf(field.Type) {
				inner.index = append([]int{i}, inner.index...)
				fields = append(fields, inner)
			}
		case field.IsExported():
			fields = append(fields, structField{cmp.Or(key, field.Name), field.Index, option == "omitempty"})
		}
	}
	knownFields.Store(t, fields)
	return fields
}

func unsupported(v reflect.Value) string {
	return "strictjson: unsupported type " + v.Type().String()
}
