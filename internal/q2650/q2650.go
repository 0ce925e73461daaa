// Package q2650 maps messages between DSS2, B-ISUP and ISUP, and explains what it did.
//
// [Tables] is the one declaration of Q.2650's mapping tables. [ToBISUP],
// [ToDSS2] and [ToISUP] do what one exchange does with a message; [Carry] takes
// a message across all the exchanges that map it.
package q2650

import (
	"cmp"
	"strings"

	"github.com/isuplab/isuplab/internal/wire"
)

// Options are the subscriptions and call state that some rows depend on. With
// none set, the users subscribe to everything that delivers information.
type Options struct {
	NoDDI      bool `json:"no_ddi,omitempty" label:"No direct dialling in (DDI)" help:"The called user has no direct dialling in. It gets the called number only if it has multiple subscriber numbers (MSN)."`
	MSN        bool `json:"msn,omitempty" label:"Multiple subscriber numbers (MSN)" help:"The called user has several numbers on one line, in place of direct dialling in."`
	MSNDigits  int  `json:"msn_digits,omitempty" label:"Digits delivered with MSN" help:"With MSN, only this many final digits are delivered. 0 means all digits."`
	NativeE164 bool `json:"native_e164,omitempty" label:"Deliver only E.164 numbers" help:"The user's access accepts E.164 numbers, but not ATM end system addresses."`

	NoCLIP     bool   `json:"no_clip,omitempty" label:"No caller display (CLIP)" help:"The called user is not shown who is calling."`
	CLIR       bool   `json:"clir,omitempty" label:"Hide the calling number (CLIR)" help:"The caller's number must not be shown."`
	NoCOLP     bool   `json:"no_colp,omitempty" label:"No display of who answers (COLP)" help:"The caller is not shown who answered."`
	COLR       bool   `json:"colr,omitempty" label:"Hide the answering number (COLR)" help:"The answering user's number must not be shown."`
	Unscreened bool   `json:"unscreened,omitempty" label:"No screening" help:"The network does not check the number that a user gives. It sends that number together with the number of the line."`
	TwoNumbers bool   `json:"two_numbers,omitempty" label:"Deliver both calling numbers" help:"The called user gets the number that the caller gave and the number that the network gave."`
	CallerLine string `json:"caller_line,omitempty" label:"Caller's line" help:"The line's international number. The network checks the caller's number against it. If this is empty, any number passes."`
	CalledLine string `json:"called_line,omitempty" label:"Answering line" help:"The line's international number. The network checks the connected number against it. If this is empty, any number passes."`

	NoSUB  bool `json:"no_sub,omitempty" label:"No sub-addressing (SUB)" help:"The called user does not subscribe to sub-addressing."`
	NoUUS1 bool `json:"no_uus1,omitempty" label:"No user-to-user service (UUS1)" help:"The user does not subscribe to the service, so user-to-user information is discarded."`
	NoMCID bool `json:"no_mcid,omitempty" label:"Caller cannot be identified (MCID)" help:"The originating exchange cannot say who is calling."`

	ACMSent      bool `json:"acm_sent,omitempty" label:"ACM already sent" help:"Alerting and progress are then sent in a CPG. An answer towards ISUP is sent as an ANM, not as a CON." topic:"state"`
	UUIDiscarded bool `json:"uui_discarded,omitempty" label:"User-to-user information was discarded" help:"The destination exchange reports that it could not deliver the IAM's user-to-user information." topic:"state"`
	Modified     bool `json:"modified,omitempty" label:"Cell rates were modified" help:"A connection available message then confirms the modification, not the set-up." topic:"state"`
}

// A Result is what one exchange makes of one message.
//
// Its drafts have defaults in place of what is of local significance: the
// signalling identifiers, the call reference and the CIC.
type Result struct {
	Source *wire.Message
	Table  *Table // the one that chose the message; nil if there is none

	// Provisional says that the choice of message, or of none, is ours and not in Q.2650.
	// Each link and each drop has a grade of its own.
	Provisional bool

	// Drafts go on, in order. There is one, unless the message ends here or
	// its progress indicators need further PROGRESS messages.
	Drafts []*wire.Draft
	Ends   string // why there is none

	// Reply goes back over the B-ISUP link, where §8 asks for one: a REL that
	// refuses the call, a USR, an IRS, or what the ACM has to include.
	Reply *wire.Draft

	Links []Link
	Drops []Drop

	asked request
}

// A request is all that a mapping depends on, besides its source.
type request struct {
	Options
	suite *wire.Suite
	setup *wire.Message // the IAM of the source's call, if it is known
	to    *wire.Protocol
}

// Cite says where the choice of message comes from.
func (r *Result) Cite() Cite { return Cite{Table: r.Table, Provisional: r.Provisional} }

// A Cite says where Q.2650 asks for something.
type Cite struct {
	Table *Table   // nil if no table names the thing
	Also  []*Table // others that say the same
	Notes []Note   // those that applied

	Clause string // of another Recommendation, in place of a table: "Q.2726.3 §3.5.3"

	// Provisional says that what was done is our choice. The place then only names the matter.
	Provisional bool
}

// Graded is Ref with a mark on what is our choice: "Q.2650 Table 11, Note 1; provisional".
func (c Cite) Graded() string {
	if c.Provisional && (c.Table == nil || !c.Table.Provisional) {
		return c.Ref() + "; provisional"
	}
	return c.Ref() // The name of one of our own tables says so already.
}

// Ref words the place: "Q.2650 Table 1, Note 11, Note 24".
func (c Cite) Ref() string {
	if c.Table == nil {
		return cmp.Or(c.Clause, "Q.2650")
	}
	ref := c.Table.Ref()
	for _, note := range c.Notes {
		if note.Table == c.Table.Number {
			ref += ", " + note.Name
		}
	}
	for _, t := range c.Also {
		ref += "; " + strings.TrimPrefix(t.Ref(), "Q.2650 ")
	}
	return ref
}

// A Link is one row of a table, applied.
type Link struct {
	Cite
	Row   *Row
	Text  string // what was done, in a sentence
	Pairs []Pair
}

// A Pair joins a parameter or field of the source to one of a draft.
type Pair struct {
	From  string // empty if the exchange generates it
	To    string
	Draft int // its place in Drafts, or InReply
}

// InReply is the Draft of a Pair that ends in the reply.
const InReply = -1

// A Drop is a parameter or field of the source that does not go on.
type Drop struct {
	Cite
	Path  string
	Why   string
	Local bool // it has meaning on its own link only, so nothing is lost
}

// ToBISUP maps a DSS2 or ISUP message to B-ISUP.
func ToBISUP(suite *wire.Suite, m *wire.Message, o Options) *Result {
	return run(suite, m, nil, bisup, o)
}

// ToDSS2 maps a B-ISUP message to DSS2.
func ToDSS2(suite *wire.Suite, m *wire.Message, o Options) *Result {
	return run(suite, m, nil, dss2, o)
}

// ReplyToDSS2 is [ToDSS2] for a call whose B-ISUP IAM is known, so that an IRS can repeat
// the caller's identity from it (Table 32). The IAM may be nil.
func ReplyToDSS2(suite *wire.Suite, m, iam *wire.Message, o Options) *Result {
	return run(suite, m, iam, dss2, o)
}

// ToISUP maps a B-ISUP message to ISUP.
func ToISUP(suite *wire.Suite, m *wire.Message, o Options) *Result {
	return run(suite, m, nil, isup, o)
}

// ReplyToISUP is [ToISUP] for a call whose IAM is known, which tells what a REL refuses (Tables 23, 24 and 26).
func ReplyToISUP(suite *wire.Suite, m, setup *wire.Message, o Options) *Result {
	return run(suite, m, setup, isup, o)
}
