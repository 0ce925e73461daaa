// Package isup holds the tables of the ISDN User Part.
package isup

import . "github.com/isuplab/isuplab/internal/wire"

// Table is ITU-T ISUP.
var Table = &Protocol{
	Key: "isup", Name: "ISUP", Ref: "Q.763", Grade: Corroborated, Pointers: true,
	Circuit: []*Field{LowFirst(
		Number("Circuit identification code", 12, "Names the circuit that the message is about. Its low octet is sent first.").As("cic").Default(1),
		Spare(4),
	)},
	Fields: []*Field{TypeCode(), Body()},
	Messages: []*MessageType{
		{Code: 0x09, Acronym: "ANM", Name: "Answer", About: "The called party has answered.", Optional: []*Parameter{BackwardGVNS}},
	},
	Parameters: &Set{
		Noun:    "parameter",
		Header:  []*Field{CodeField("Name", "The code that says which parameter this is."), Length(8).Source("", Corroborated)},
		Members: []*Parameter{BackwardGVNS},
	},
}
