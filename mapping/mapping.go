// Package mapping does to a message what an exchange does between DSS2, B-ISUP and ISUP, by the tables of Q.2650.
//
// Each step is to or from B-ISUP, so DSS2 reaches ISUP in two. What has meaning on one link only, such as
// the CIC or the call reference, has a default value in the result. See docs/mappings.md.
package mapping

import (
	"errors"
	"fmt"

	"github.com/isuplab/isuplab/codec"
	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

// Options are the subscriptions and the state of the call, on which some rows of the tables depend.
// With none set, the users subscribe to everything that delivers information.
type Options struct {
	NoDDI      bool // the called user has no direct dialling in
	MSN        bool // the called user has multiple subscriber numbers
	MSNDigits  int  // with MSN, only this many final digits are delivered; 0 is all
	NativeE164 bool // the access takes no ATM end system addresses

	NoCLIP     bool   // the called user is not shown who calls
	CLIR       bool   // the caller's number must not be shown
	NoCOLP     bool   // the caller is not shown who answered
	COLR       bool   // the answering user's number must not be shown
	Unscreened bool   // the network passes a user's own number on unchecked
	TwoNumbers bool   // the called user gets both the caller's number and the network's
	CallerLine string // the international number that the caller's is screened against; if empty, any passes
	CalledLine string // the same for the connected number

	NoSUB  bool // the called user does not subscribe to sub-addressing
	NoUUS1 bool // user-to-user information is discarded
	NoMCID bool // the originating exchange cannot say who is calling

	ACMSent      bool // an ACM has gone back already
	UUIDiscarded bool // the IAM's user-to-user information could not be delivered
	Modified     bool // the cell rates have been modified
}

// A Result is what one exchange makes of one message.
type Result struct {
	Messages []*codec.Message // those that go on, in order; usually one
	Ends     string           // why none goes on, if none does
	Reply    *codec.Message   // goes back to the sender, where Q.2650 §8 asks for that; usually nil
	Rules    []Rule           // what became of each part of the message
}

// A Rule says what was done with one parameter or field.
type Rule struct {
	From        string // its path in the source; empty if the exchange generates it
	To          string // its path in one of the messages or in the reply; empty if it is dropped
	Text        string // for people to read; the words may change
	Ref         string // "Q.2650 Table 1, Note 11"
	Provisional bool   // the rule is our choice, and Ref only names the matter
}

// Map maps a DSS2 or ISUP message to B-ISUP, or a B-ISUP message to DSS2 or ISUP. A message that has no
// counterpart is a result, and not an error. Map fails for other protocols, and with a [*codec.Error]
// if the result cannot be encoded, as when it is too long for ISUP.
func Map(m *codec.Message, to codec.Protocol, options Options) (*Result, error) {
	convert := conversions[[2]codec.Protocol{m.Protocol(), to}]
	if convert == nil {
		return nil, fmt.Errorf("mapping: Q.2650 does not map %s to %s: it maps dss2 and isup to bisup, and back",
			m.Protocol(), to)
	}
	suite := tables.Standard()
	source, err := suite.ParseText(m.Text()) // The text form holds every bit, and says where the octets start.
	if err != nil {
		return nil, encodingError(err)
	}
	hop := convert(suite, source[0], q2650.Options(options)).Encode()
	if hop.Err != nil {
		return nil, encodingError(hop.Err)
	}
	result := &Result{Ends: hop.Ends, Rules: rules(hop.Result)}
	for _, message := range hop.Messages {
		result.Messages = append(result.Messages, public(message))
	}
	if hop.Answer != nil {
		result.Reply = public(hop.Answer)
	}
	return result, nil
}

var conversions = map[[2]codec.Protocol]func(*wire.Suite, *wire.Message, q2650.Options) *q2650.Result{
	{codec.DSS2, codec.BISUP}: q2650.ToBISUP,
	{codec.ISUP, codec.BISUP}: q2650.ToBISUP,
	{codec.BISUP, codec.DSS2}: q2650.ToDSS2,
	{codec.BISUP, codec.ISUP}: q2650.ToISUP,
}

func public(m *wire.Message) *codec.Message {
	decoded, _ := codec.Decode(codec.Protocol(m.Protocol.Key), m.Octets) // The protocol is one that it knows.
	return decoded
}

func encodingError(err error) error {
	if inner, ok := errors.AsType[*wire.Error](err); ok {
		return &codec.Error{Path: inner.Path, Reason: inner.Reason}
	}
	return err
}

func rules(r *q2650.Result) (all []Rule) {
	for _, link := range r.Links {
		for _, pair := range link.Pairs {
			all = append(all, Rule{pair.From, pair.To, link.Text, link.Ref(), link.Provisional})
		}
	}
	for _, drop := range r.Drops {
		all = append(all, Rule{drop.Path, "", drop.Why, drop.Ref(), drop.Provisional})
	}
	return all
}
