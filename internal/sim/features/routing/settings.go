package routing

import (
	"cmp"
	"slices"

	"github.com/isuplab/isuplab/internal/wire"
)

// Settings are what an exchange is told about routing.
type Settings struct {
	Routes []Route // towards the called user, in order of preference
	Rules  Rules

	// Service is the row of the service table that the exchange takes a call for, if the call has that row's TMR.
	Service Service

	FirstCIC *int // the circuit that a call tries first, in place of the lowest

	SetsTMR bool // it is the gateway at which the rules have the TMR set
	Abroad  bool // it is in the destination country of an international call
}

// A Route is one group of circuits to the next exchange.
type Route struct {
	Name       string   `json:"name" label:"Name" help:"The name that is shown when a route is chosen."`
	Signalling string   `json:"signalling,omitempty" label:"Signalling system" help:"Only ISUP version 2 can signal 64 kbit/s preferred and multirate." choices:"isup|q767|tup|r2|no5" default:"isup"`
	Media      []string `json:"media,omitempty" label:"Transmission media" help:"What the route can carry. If none is ticked, it carries all." choices:"speech|3.1-khz|64k|64k-preferred|2x64k|384k|1536k|1920k"`
	Delay      int      `json:"delay,omitempty" label:"Propagation delay" help:"The delay of the route, including any satellite hop." unit:"ms" slider:"400" default:"0"`
	Satellite  bool     `json:"satellite,omitempty" label:"Satellite" help:"The route uses a satellite. The nature of connection indicators count these hops."`
	DCME       bool     `json:"dcme,omitempty" label:"Circuit multiplication (DCME)" help:"The route passes through digital circuit multiplication equipment."`
	Systems    []System `json:"systems,omitempty" label:"2 Mbit/s systems" help:"If none is listed, the route has one system with all its circuits free."`
}

// A System is a 2 Mbit/s system of a route.
type System struct {
	Free int `json:"free" label:"Free circuits" help:"0 to 30." slider:"30" default:"0"`
}

// Rules stand in for ETS 300 334 from §5.2 on. All are provisional.
type Rules struct {
	TMRAt         string    `json:"tmr_at,omitempty" label:"TMR is set at" help:"The exchange that chooses the transmission medium requirement (TMR) for the service." choices:"originating-local|outgoing-international" default:"originating-local"`
	Threshold     *int      `json:"threshold,omitempty" label:"Delay threshold" help:"The propagation delay counter is compared with this value." unit:"ms" slider:"400" default:"70"`
	OverThreshold string    `json:"over_threshold,omitempty" label:"Over the threshold" help:"A route over the threshold can be used only if no other is left, be refused, or be treated like any other." choices:"last-resort|refuse|allow" default:"last-resort"`
	MaxDelay      *int      `json:"max_delay,omitempty" label:"Longest delay" help:"A route is refused if it would take the propagation delay counter above this value." unit:"ms" slider:"800" default:"400"`
	MaxSatellites *int      `json:"max_satellites,omitempty" label:"Satellite hops" help:"The largest number of satellite hops in one call." slider:"3" default:"1"`
	DCMEDelay     *int      `json:"dcme_delay,omitempty" label:"DCME delay" help:"What a pair of DCME adds to a route's delay." unit:"ms" slider:"100" default:"30"`
	DCMEMedia     []string  `json:"dcme_media,omitempty" label:"DCME carries" help:"If none is ticked, DCME carries speech and 3.1 kHz audio." choices:"speech|3.1-khz|64k|64k-preferred|2x64k|384k|1536k|1920k"`
	Services      []Service `json:"services,omitempty" label:"Service table" help:"A service that is not listed keeps its built-in row."`
}

// A Service is a row of the service table.
type Service struct {
	Name       string `json:"name" label:"Service" help:"What the caller asks for."`
	TMR        string `json:"tmr,omitempty" label:"Transmission medium (TMR)" help:"What the route must be able to carry." choices:"speech|3.1-khz|64k|64k-preferred|2x64k|384k|1536k|1920k" default:"speech"`
	Fallback   string `json:"fallback,omitempty" label:"Falls back to" help:"The medium to use if 64 kbit/s is preferred but no route has it." choices:"speech|3.1-khz" default:"speech"`
	Preference string `json:"preference,omitempty" label:"ISUP preference" help:"Whether ISUP is needed all the way." choices:"preferred|not-required|required" default:"preferred"`
}

// DefaultServices is the built-in service table.
var DefaultServices = []Service{
	{Name: "speech", TMR: Speech},
	{Name: "3.1-khz-audio", TMR: Audio},
	{Name: fromPSTN, TMR: Audio, Preference: "not-required"},
	{Name: "fax-2-3", TMR: Audio},
	{Name: "64k-unrestricted", TMR: unrestricted},
	{Name: "fax-4", TMR: unrestricted, Preference: "required"},
	{Name: "7-khz-telephony", TMR: preferred, Fallback: Speech},
	{Name: "videotelephony", TMR: preferred, Fallback: Speech},
	{Name: "2x64k", TMR: "2x64k", Preference: "required"},
	{Name: "384k", TMR: "384k", Preference: "required"},
	{Name: "1536k", TMR: "1536k", Preference: "required"},
	{Name: "1920k", TMR: "1920k", Preference: "required"},
}

// fromPSTN is the service of a caller who has an analogue line.
const fromPSTN = "pstn"

// Service returns the first row of the service table that matches, and whether there is one.
func (r *Rules) Service(match func(Service) bool) (Service, bool) {
	table := slices.Concat(r.Services, DefaultServices)
	if i := slices.IndexFunc(table, match); i >= 0 {
		return table[i], true
	}
	return Service{}, false
}

// ServiceOf returns the first row of the service table that has the TMR of an IAM, and whether there is one.
func (r *Rules) ServiceOf(iam *wire.Message) (Service, bool) {
	return r.Service(func(row Service) bool { return row.medium() == mediumAt(iam, TMR) })
}

// DelayThreshold is the threshold of the propagation delay counter, in ms.
func (r *Rules) DelayThreshold() int { return or(r.Threshold, 70) }

// DelayLimit is the most that the propagation delay counter may reach, in ms.
func (r *Rules) DelayLimit() int { return or(r.MaxDelay, 400) }

func (r *Rules) maxSatellites() int { return or(r.MaxSatellites, 1) }
func (r *Rules) dcmeDelay() int     { return or(r.DCMEDelay, 30) }

func (r *Rules) dcmeCarries(m *medium) bool {
	if len(r.DCMEMedia) == 0 {
		return m.isVoice()
	}
	return slices.Contains(r.DCMEMedia, m.name)
}

func or(value *int, otherwise int) int {
	if value == nil {
		return otherwise
	}
	return *value
}

// The values of the ISUP preference indicator.
const (
	isupPreferred = iota
	isupNotRequired
	isupRequired
)

var preferenceWords = map[int]string{isupNotRequired: "not required", isupRequired: "required"}

func (s Service) medium() *medium   { return mediumNamed(cmp.Or(s.TMR, Speech)) }
func (s Service) fallback() *medium { return mediumNamed(cmp.Or(s.Fallback, Speech)) }

func (s Service) preference() int {
	switch s.Preference {
	case "not-required":
		return isupNotRequired
	case "required":
		return isupRequired
	}
	return isupPreferred
}
