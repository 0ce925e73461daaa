package strictjson

import (
	"reflect"
	"strconv"
	"strings"

	"github.com/isuplab/isuplab/internal/spelling"
	"github.com/isuplab/isuplab/internal/textfile"
)

// Unmarshal reads one JSON value, in any encoding that [textfile.Decode] knows,
// into the pointer v. What is absent or null keeps the value it had, so v may
// hold defaults. Unknown and repeated keys are refused. The error is an [*Error].
func Unmarshal(data []byte, v any) error {
	r := reader{text: textfile.Decode(data)}
	r.value(reflect.ValueOf(v).Elem())
	if r.peek(); r.pos < len(r.text) {
		r.expected("the end of the text")
	}
	if r.err != nil {
		return r.err
	}
	return nil
}

func (r *reader) null() bool {
	if r.word() != "null" {
		return false
	}
	r.pos += len("null")
	return true
}

func (r *reader) value(v reflect.Value) {
	if r.null() {
		return
	}
	switch kind := v.Kind(); {
	case v.Type() == rawType:
		start := r.pos
		r.skip()
		v.SetString(r.text[start:r.pos])
	case kind == reflect.Pointer:
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		r.value(v.Elem())
	case kind == reflect.Struct:
		r.structure(v)
	case kind == reflect.Map:
		r.dictionary(v)
	case kind == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 0, 0))
		r.items('[', ']', func(string) {
			if !r.null() {
				v.Set(reflect.Append(v, reflect.Zero(v.Type().Elem())))
				r.value(v.Index(v.Len() - 1))
			}
		})
	case kind == reflect.String:
		if r.peek() != '"' {
			r.expected("text in double quotes")
			return
		}
		v.SetString(r.quoted())
	case kind == reflect.Bool:
		word := r.word()
		if word != "true" && word != "false" {
			r.expected("true or false")
			return
		}
		v.SetBool(word == "true")
		r.pos += len(word)
	case v.CanInt() || v.CanUint():
		r.integer(v)
	default:
		panic(unsupported(v))
	}
}

func (r *reader) structure(v reflect.Value) {
	members := membersOf(v)
	r.items('{', '}', func(key string) {
		for _, m := range members {
			if m.key == key {
				r.value(m.value)
				return
			}
		}
		r.fail("unknown key" + suggest(key, members))
	})
}

func (r *reader) dictionary(v reflect.Value) {
	t := v.Type()
	if v.IsNil() {
		v.Set(reflect.MakeMap(t))
	}
	r.items('{', '}', func(key string) {
		if !r.null() {
			k, element := reflect.New(t.Key()).Elem(), reflect.New(t.Elem()).Elem()
			k.SetString(key)
			r.value(element)
			v.SetMapIndex(k, element)
		}
	})
}

func (r *reader) integer(v reflect.Value) {
	word := r.word()
	digits, power, ok := decimal(word)
	if !ok || power < 0 {
		r.expected("a whole number")
		return
	}
	plain := "0" + digits + strings.Repeat("0", min(power, 20))
	if word[0] == '-' && digits != "" {
		plain = "-" + plain
	}
	var err error
	if v.CanInt() {
		var n int64
		n, err = strconv.ParseInt(plain, 10, v.Type().Bits())
		v.SetInt(n)
	} else {
		var n uint64
		n, err = strconv.ParseUint(plain, 10, v.Type().Bits())
		v.SetUint(n)
	}
	switch {
	case err == nil:
		r.pos += len(word)
	case word[0] != '-':
		r.fail(clip(word) + " is too large")
	case v.CanInt():
		r.fail(clip(word) + " is too far below zero")
	default:
		r.expected("a whole number of 0 or more")
	}
}

// suggest names the known key nearest to a misspelt one, or else all of them.
func suggest(key string, members []member) string {
	key = strings.ToLower(clip(key))
	nearest, least := "", min(len(key)/3, 3)+2
	var keys []string
	for _, m := range members {
		keys = append(keys, m.key)
		if d := spelling.Distance(key, strings.ToLower(m.key)); d < least {
			nearest, least = m.key, d
		}
	}
	if nearest != "" {
		return `; did you mean "` + nearest + `"?`
	}
	return "; the keys here are " + strings.Join(keys, ", ")
}
