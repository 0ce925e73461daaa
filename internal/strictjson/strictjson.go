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
	"reflect"
	"strconv"
	"strings"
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

// appendMembers appends the fields of the struct v, with embedded structs flattened.
func appendMembers(members []member, v reflect.Value) []member {
	t := v.Type()
	for i := range t.NumField() {
		field := t.Field(i)
		tag := field.Tag.Get("json")
		key, option, _ := strings.Cut(tag, ",")
		switch {
		case tag == "-":
		case field.Anonymous && key == "" && field.Type.Kind() == reflect.Struct:
			members = appendMembers(members, v.Field(i))
		case field.IsExported():
			if key == "" {
				key = field.Name
			}
			members = append(members, member{key, v.Field(i), option == "omitempty"})
		}
	}
	return members
}

func unsupported(v reflect.Value) string {
	return "strictjson: unsupported type " + v.Type().String()
}
