package strictjson

import (
	"bytes"
	"cmp"
	"encoding/json"
	"reflect"
	"slices"
	"strconv"
	"unicode/utf8"
)

// Marshal writes v as compact JSON. Map keys are sorted, and a nil slice or map
// is written as an empty one. A value may also be held in an interface.
func Marshal(v any) []byte {
	return appendValue(nil, reflect.ValueOf(v))
}

// MarshalIndent is [Marshal] with a line for each value, indented by two
// spaces, and no line break at the end.
func MarshalIndent(v any) []byte {
	var indented bytes.Buffer
	mustBeJSON(json.Indent(&indented, Marshal(v), "", "  "))
	return indented.Bytes()
}

// mustBeJSON panics on the error of a [Raw] that is not JSON, which is a programming mistake.
func mustBeJSON(err error) {
	if err != nil {
		panic("strictjson: " + err.Error())
	}
}

// AppendString appends s as a JSON string. Invalid UTF-8 becomes U+FFFD.
func AppendString(dst []byte, s string) []byte {
	const hex = "0123456789abcdef"
	dst = append(dst, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case r == '\n':
			dst = append(dst, `\n`...)
		case r == '\r':
			dst = append(dst, `\r`...)
		case r == '\t':
			dst = append(dst, `\t`...)
		case r < ' ':
			dst = append(dst, '\\', 'u', '0', '0', hex[r>>4], hex[r&15])
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}

func appendValue(dst []byte, v reflect.Value) []byte {
	switch kind := v.Kind(); {
	case kind == reflect.Invalid || v.Type() == rawType && v.Len() == 0:
		return append(dst, "null"...)
	case v.Type() == rawType:
		compact := bytes.NewBuffer(dst)
		mustBeJSON(json.Compact(compact, []byte(v.String())))
		return compact.Bytes()
	case kind == reflect.Pointer || kind == reflect.Interface:
		return appendValue(dst, v.Elem())
	case kind == reflect.Struct:
		return appendObject(dst, membersOf(v))
	case kind == reflect.Map:
		return appendObject(dst, sortedMembers(v))
	case kind == reflect.Slice:
		dst = append(dst, '[')
		for i := range v.Len() {
			if i > 0 {
				dst = append(dst, ',')
			}
			dst = appendValue(dst, v.Index(i))
		}
		return append(dst, ']')
	case kind == reflect.String:
		return AppendString(dst, v.String())
	case kind == reflect.Bool:
		return strconv.AppendBool(dst, v.Bool())
	case v.CanInt():
		return strconv.AppendInt(dst, v.Int(), 10)
	case v.CanUint():
		return strconv.AppendUint(dst, v.Uint(), 10)
	}
	panic(unsupported(v))
}

func sortedMembers(v reflect.Value) []member {
	members := make([]member, 0, v.Len())
	for entry := v.MapRange(); entry.Next(); {
		members = append(members, member{key: entry.Key().String(), value: entry.Value()})
	}
	slices.SortFunc(members, func(a, b member) int { return cmp.Compare(a.key, b.key) })
	return members
}

func appendObject(dst []byte, members []member) []byte {
	dst = append(dst, '{')
	start := len(dst)
	for _, m := range members {
		if m.omitEmpty && isEmpty(m.value) {
			continue
		}
		if len(dst) > start {
			dst = append(dst, ',')
		}
		dst = appendValue(append(AppendString(dst, m.key), ':'), m.value)
	}
	return append(dst, '}')
}

// isEmpty follows omitempty in encoding/json: a struct is never empty.
func isEmpty(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Slice, reflect.Map:
		return v.Len() == 0
	case reflect.Struct:
		return false
	}
	return v.IsZero()
}
