// Package sim runs a call through a chain of exchanges.
//
// [Run] turns a [Scenario] into a [Result] with no clock or randomness. Nodes
// pass encoded messages and act on what they decode, so an [Edit] to one
// message changes all that follows. The basic call is in exchange.go, setup.go,
// answer.go and release.go; each procedure on top of it has a file of its own.
//
// The fields of a scenario carry tags from which the page draws its form:
// label, help, unit, choices, default (what an absent value means), keys (of a
// map), topic (see [Topics]; inherited by a block's fields), grade, and form,
// where "-" hides the field, "text" is a long text, and "lines" edits a list as lines.
package sim

import "github.com/isuplab/isuplab/internal/q2650"

// A Scenario is a chain of exchanges and what its two users do.
type Scenario struct {
	Version       int            `json:"version" form:"-"`
	Title         string         `json:"title,omitempty" label:"Title" help:"A name for this call." topic:"about"`
	About         string         `json:"about,omitempty" label:"About" help:"What the call shows." form:"text" topic:"about"`
	Signalling    string         `json:"signalling,omitempty" label:"Signalling" help:"The protocol between exchanges, where a link names no other." choices:"bisup|isup" default:"bisup" topic:"basic"`
	DefaultCDVT   *int           `json:"default_cdvt,omitempty" label:"Default CDVT" help:"The network assumes this where no value is signalled." unit:"µs" default:"1000" topic:"cdvt"`
	Call          Call           `json:"call" label:"Call"`
	Exchanges     []Exchange     `json:"exchanges" form:"-"`
	Links         []Link         `json:"links" form:"-"`
	Then          []Action       `json:"then,omitempty" label:"After the answer" help:"What the users do next, in order." topic:"then"`
	GVNS          *GVNS          `json:"gvns,omitempty" label:"GVNS" help:"Makes this a call within a virtual private network." topic:"gvns"`
	Routing       *Routing       `json:"routing,omitempty" label:"Routing rules" help:"Our own rules and service table, in place of clauses that our copy of ETS 300 334 lacks." grade:"provisional" topic:"routing"`
	Subscriptions *q2650.Options `json:"subscriptions,omitempty" label:"Subscriptions" help:"What the users subscribe to; without this, to all that delivers information." topic:"mapping"`
	Edits         []Edit         `json:"edits,omitempty" form:"-"`
}

// A Call is what the caller asks for and how the called user responds.
type Call struct {
	Called   string `json:"called,omitempty" label:"Called number" help:"The international number that the caller dials." default:"12025550142" topic:"number"`
	Calling  string `json:"calling,omitempty" label:"Calling number" help:"The caller's international number." default:"12025550101" topic:"basic"`
	Response string `json:"response,omitempty" label:"Called user" help:"Rings and answers, answers at once, reports progress and answers, is busy, or rings on." choices:"alerting|automatic|progress|busy|no-answer" default:"alerting" topic:"basic"`
	ACM      string `json:"acm,omitempty" label:"ACM" help:"Late waits for the called user; early goes as soon as the number is complete." choices:"late|early" default:"late" topic:"basic"`
	Overlap  string `json:"overlap,omitempty" label:"Overlap sending" help:"How far the number travels in pieces." choices:"none|access|network|end-to-end" default:"none" topic:"overlap"`

	ATC            string         `json:"atc,omitempty" label:"Transfer capability" help:"Decides which tolerances may be signalled." choices:"DBR|SBR1|SBR2|SBR3|ABR|ABT-DT|ABT-IT" default:"DBR" topic:"traffic"`
	PCR            *int           `json:"pcr,omitempty" label:"Peak cell rate" help:"Asked for in each direction." unit:"cells/s" default:"10000" topic:"traffic"`
	MinimumPCR     *int           `json:"minimum_pcr,omitempty" label:"Minimum acceptable rate" help:"An exchange may lower the peak rate as far as this." unit:"cells/s" topic:"traffic"`
	AlternativePCR *int           `json:"alternative_pcr,omitempty" label:"Alternative rate" help:"An exchange may take this in place of the peak rate." unit:"cells/s" topic:"traffic"`
	CDVT           map[string]int `json:"cdvt,omitempty" label:"CDVT in SETUP" help:"Forward values, and the most that the caller accepts backward." unit:"µs" keys:"forward-pcr01|backward-pcr01|forward-scr01|backward-scr01|forward-scr0|backward-scr0|forward-rm|backward-rm" topic:"cdvt"`
	AnswerCDVT     map[string]int `json:"answer_cdvt,omitempty" label:"CDVT in CONNECT" help:"The called user's backward values; forward ones are not mapped." unit:"µs" keys:"backward-pcr01|backward-scr01|backward-scr0|backward-rm|forward-pcr01|forward-scr01|forward-scr0|forward-rm" topic:"cdvt"`

	Service       string   `json:"service,omitempty" label:"Service" help:"A row of the service table, which gives the TMR and the ISUP preference." choices:"speech|3.1-khz-audio|pstn|fax-2-3|64k-unrestricted|fax-4|7-khz-telephony|videotelephony|2x64k|384k|1536k|1920k" default:"speech" topic:"routing"`
	Supplementary []string `json:"supplementary,omitempty" label:"Supplementary services" help:"What the narrow-band caller's IAM asks for or reports." choices:"diverted|mlpp|uus1|uus1-essential|uus2|uus2-essential|uus3|uus3-essential|ccbs|ccnr" topic:"services"`
	MCID          bool     `json:"mcid,omitempty" label:"Malicious call identification" help:"The destination exchange asks who is calling before it offers the call." topic:"mcid"`

	SetupFields    []string `json:"setup_fields,omitempty" label:"More in the set-up" help:"Lines of path = value for the caller's SETUP, or a narrow-band caller's IAM." form:"lines" topic:"fields"`
	AlertingFields []string `json:"alerting_fields,omitempty" label:"More in the alerting" help:"Lines for the called user's ALERTING, PROGRESS or refusal, or a narrow-band ACM." form:"lines" topic:"fields"`
	AnswerFields   []string `json:"answer_fields,omitempty" label:"More in the answer" help:"Lines for the called user's CONNECT, or a narrow-band ANM." form:"lines" topic:"fields"`
}

// An Exchange is one switch of the chain.
type Exchange struct {
	Name string `json:"name" label:"Name" help:"Shown in the chain and the ladder." topic:"basic"`
	Role string `json:"role,omitempty" label:"Role" help:"A national exchange is local at an end of the chain, and transit elsewhere." choices:"national|outgoing-international|international-transit|incoming-international" default:"national" topic:"basic"`

	Adds         int   `json:"adds,omitempty" label:"Adds" help:"The variation that it adds in each direction." unit:"µs" default:"0" topic:"cdvt"`
	AddsBackward *int  `json:"adds_backward,omitempty" label:"Adds backward" help:"Set this if the backward direction differs." unit:"µs" topic:"cdvt"`
	Accepts      *int  `json:"accepts,omitempty" label:"Accepts" help:"The most variation that it can take in; empty is no limit." unit:"µs" topic:"cdvt"`
	ShapesTo     *int  `json:"shapes_to,omitempty" label:"Shapes to" help:"It shapes its output to at most this; set Accepts first." unit:"µs" topic:"cdvt"`
	NPCMax       *int  `json:"npc_max,omitempty" label:"NPC limit" help:"The most that network parameter control allows at this gateway." unit:"µs" topic:"npc"`
	SupportsCDVT *bool `json:"supports_cdvt,omitempty" label:"Knows CDVT" help:"If not, it follows the parameter's instruction indicators." default:"true" topic:"cdvt"`
	MaxPCR       *int  `json:"max_pcr,omitempty" label:"Highest peak rate" help:"The most that it can give one connection; empty is no limit." unit:"cells/s" topic:"traffic"`

	Correlates *bool `json:"correlates,omitempty" label:"Generates an identifier" help:"It gives a call correlation identifier to a call that has none." default:"true" topic:"correlation"`
	PointCode  *int  `json:"point_code,omitempty" label:"Point code" help:"By default 101 for the first exchange, 102 for the next, and so on." topic:"basic"`

	CS1     bool     `json:"cs1,omitempty" label:"CS-1 node" help:"It knows neither CDVT nor the correlation identifiers." topic:"cs1"`
	Unknown []string `json:"unknown,omitempty" label:"Does not know" help:"Message acronyms and parameter paths that it treats as unrecognized, one a line." form:"lines" topic:"compatibility"`
	Q767    string   `json:"q767,omitempty" label:"Q.767 exchange" help:"It drops GVNS information, then routes on the called number or releases." choices:"no|routes|releases" default:"no" topic:"q767"`

	Routes []Route `json:"routes,omitempty" label:"Routes" help:"Ways to the next exchange, in order of preference; with none, one route carries everything." topic:"routing"`
}

// A Link joins two nodes. The first and the last are the accesses.
type Link struct {
	Signalling    string `json:"signalling,omitempty" label:"Signalling" help:"An exchange between two different protocols interworks them." choices:"as-call|bisup|isup" default:"as-call" topic:"trunk"`
	Delay         int    `json:"delay,omitempty" label:"Propagation delay" help:"Added to the counter, unless the exchange before it has routes." unit:"ms" default:"0" topic:"trunk"`
	Delta         int    `json:"delta,omitempty" label:"Delta CDVT" help:"The variation that its virtual path adds." unit:"µs" default:"0" topic:"cdvt"`
	DeltaBackward *int   `json:"delta_backward,omitempty" label:"Delta backward" help:"Set this if the backward direction differs." unit:"µs" topic:"cdvt"`
	AssignedBy    string `json:"assigned_by,omitempty" label:"Assigned by" help:"The end that picks the VPCI and VCI, and accounts for the delta." choices:"upstream|downstream" default:"upstream" topic:"assigning"`
}

// An Action is something that a user does once the call is answered.
type Action struct {
	Do       string   `json:"do" label:"Action" help:"From suspend on, these need a narrow-band user." choices:"release|modify|connection-available|add-party|add-connection|new-call|suspend|resume|hold|retrieve|conference|uus3|transfer|transfer-alerting|loop-check" topic:"basic"`
	By       string   `json:"by,omitempty" label:"By" help:"The user who does it." choices:"caller|called" default:"caller" topic:"basic"`
	PCR      *int     `json:"pcr,omitempty" label:"New peak rate" help:"Asked for in each direction." unit:"cells/s" default:"20000" topic:"modify"`
	Response string   `json:"response,omitempty" label:"The other user" help:"Accepts, accepts and asks for confirmation, or rejects." choices:"accepts|confirms|rejects" default:"accepts" topic:"modify"`
	Fields   []string `json:"fields,omitempty" label:"More fields" help:"Lines of path = value for the user's message." form:"lines" topic:"fields"`
}

// An Edit changes one message in flight. It either sets fields that the message
// has, or replaces the octets Was by Hex; otherwise it is reported and not applied.
type Edit struct {
	Link     int      `json:"link"`
	Backward bool     `json:"backward,omitempty"` // towards the caller
	Message  string   `json:"message"`
	Skip     int      `json:"skip,omitempty"` // such messages that go by before it
	Set      []string `json:"set,omitempty"`
	Was      string   `json:"was,omitempty"`
	Hex      string   `json:"hex,omitempty"`
}

// GVNS places the three functions of Q.735.6 §6.5 and holds the customer database.
// A place is a kind of exchange, meaning the first of that kind, or an exchange's name.
type GVNS struct {
	Dialled            string     `json:"dialled,omitempty" label:"Private number dialled" help:"A member's private number, in place of the called number."`
	Access             string     `json:"access,omitempty" label:"Access function" help:"Finds the caller's user group and screens the call." choices:"originating-local|originating-transit|outgoing-international|international-transit|incoming-international|terminating-transit|destination-local" default:"originating-local"`
	OriginatingRouting string     `json:"originating_routing,omitempty" label:"Originating routing function" help:"Turns the private number into a routing number." choices:"as-access|originating-local|originating-transit|outgoing-international|international-transit|incoming-international|terminating-transit|destination-local" default:"as-access"`
	TerminatingRouting string     `json:"terminating_routing,omitempty" label:"Terminating routing function" help:"Routes on the terminating network routing number." choices:"originating-local|originating-transit|outgoing-international|international-transit|incoming-international|terminating-transit|destination-local" default:"destination-local"`
	KeepsForward       *bool      `json:"keeps_forward,omitempty" label:"Forward GVNS goes on" help:"The terminating routing function may leave it in the IAM." default:"true"`
	SendsBackward      *bool      `json:"sends_backward,omitempty" label:"Backward GVNS is sent" help:"Turn this off to see what its absence does." default:"true"`
	Providers          []Provider `json:"providers,omitempty" label:"Providers" help:"The participating service providers."`
	Groups             []Group    `json:"groups,omitempty" label:"User groups" help:"The customers and their members."`
}

// A Provider is a participating service provider.
type Provider struct {
	Name          string `json:"name" label:"Name" help:"Members name their provider by this."`
	ID            string `json:"id" label:"Identification" help:"Sent as the OPSP; at most 7 digits."`
	CountryCode   string `json:"country_code,omitempty" label:"Country code" help:"Taken off to give a national number."`
	RoutingNumber string `json:"routing_number" label:"Routing number" help:"The international number that brings a call to this provider."`
}

// A Group is a GVNS customer.
type Group struct {
	Name    string   `json:"name" label:"Name" help:"The customer."`
	ID      string   `json:"id" label:"Identification" help:"Sent as the GUG; at most 16 digits."`
	Members []Member `json:"members,omitempty" label:"Members" help:"The on-net locations."`
}

// A Member is an on-net location of a group.
type Member struct {
	PrivateNumber string `json:"private_number" label:"Private number" help:"What other members dial."`
	Number        string `json:"number" label:"Public number" help:"Its international number, by which a caller is recognized."`
	Provider      string `json:"provider" label:"Provider" help:"The name of the provider that serves it."`
	Access        string `json:"access,omitempty" label:"Access" help:"Reported in backward GVNS." choices:"switched|dedicated" default:"switched"`
	NetworkNumber string `json:"network_number,omitempty" label:"Network-specific number" help:"If set, it is the TNRN in place of the public number."`
	RoutingNumber string `json:"routing_number,omitempty" label:"Routing number" help:"If set, it is used in place of the provider's."`
	Screening     string `json:"screening,omitempty" label:"Screening" help:"Which calls are barred." choices:"none|other-providers|outgoing|incoming" default:"none"`
}

// A Route is one group of circuits to the next exchange.
type Route struct {
	Name       string   `json:"name" label:"Name" help:"Shown with the choice."`
	Signalling string   `json:"signalling,omitempty" label:"Signalling system" help:"Only ISUP version 2 can signal 64 kbit/s preferred and multirate." choices:"isup|q767|tup|r2|no5" default:"isup"`
	Media      []string `json:"media,omitempty" label:"Transmission media" help:"What it can carry; none ticked means all." choices:"speech|3.1-khz|64k|64k-preferred|2x64k|384k|1536k|1920k"`
	Delay      int      `json:"delay,omitempty" label:"Propagation delay" help:"Of the path, with any satellite hop." unit:"ms" default:"0"`
	Satellite  bool     `json:"satellite,omitempty" label:"Satellite" help:"Counted in the nature of connection indicators."`
	DCME       bool     `json:"dcme,omitempty" label:"DCME" help:"It passes through circuit multiplication equipment."`
	Systems    []System `json:"systems,omitempty" label:"2 Mbit/s systems" help:"With none listed, one system is wholly free."`
}

// A System is a 2 Mbit/s system of a route.
type System struct {
	Free int `json:"free" label:"Free circuits" help:"0 to 30." default:"0"`
}

// Routing is the rules that stand in for ETS 300 334 from §5.2 on. All are provisional.
type Routing struct {
	TMRAt         string    `json:"tmr_at,omitempty" label:"TMR is set at" help:"The exchange that turns the service into a TMR." choices:"originating-local|outgoing-international" default:"originating-local"`
	Threshold     *int      `json:"threshold,omitempty" label:"Delay threshold" help:"The propagation delay counter is held against this." unit:"ms" default:"70"`
	OverThreshold string    `json:"over_threshold,omitempty" label:"Over the threshold" help:"Such a route is a last resort, is refused, or is as good as any." choices:"last-resort|refuse|allow" default:"last-resort"`
	MaxDelay      *int      `json:"max_delay,omitempty" label:"Longest delay" help:"No route may take the counter past this." unit:"ms" default:"400"`
	MaxSatellites *int      `json:"max_satellites,omitempty" label:"Satellite hops" help:"The most in one call." default:"1"`
	DCMEDelay     *int      `json:"dcme_delay,omitempty" label:"DCME delay" help:"What a pair of DCME adds to a route's delay." unit:"ms" default:"30"`
	DCMEMedia     []string  `json:"dcme_media,omitempty" label:"DCME carries" help:"None ticked means speech and 3.1 kHz audio." choices:"speech|3.1-khz|64k|64k-preferred|2x64k|384k|1536k|1920k"`
	Services      []Service `json:"services,omitempty" label:"Service table" help:"A service that is not listed keeps its built-in row."`
}

// A Service is a row of the service table.
type Service struct {
	Name       string `json:"name" label:"Service" help:"What the caller asks for."`
	TMR        string `json:"tmr,omitempty" label:"TMR" help:"The transmission medium requirement." choices:"speech|3.1-khz|64k|64k-preferred|2x64k|384k|1536k|1920k" default:"speech"`
	Fallback   string `json:"fallback,omitempty" label:"Falls back to" help:"For 64 kbit/s preferred." choices:"speech|3.1-khz" default:"speech"`
	Preference string `json:"preference,omitempty" label:"ISUP preference" help:"Whether ISUP is needed all the way." choices:"preferred|not-required|required" default:"preferred"`
}
