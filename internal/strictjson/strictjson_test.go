package strictjson

import (
	"bytes"
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/textfile"
)

type (
	label  string
	common struct {
		Name label `json:"name"`
	}
	exchange struct {
		common
		Adds   int    `json:"adds,omitempty"`
		Limit  *uint8 `json:"limit,omitempty"`
		Shapes bool   `json:"shapes,omitempty"`
	}
	document struct {
		Exchanges []exchange         `json:"exchanges,omitempty"`
		Notes     map[label][]string `json:"notes,omitempty"`
		Next      *document          `json:"next"`
		Untagged  int64
		Hidden    int `json:"-"`
	}
)

var valid = []string{
	`{}`,
	` { "Untagged" : -9223372036854775808 , "next" : null } `,
	`{"exchanges":[{"name":"A","adds":-5,"limit":0,"shapes":true},{"limit":255}],"next":{"next":{}}}`,
	`{"notes":{"z":[],"a":["\"\\\/\n\r\t\u0001 \u00b5 µ \ud83d\udcde \ud83d \udcde\u0041 <{[,: ]}>\\"]}}`,
}

func TestAgreesWithEncodingJSON(t *testing.T) {
	for _, text := range valid {
		var got, want document
		if err := errors.Join(Unmarshal([]byte(text), &got), json.Unmarshal([]byte(text), &want)); err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s: read %+v, want %+v", text, got, want)
		}
		for indent, written := range map[string][]byte{"": Marshal(got), "  ": MarshalIndent(&got)} {
			var oracle bytes.Buffer
			encoder := json.NewEncoder(&oracle)
			encoder.SetEscapeHTML(false)
			encoder.SetIndent("", indent)
			if err := encoder.Encode(want); err != nil {
				t.Fatal(err)
			}
			if string(written)+"\n" != oracle.String() {
				t.Errorf("wrote %s\nwant  %s", written, &oracle)
			}
		}
	}
}

var invalid = map[string]string{
	"{\"exchanges\":[{},\n{\"adds\":\"fifty\"}]}": `exchanges[1].adds (line 2): expected a whole number, found "fifty"`,
	`{"exchanges":[{"add":1}]}`:                   `exchanges[0].add (line 1): unknown key; did you mean "adds"?`,
	`{"Hidden":1}`:                                `Hidden (line 1): unknown key; the keys here are exchanges, notes, next, Untagged`,
	`{"next":null,"next":{}}`:                     `next (line 1): this key appears twice`,
	`{"exchanges":[{"limit":256}]}`:               `exchanges[0].limit (line 1): 256 is too large`,
	`{"exchanges":[{"limit":-1}]}`:                `exchanges[0].limit (line 1): expected a whole number of 0 or more, found -1`,
	`{"exchanges":[{"shapes":1}]}`:                `exchanges[0].shapes (line 1): expected true or false, found 1`,
	`{"exchanges":{}}`:                            `exchanges (line 1): expected a list in [ ], found an object`,
	`{"Untagged":1e99999999999}`:                  `Untagged (line 1): 1e99999999999 is too large`,
	`{"Untagged":-1e19}`:                          `Untagged (line 1): -1e19 is too far below zero`,
	`{"Untagged":1.5}`:                            `Untagged (line 1): expected a whole number, found 1.5`,
	`{"Untagged":01}`:                             `Untagged (line 1): expected a whole number, found 01`,
	"{\"Untagged\":1,\n}":                         `line 1: remove the comma before }`,
	"{\"Untagged\":1\n\"next\":{}}":               `line 2: expected a comma or }, found "next"`,
	`{"notes":{"a":["C:\data"]}}`:                 `notes.a[0] (line 1): unknown escape in a string (write a backslash as \\)`,
	`{"notes":{"a":["cut`:                         `notes.a[0] (line 1): the closing " is missing`,
	`{“next”:{}}`:                                 `line 1: expected a key in double quotes, found a quotation mark other than the straight "`,
	"{} // end":                                   `line 1: expected the end of the text, found a comment, which JSON does not allow`,
	"{}\x00":                                      `line 1: expected the end of the text, found '\x00'`,
	"":                                            `line 1: expected an object in { }, found the end of the text`,
}

func TestErrorsNameThePlaceAndCause(t *testing.T) {
	for text, want := range invalid {
		if err := Unmarshal([]byte(text), new(document)); err == nil || err.Error() != want {
			t.Errorf("%s\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestDepth(t *testing.T) {
	for depth, ok := range map[int]bool{32: true, 33: false, 1e6: false} {
		text := strings.Repeat("[", depth) + strings.Repeat("]", depth)
		if err := Unmarshal([]byte(text), new(Raw)); (err == nil) != ok {
			t.Errorf("depth %d: %v", depth, err)
		}
	}
}

func TestWholeNumbers(t *testing.T) {
	for text, want := range map[string]uint{"1e3": 1000, "50.0": 50, "0.25E+2": 25, "1200e-2": 12, "-0": 0, "0e-9": 0} {
		var got uint
		if err := Unmarshal([]byte(text), &got); err != nil || got != want {
			t.Errorf("%s: got %d, %v", text, got, err)
		}
	}
}

func TestNullIsAbsent(t *testing.T) {
	got := document{Untagged: 7}
	err := Unmarshal([]byte("\ufeff"+`{"Untagged":null,"notes":{"a":null,"b":[null,"c"]}}`), &got)
	if want := (document{Untagged: 7, Notes: map[label][]string{"b": {"c"}}}); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestRaw(t *testing.T) {
	var v struct{ A, B Raw }
	if err := Unmarshal([]byte(`{"A": [1.5, {"k": "a b"}] }`), &v); err != nil || v.A != `[1.5, {"k": "a b"}]` {
		t.Fatalf("got %+v, %v", v, err)
	}
	if got := string(Marshal(v)); got != `{"A":[1.5,{"k":"a b"}],"B":null}` {
		t.Errorf("wrote %s", got)
	}
}

func TestWritesEmptyCollectionsAndFewEscapes(t *testing.T) {
	v := struct {
		List []int
		Map  map[string]int
		Text string
	}{Text: "<\u2028\b"}
	want := `{"List":[],"Map":{},"Text":"<` + "\u2028" + `\u0008"}`
	if got := string(Marshal(v)); got != want {
		t.Errorf("wrote %s, want %s", got, want)
	}
}

func FuzzUnmarshal(f *testing.F) {
	for _, text := range valid {
		f.Add([]byte(text))
	}
	for text := range invalid {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text := []byte(textfile.Decode(data))
		var raw Raw
		err := Unmarshal(data, &raw)
		stricter := err != nil && (strings.HasSuffix(err.Error(), "twice") || strings.HasSuffix(err.Error(), "deep"))
		if !stricter && (err == nil) != json.Valid(text) {
			t.Fatalf("%q: got %v, but encoding/json says valid = %v", text, err, json.Valid(text))
		}
		var got, want string
		if Unmarshal(data, &got) == nil && (json.Unmarshal(text, &want) != nil || got != want) {
			t.Fatalf("%q: read %q, want %q", text, got, want)
		}
		var first, second document
		if Unmarshal(data, &first) != nil {
			return
		}
		written := MarshalIndent(first)
		if err := Unmarshal(written, &second); err != nil || !json.Valid(written) || !bytes.Equal(Marshal(first), Marshal(second)) {
			t.Fatalf("%s does not read back: %v", written, err)
		}
	})
}
