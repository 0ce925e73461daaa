package scenario

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/isuplab/isuplab/internal/sim/exchange"
	"github.com/isuplab/isuplab/internal/sim/features/delay"
	"github.com/isuplab/isuplab/internal/sim/isup"
	"github.com/isuplab/isuplab/internal/tables"
	"github.com/isuplab/isuplab/internal/wire"
)

const (
	maxValue = 1<<24 - 1 // what a rate, a tolerance or a national point code can be
	maxName  = 24
	maxText  = 2000
	maxList  = 64

	// MaxActions is how many actions can follow the answer.
	MaxActions = 16

	defaultCalled  = "12025550142"
	defaultCalling = "12025550101"
)

// A checker keeps the first thing that is wrong.
type checker struct{ err *Error }

func (c *checker) require(ok bool, path, reason string) {
	if !ok && c.err == nil {
		c.err = &Error{Path: path, Reason: reason}
	}
}

// Validate says what is wrong with the scenario, if anything. The error is an [*Error].
func (s *Scenario) Validate() error {
	var c checker
	n := len(s.Exchanges)
	c.require(s.Version <= version, "version", "this scenario is from a later version of ISUP Lab")
	c.require(s.Version == version, "version", "must be 1")
	c.require(n >= 1 && n <= MaxExchanges, "exchanges", "a chain has 1 to 32 exchanges, not "+strconv.Itoa(n))
	c.require(len(s.Links) == n+1, "links", "there must be one more link than exchanges: "+strconv.Itoa(n+1)+", not "+strconv.Itoa(len(s.Links)))
	if c.err == nil {
		c.err = checkTags(reflect.ValueOf(s).Elem(), "")
	}
	if c.err == nil {
		c.chain(s)
		c.call(s)
		c.edits(s)
		c.names(s)
	}
	if c.err == nil && s.GVNS != nil {
		c.database(s.GVNS)
		if c.err == nil {
			_, c.err = s.place()
		}
	}
	if c.err != nil {
		c.err.Path = strings.TrimPrefix(c.err.Path, ".")
		return c.err
	}
	return nil
}

// checkTags holds every value to the limits of its kind and its tags.
func checkTags(v reflect.Value, tag reflect.StructTag) *Error {
	switch v.Kind() {
	case reflect.Pointer:
		return checkTags(v.Elem(), tag)
	case reflect.Struct:
		for i := range v.NumField() {
			if v.Field(i).IsZero() {
				continue
			}
			tag := v.Type().Field(i).Tag
			if err := checkTags(v.Field(i), tag); err != nil {
				key, _, _ := strings.Cut(tag.Get("json"), ",")
				err.Path = "." + key + err.Path
				return err
			}
		}
	case reflect.Slice:
		if v.Len() > maxList {
			return &Error{Reason: "a list has at most " + strconv.Itoa(maxList) + " entries"}
		}
		for i := range v.Len() {
			if err := checkTags(v.Index(i), tag); err != nil {
				err.Path = index("", i) + err.Path
				return err
			}
		}
	case reflect.Map:
		return checkMap(v.Interface().(map[string]int), tag)
	case reflect.Int:
		limit := maxValue
		if tag.Get("unit") == "ms" {
			limit = delay.Max
		}
		if most, err := strconv.Atoi(tag.Get("max")); err == nil {
			limit = most
		}
		least, _ := strconv.Atoi(tag.Get("min"))
		if v.Int() < int64(least) || v.Int() > int64(limit) {
			return &Error{Reason: strings.TrimSpace(fmt.Sprintf("must be %d to %d %s", least, limit, tag.Get("unit")))}
		}
	case reflect.String:
		if tag.Get("limit") == "none" {
			return nil
		}
		if len(v.String()) > maxText {
			return &Error{Reason: "is longer than " + strconv.Itoa(maxText) + " characters"}
		}
		if choices := tag.Get("choices"); choices != "" {
			return checkChoice(v.String(), choices)
		}
	}
	return nil
}

func checkMap(values map[string]int, tag reflect.StructTag) (first *Error) {
	for key, value := range values {
		err := checkChoice(key, tag.Get("keys"))
		if err == nil {
			err = checkTags(reflect.ValueOf(value), tag)
		}
		if err != nil && (first == nil || "."+key < first.Path) {
			first, err.Path = err, "."+key
		}
	}
	return first
}

func checkChoice(value, choices string) *Error {
	if slices.Contains(strings.Split(choices, "|"), value) {
		return nil
	}
	return &Error{Reason: quote(value) + " is not one of " + strings.ReplaceAll(choices, "|", ", ")}
}

func (c *checker) chain(s *Scenario) {
	for i, link := range s.Links {
		for j, fault := range link.Faults {
			path := index(index("links", i)+".faults", j)
			c.require(fault.CIC > 0, path+".cic", "is missing or 0, but the circuits start at CIC 1")
		}
	}
	for i, e := range s.Exchanges {
		path := index("exchanges", i)
		c.name(path+".name", e.Name)
		c.require(e.Name != Caller && e.Name != Called, path+".name", "caller and called are the users' names")
		c.require(!slices.ContainsFunc(s.Exchanges[:i], func(o Exchange) bool { return o.Name == e.Name }), path+".name", "another exchange has this name")
		c.require(e.ShapesTo == nil || e.Accepts != nil, path+".shapes_to", `an exchange that shapes must also say what it accepts at most ("accepts")`)
		for j, event := range e.Events {
			c.event(index(path+".events", j), event)
		}
		for j, route := range e.Routes {
			c.name(index(path+".routes", j)+".name", route.Name)
			for k, system := range route.Systems {
				c.require(system.Free <= isup.CircuitsPerSystem, index(index(path+".routes", j)+".systems", k)+".free", "a 2 Mbit/s system has 30 circuits")
			}
		}
	}
}

func (c *checker) event(path string, e Event) {
	suite := tables.Standard()
	c.require(e.Do != "", path+".do", "is missing")
	c.require(orInt(e.Circuits, 1) == 1 || slices.Contains([]isup.Task{isup.Block, isup.Unblock, isup.Reset}, isup.Task(e.Do)),
		path+".circuits", "only block, unblock and reset can be for several circuits")
	c.require(orInt(e.CIC, 1)+orInt(e.Circuits, 1)-1 <= isup.MaxCIC, path+".circuits", "the last CIC is "+strconv.Itoa(isup.MaxCIC))
	c.require(e.After == "" || slices.ContainsFunc(suite.Protocols, func(p *wire.Protocol) bool { return isMessage(p, e.After) }),
		path+".after", quote(e.After)+" is not a message, such as IAM or ANM")
	c.require(e.Do != string(isup.SendMessage) || isMessage(suite.Protocol(tables.ISUP), e.Message),
		path+".message", quote(e.Message)+" is not an ISUP message, such as RLC or ANM")
}

// isMessage reports whether a name is the acronym of a message, in capitals.
func isMessage(p *wire.Protocol, name string) bool {
	return p.Message(name) != nil && p.Message(name).Acronym == name
}

func (c *checker) call(s *Scenario) {
	c.digits("call.called", cmp.Or(s.Call.Called, defaultCalled), 15)
	c.digits("call.calling", cmp.Or(s.Call.Calling, defaultCalling), 15)
	if o := s.Subscriptions; o != nil {
		c.digits("subscriptions.caller_line", cmp.Or(o.CallerLine, "0"), 15)
		c.digits("subscriptions.called_line", cmp.Or(o.CalledLine, "0"), 15)
	}
	c.iam(s.Call.IAM)
	_, listed := s.service()
	c.require(listed, "call.service", "the service table has no "+quote(s.Call.Service))
	c.require(s.Call.MinimumPCR == nil || s.Call.AlternativePCR == nil, "call.alternative_pcr", "a call offers a minimum or an alternative rate, not both")
	c.require(len(s.Then) <= MaxActions, "then", "at most "+strconv.Itoa(MaxActions)+" actions can follow the answer")
	for i, a := range s.Then {
		c.require(a.Do != "", index("then", i)+".do", "is missing")
	}
	gateway := string(exchange.OutgoingGateway)
	c.require(s.Rules().TMRAt != gateway || s.find(gateway) >= 0, "routing.tmr_at", "the chain has no outgoing international exchange")
}

// names holds the paths and acronyms that a scenario gives to the tables.
func (c *checker) names(s *Scenario) {
	suite, last := tables.Standard(), len(s.Exchanges)
	lines := func(path string, link int, lines []string) {
		if len(lines) == 0 {
			return
		}
		out := s.emptySetup(suite, link)
		out.SetLines(lines...)
		if _, err := out.Draft.Encode(); err != nil {
			c.require(false, path, "in "+out.Draft.Protocol.Name+", "+err.Error())
		}
	}
	lines("call.setup_fields", 0, s.Call.SetupFields)
	lines("call.alerting_fields", last, s.Call.AlertingFields)
	lines("call.answer_fields", last, s.Call.AnswerFields)
	for i, a := range s.Then {
		link := 0
		if a.By == Called {
			link = last
		}
		lines(index("then", i)+".fields", link, a.Fields)
	}
	for i, e := range s.Exchanges {
		for _, name := range e.Unknown {
			c.require(name == "" || slices.ContainsFunc(suite.Protocols, func(p *wire.Protocol) bool {
				return p.Parameter(name) != nil || isMessage(p, name)
			}), index("exchanges", i)+".unknown", quote(name)+" is neither a message, such as ACM, nor a parameter, such as cdvt")
		}
	}
}

func (c *checker) edits(s *Scenario) {
	for i, e := range s.Edits {
		path := index("edits", i)
		c.require(e.Link < len(s.Links), path+".link", "the links are numbered 0 to "+strconv.Itoa(len(s.Links)-1))
		c.require(e.Message != "", path+".message", "is missing")
		sets, replaces := len(e.Set) > 0, e.Was != ""
		c.require(sets != replaces && e.Lose == 0 || !sets && !replaces && e.Lose > 0, path, "an edit has either set, or was and hex, or a lose of 1 or more")
		_, err := hex.DecodeString(e.Was)
		c.require(err == nil, path+".was", "must be pairs of hex digits")
		_, err = hex.DecodeString(e.Hex)
		c.require(err == nil, path+".hex", "must be pairs of hex digits")
		c.require(len(e.Hex) <= 2*maxEdited, path+".hex", "a message in flight has at most "+strconv.Itoa(maxEdited)+" octets")
	}
}

// maxEdited is the most octets of an edited message, which every later exchange may copy.
const maxEdited = 4096

func (c *checker) database(g *GVNS) {
	c.digits("gvns.dialled", g.Dialled, 15)
	for i, p := range g.Providers {
		path := index("gvns.providers", i)
		c.name(path+".name", p.Name)
		c.require(g.database().Provider(p.Name) == &g.Providers[i], path+".name", "another provider has this name")
		c.digits(path+".id", p.ID, 7)
		c.digits(path+".country_code", cmp.Or(p.CountryCode, "0"), 3)
		c.digits(path+".routing_number", p.RoutingNumber, 15)
	}
	for i, group := range g.Groups {
		path := index("gvns.groups", i)
		c.name(path+".name", group.Name)
		c.digits(path+".id", group.ID, 16)
		c.require(g.database().Group(group.ID) == &g.Groups[i], path+".id", "another group has this identification")
		for j, m := range group.Members {
			path := index(path+".members", j)
			c.digits(path+".private_number", m.PrivateNumber, 15)
			c.require(group.Private(m.PrivateNumber) == &group.Members[j], path+".private_number", "another member has this private number")
			c.digits(path+".number", m.Number, 15)
			c.digits(path+".network_number", cmp.Or(m.NetworkNumber, "0"), 15)
			c.digits(path+".routing_number", cmp.Or(m.RoutingNumber, "0"), 15)
			c.require(g.database().Provider(m.Provider) != nil, path+".provider", "no provider is named "+quote(m.Provider))
		}
	}
}

func (c *checker) name(path, name string) {
	c.require(strings.TrimSpace(name) != "", path, "a name is needed")
	c.require(utf8.RuneCountInString(name) <= maxName, path, "a name has at most 24 characters")
	c.require(utf8.ValidString(name) && !strings.ContainsFunc(name, func(r rune) bool { return r < ' ' || r >= 0x7F && r < 0xA0 }), path, "a name cannot hold control characters")
}

func (c *checker) digits(path, digits string, most int) {
	c.require(isDecimal(digits) && len(digits) <= most, path, "must be 1 to "+strconv.Itoa(most)+" digits, 0 to 9")
}

func isDecimal(digits string) bool { return digits != "" && strings.Trim(digits, "0123456789") == "" }

func index(path string, i int) string { return path + "[" + strconv.Itoa(i) + "]" }

// quote shows a user's text in an error, cut short if it is long.
func quote(text string) string {
	if len(text) > 40 {
		text = strings.ToValidUTF8(text[:40], "") + "…"
	}
	return `"` + text + `"`
}
