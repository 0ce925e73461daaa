package q2650

import (
	"slices"
	"strings"

	"github.com/isuplab/isuplab/internal/tables"
)

const isup, bisup, dss2 = tables.ISUP, tables.BISUP, tables.DSS2

// Tables is every mapping table, in the order of Q.2650, and then our own two.
var Tables = slices.Concat(setupTables, answerTables, clearingTables, serviceTables, narrowbandTables,
	[]*Table{otherNotifications, basicCall})

// A Table maps one kind of message.
type Table struct {
	Number      string // "6a"; "§8.10" for a clause without a table; "notify" and "basic" for our own
	Title       string
	Backward    bool // its messages travel towards the caller
	Provisional bool // the mapping is our assumption

	// The messages that it is about, by protocol; commas part several. It does
	// not apply between B-ISUP and a protocol that has none.
	ISUP, BISUP, DSS2 string
	Rows              []Row

	Sample  string  // a message that exercises the rows, in text form
	Options Options // under which it does

	notes   string             // lines "number text"; the number of a table's only note is n
	when    func(*mapper) bool // nil is always
	oneWay  bool               // it does not apply to messages from DSS2
	extra   bool               // it adds rows to the message that another table chose
	sparse  bool               // no message is sent if no row applied
	ends    string             // why the message goes no further than the local exchange
	service string             // the field of the user-to-user indicators that it is about
}

// A Row names what corresponds in each protocol, by keys parted by spaces.
type Row struct {
	ISUP, BISUP, DSS2 string

	notes  string // numbers for the way into B-ISUP, then "/" and those for the way out if they differ
	access *rule  // between DSS2 and B-ISUP; nil copies the content
	narrow *rule  // between ISUP and B-ISUP; likewise
	lost   string // why it is not mapped to DSS2
}

// A rule carries out a row.
type rule struct {
	about   string
	in, out func(*mapper) // into B-ISUP, and out of it; nil does nothing
}

// ours marks one direction of a rule as our choice: all that it maps and drops is provisional.
func ours(do func(*mapper)) func(*mapper) {
	return func(x *mapper) {
		x.ourRow = true
		do(x)
	}
}

// A Note is one of a table's notes, in our words.
type Note struct {
	Table string // its Number
	Name  string // "Note 2"
	Text  string
}

// Find returns the table with this number, or nil.
func Find(number string) *Table {
	for _, t := range Tables {
		if t.Number == number {
			return t
		}
	}
	return nil
}

// Ref names the table: "Q.2650 Table 6a".
func (t *Table) Ref() string {
	switch {
	case t.Number == "notify":
		return "our provisional mapping of notifications"
	case t.Provisional:
		return "our provisional basic call mapping"
	case t.isClause():
		return "Q.2650 " + t.Number
	}
	return "Q.2650 Table " + t.Number
}

// isClause reports whether Q.2650 has only a sentence on the matter, which names no message.
func (t *Table) isClause() bool { return strings.HasPrefix(t.Number, "§") }

// Notes lists the table's notes.
func (t *Table) Notes() []Note {
	var notes []Note
	for line := range strings.Lines(t.notes) {
		number, text, _ := strings.Cut(strings.TrimSpace(line), " ")
		notes = append(notes, Note{t.Number, noteName(number), text})
	}
	return notes
}

func noteName(number string) string {
	if number == "n" {
		return "Note"
	}
	return "Note " + number
}

// notesOf picks notes by their numbers, parted by spaces.
func (t *Table) notesOf(numbers string) []Note {
	if numbers == "" {
		return nil
	}
	var picked []Note
	for wanted := range strings.FieldsSeq(numbers) {
		for line := range strings.Lines(t.notes) {
			if number, text, _ := strings.Cut(strings.TrimSpace(line), " "); number == wanted {
				picked = append(picked, Note{t.Number, noteName(number), text})
				break
			}
		}
	}
	return picked
}

// Notes lists the notes that the row of table t refers to.
func (r *Row) Notes(t *Table) []Note {
	return slices.Compact(t.notesOf(strings.ReplaceAll(r.notes, "/", " ")))
}

func column(protocol, inISUP, inBISUP, inDSS2 string) string {
	switch protocol {
	case isup:
		return inISUP
	case bisup:
		return inBISUP
	}
	return inDSS2
}

func (t *Table) messages(protocol string) string { return column(protocol, t.ISUP, t.BISUP, t.DSS2) }

// among reports whether name is one of a list parted by commas.
func among(list, name string) bool {
	for item := range strings.SplitSeq(list, ",") {
		if item == name {
			return true
		}
	}
	return false
}
