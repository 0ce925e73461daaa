// Package bisup holds the tables of B-ISUP.
package bisup

import . "github.com/isuplab/isuplab/internal/wire"

// Table is B-ISUP.
var Table = &Protocol{
	Key: "bisup", Name: "B-ISUP", Ref: "Q.2763", Grade: Provisional,
	Fields:     []*Field{TypeCode(), Length(16), Body()},
	Messages:   []*MessageType{{Code: 1, Acronym: "IAM", Name: "Initial address", About: "Sets up a call."}},
	Parameters: &Set{Noun: "parameter", Header: []*Field{CodeField("Name", "Says which parameter this is."), Length(16)}},
}
