package wire_test

import (
	"encoding/hex"
	"strings"
	"testing"

	. "github.com/isuplab/isuplab/internal/wire"
)

// Two invented protocols that use every construct of the table language.

var (
	colour = &Parameter{Code: 1, Name: "Colour", Grade: Standard, Fields: []*Field{Enum("", 8, "", "1 red|2 green|9 mauve?")}}
	number = &Parameter{Code: 2, Name: "Number", Ref: "T.1", Grade: Corroborated, Example: "digits = 123", Fields: []*Field{
		OddEven(), Spare(3), Number("Plan", 4, "").Default(1), Digits("").Max(7),
	}}
	reason = &Parameter{Code: 3, Name: "Reason", Repeats: true, Fields: []*Field{
		Chain(Octet(Number("Place", 7, "")), Octet(Number("Book", 7, ""))),
		IfNext(0x60, 0x20, Extension(), Constant("Layer", 2, 1, ""), Number("Law", 5, "")),
		Optional(Octets("Detail", 0, "")),
	}}
	rates = &Parameter{Code: 4, Name: "Rates", Grade: Provisional, Instructions: "rule.drop = 1", Fields: []*Field{
		List(&Set{Noun: "subfield", Header: []*Field{CodeField("Identifier", "")}, Members: []*Parameter{
			{Code: 0x84, Name: "Peak", Fields: []*Field{Number("", 24, "").Unit("cells/s")}},
			{Code: 0xBE, Name: "Best effort"},
		}}),
	}}
	generic = &Parameter{Code: 5, Name: "Generic", Fields: []*Field{
		Number("Scheme", 3, "").Parity(), Spare(5),
		Switch("scheme", Case([]int{0, 1}, Digits("")), Case([]int{2}, Text("Digits", "")), Case(nil, Nibbles("Network", 3, ""), Number("Wide", 12, ""))),
	}}
	nested = &Parameter{Code: 6, Name: "Nested", Fields: []*Field{
		Group("Head", "", OddEven(), Spare(3), Length(4), Digits("")),
		Repeat("Item", "", Length(8), Optional(Number("Size", 8, ""))),
	}}
	elements = &Parameter{Code: 7, Name: "Elements", Fields: []*Field{
		List(&Set{Noun: "element", BareFrom: 0x80, Header: []*Field{CodeField("Identifier", ""), Length(8)}, Members: []*Parameter{
			{Code: 0x90, Name: "Shift", HalfCode: true, Fields: []*Field{Number("", 4, "")}},
			{Code: 0x01, Name: "Point", Fields: []*Field{LowFirst(Number("Code", 14, ""), Spare(2))}},
		}}),
	}}
	members = []*Parameter{colour, number, reason, rates, generic, nested, elements}

	narrow = &Protocol{
		Key: "narrow", Name: "Narrow", Grade: Corroborated, Pointers: true,
		Circuit: []*Field{LowFirst(Number("CIC", 12, "").Default(1), Spare(4))},
		Fields:  []*Field{TypeCode(), Body()},
		Messages: []*MessageType{
			{Code: 1, Acronym: "GO", Fixed: []*Parameter{colour}, Mandatory: []*Parameter{number}, Optional: members[2:]},
			{Code: 2, Acronym: "TWO", Mandatory: []*Parameter{number, reason}},
			{Code: 3, Acronym: "OK", Optional: members},
			{Code: 4, Acronym: "PASS", Fields: []*Field{Group("Inner", "", TypeCode(), Body())}},
		},
		Parameters: &Set{Noun: "parameter", Header: []*Field{CodeField("Name", ""), Length(8)}, Members: members},
	}
	broad = &Protocol{
		Key: "broad", Name: "Broad", Grade: Corroborated,
		Fields:   []*Field{TypeCode(), Length(8), Body()},
		Messages: []*MessageType{{Code: 1, Acronym: "GO", Grade: Provisional, Mandatory: []*Parameter{number}, Optional: members}},
		Parameters: &Set{Noun: "parameter", Members: members, Header: []*Field{
			CodeField("Name", ""), Length(8), Group("Rule", "", Chain(Octet(Spare(6), Number("Drop", 1, "")))),
		}},
	}
	toy = NewSuite(narrow, broad)
)

func decode(t *testing.T, p *Protocol, text string) *Message {
	t.Helper()
	octets, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return p.Decode(octets, Whole)
}

func wantOctets(t *testing.T, m *Message, err error, want string) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if got := hex.EncodeToString(m.Octets); got != strings.ReplaceAll(want, " ", "") {
		t.Errorf("got % x, want %s", m.Octets, want)
	}
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want one with %q", err, want)
	}
}
