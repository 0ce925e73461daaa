// Package dss2 holds the tables of DSS2.
package dss2

import . "github.com/isuplab/isuplab/internal/wire"

// Table is DSS2.
var Table = &Protocol{
	Key: "dss2", Name: "DSS2", Ref: "Q.2931", Grade: Provisional,
	Fields:     []*Field{TypeCode(), Length(16), Body()},
	Messages:   []*MessageType{{Code: 1, Acronym: "IAM", Name: "Initial address", About: "Sets up a call."}},
	Parameters: &Set{Noun: "parameter", Header: []*Field{CodeField("Name", "Says which parameter this is."), Length(16)}},
}
