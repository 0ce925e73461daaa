package calls

import (
	"cmp"
	"strconv"
	"strings"
)

// A Column is one thing that a list shows of each call. Filters name it by its key.
type Column struct {
	Key, Heading string
	About        string
	Text         func(*Call) string

	// Number is nil in a column of text. It is negative where a call has no value.
	Number func(*Call) int64

	isTime   bool  // Number is in milliseconds
	least    int64 // the least Number that counts as a value
	isDigits bool
	values   []string // all that Text can be, if they are few
}

// Compare orders two calls by the column, with those that have no value first.
func (col *Column) Compare(a, b *Call) int {
	if col.Number != nil {
		return cmp.Compare(col.Number(a), col.Number(b))
	}
	return strings.Compare(col.Text(a), col.Text(b))
}

// Columns lists them in their usual order.
var Columns = []*Column{
	numberColumn("call", "Call", "its number in the capture", func(c *Call) int64 { return int64(c.Number) }),
	{
		Key: "start", Heading: "Start (s)", About: "the time since the capture began", isTime: true,
		Number: func(c *Call) int64 { return c.Offset },
		Text:   (*Call).startWords,
	},
	{Key: "from", Heading: "From", About: "the calling side's point code or address", Text: func(c *Call) string {
		from, _ := c.Ends()
		return from
	}},
	{Key: "to", Heading: "To", About: "the called side's point code or address", Text: func(c *Call) string {
		_, to := c.Ends()
		return to
	}},
	numberColumn("cic", "CIC", "the circuit", (*Call).cic),
	{Key: "calling", Heading: "Calling", About: "the calling number", isDigits: true, Text: func(c *Call) string { return c.Calling }},
	{Key: "called", Heading: "Called", About: "the called number", isDigits: true, Text: func(c *Call) string { return c.Called }},
	{
		Key: "outcome", Heading: "Outcome", About: "answered, unanswered or incomplete", values: outcomeWords,
		Text: func(c *Call) string { return c.Outcome.String() },
	},
	{Key: "cause", Heading: "Cause", About: "the cause of the release", Text: (*Call).causeWords, Number: (*Call).causeValue},
	{Key: "by", Heading: "Released by", About: "caller, called or unknown", values: partyWords, Text: (*Call).releaserWord},
	timeColumn("ring", "To ring", "the time from the set-up to the ringing", (*Call).ToRing),
	timeColumn("answer", "To answer", "the time from the set-up to the answer", (*Call).ToAnswer),
	timeColumn("talk", "Talk", "the time from the answer to the release", (*Call).Talk),
	{
		Key: "findings", Heading: "Findings", About: "faults in the signalling", Text: (*Call).findingWords, least: 1,
		Number: func(c *Call) int64 { return int64(len(c.Findings)) },
	},
}

// FindColumn returns the column with a key, or nil.
func FindColumn(key string) *Column {
	for _, col := range Columns {
		if col.Key == key {
			return col
		}
	}
	return nil
}

func numberColumn(key, heading, about string, number func(*Call) int64) *Column {
	return &Column{Key: key, Heading: heading, About: about, Number: number, Text: func(c *Call) string {
		if n := number(c); n >= 0 {
			return strconv.FormatInt(n, 10)
		}
		return ""
	}}
}

func timeColumn(key, heading, about string, time func(*Call) Time) *Column {
	return &Column{
		Key: key, Heading: heading, About: about, isTime: true,
		Number: func(c *Call) int64 { return int64(time(c)) }, Text: func(c *Call) string { return time(c).String() },
	}
}

func (c *Call) startWords() string {
	if c.Offset < 0 {
		return ""
	}
	return strconv.FormatFloat(float64(c.Offset)/1000, 'f', 3, 64)
}

func (c *Call) cic() int64 {
	if !c.Route.HasCIC {
		return -1
	}
	return int64(c.ID)
}

func (c *Call) releaserWord() string {
	if !c.released {
		return ""
	}
	return c.ReleasedBy.String()
}

func (c *Call) causeValue() int64 {
	if c.Cause == nil {
		return -1
	}
	return int64(c.Cause.Value)
}

func (c *Call) causeWords() string {
	if c.Cause == nil {
		return ""
	}
	return c.Cause.words
}

func (c *Call) findingWords() string {
	var kinds []string
	for _, f := range c.Findings {
		kinds = append(kinds, string(f.Kind))
	}
	return strings.Join(kinds, ", ")
}
