// Package scenario describes a chain of exchanges and what its users do: the
// types, their defaults and limits, the built-in examples, and editing. It makes
// the nodes of the chain and gives each its own settings, but knows nothing of a run.
//
// The fields of a scenario carry tags, from which the page draws its form:
// label, help, unit, choices, default (what an absent value means), keys (of a
// map), topic (see [Topics]; inherited by a block's fields), grade, and form,
// where "-" hides the field, "text" is a long text, "lines" edits a list as lines, and "last" puts
// a field after the common ones. A number has a slider from 0 to its slider tag, or else to what is usual for its unit.
// The tag empty says what an absent value means where no number says so.
// Validation also reads min and max (the range of a number), and limit, where
// "none" allows a text of any length, or one that is not among the choices.
package scenario

import (
	"github.com/isuplab/isuplab/internal/q2650"
	"github.com/isuplab/isuplab/internal/sim/features/gvns"
	"github.com/isuplab/isuplab/internal/sim/features/routing"
	"github.com/isuplab/isuplab/internal/sim/user"
)

// A Scenario is a chain of exchanges and what its two users do.
type Scenario struct {
	Version       int            `json:"version" form:"-"`
	Title         string         `json:"title,omitempty" label:"Title" help:"A name for this call." topic:"about"`
	About         string         `json:"about,omitempty" label:"About" help:"What the call shows." form:"text" topic:"about"`
	Signalling    string         `json:"signalling,omitempty" label:"Signalling" help:"The protocol between the exchanges. A link can choose another." choices:"bisup|isup" default:"bisup" topic:"basic"`
	DefaultCDVT   *int           `json:"default_cdvt,omitempty" label:"Default CDVT" help:"The network assumes this where no value is signalled." unit:"µs" default:"1000" form:"last" topic:"cdvt"`
	Call          Call           `json:"call" label:"Call"`
	Exchanges     []Exchange     `json:"exchanges" form:"-"`
	Links         []Link         `json:"links" form:"-"`
	Then          []Action       `json:"then,omitempty" label:"After the answer" help:"What the users do next, in order." topic:"then"`
	GVNS          *GVNS          `json:"gvns,omitempty" label:"GVNS" help:"Makes this a call within a virtual private network." topic:"gvns"`
	Routing       *routing.Rules `json:"routing,omitempty" label:"Routing rules" help:"These rules and the service table are ours, because our copy of ETS 300 334 lacks those clauses." grade:"provisional" topic:"routing"`
	Subscriptions *q2650.Options `json:"subscriptions,omitempty" label:"Subscriptions" help:"The services that the users subscribe to. By default they have every service that delivers information." topic:"mapping"`
	Timers        map[string]int `json:"timers,omitempty" label:"Timers" help:"How long each timer runs, at every node." unit:"ms" min:"1" max:"3600000" keys:"T1|T2|T5|T6|T7|T8|T9|T12|T13|T14|T15|T16|T17|T18|T19|T20|T21|T22|T23|T24|T25|T26|T27|T33|T34|T35|T36|T39|T1b|T7b|T9b|T40b|T41b|T301|T302|T303|T304|T308|T310|T313|T360|T397|T398|T399" topic:"times"`
	Edits         []Edit         `json:"edits,omitempty" form:"-"`
}

// A Call is what the caller asks for and how the called user responds.
type Call struct {
	Called   string `json:"called,omitempty" label:"Called number" help:"The international number that the caller dials." default:"12025550142" topic:"number"`
	Calling  string `json:"calling,omitempty" label:"Calling number" help:"The caller's international number." default:"12025550101" topic:"basic"`
	Response string `json:"response,omitempty" label:"Called user" help:"What the called user does when the call arrives." choices:"alerting|automatic|progress|busy|no-answer" default:"alerting" topic:"basic"`
	ACM      string `json:"acm,omitempty" label:"When the ACM is sent" help:"A late ACM waits for the called user. An early one is sent as soon as the number is complete." choices:"late|early" default:"late" topic:"basic"`
	Overlap  string `json:"overlap,omitempty" label:"Overlap sending" help:"How far the number travels in pieces." choices:"none|access|network|end-to-end" default:"none" topic:"overlap"`

	DialAt       int  `json:"dial_at,omitempty" label:"The caller dials at" help:"Counted from the start of the run." unit:"ms" max:"3600000" default:"0" topic:"times"`
	RespondAfter *int `json:"respond_after,omitempty" label:"The called phone responds after" help:"Then it rings, answers automatically, or says that it is busy." empty:"500 ms; at once if busy" slider:"10000" unit:"ms" max:"3600000" topic:"times"`
	AnswerAfter  *int `json:"answer_after,omitempty" label:"The phone rings for" help:"Then the called user answers." unit:"ms" max:"3600000" default:"3000" topic:"times"`
	AbandonAfter *int `json:"abandon_after,omitempty" label:"The caller waits at most" help:"If there is no answer by then, the caller hangs up." empty:"no limit" slider:"60000" unit:"ms" max:"3600000" topic:"times"`
	HopCounter   *int `json:"hop_counter,omitempty" label:"Hop counter" help:"Its first value in the IAM." empty:"not sent" slider:"31" max:"31" topic:"routing"`

	Pieces []user.Piece `json:"pieces,omitempty" label:"Further pieces of the number" help:"With overlap sending, these follow the set-up. If none is listed, there are two, a second apart." topic:"pieces"`

	ATC            string         `json:"atc,omitempty" label:"Transfer capability" help:"Decides which tolerances may be signalled." choices:"DBR|SBR1|SBR2|SBR3|ABR|ABT-DT|ABT-IT" default:"DBR" topic:"traffic"`
	PCR            *int           `json:"pcr,omitempty" label:"Peak cell rate" help:"Asked for in each direction." unit:"cells/s" default:"10000" topic:"traffic"`
	MinimumPCR     *int           `json:"minimum_pcr,omitempty" label:"Minimum acceptable rate" help:"An exchange may lower the peak rate as far as this." empty:"not sent" unit:"cells/s" topic:"traffic"`
	AlternativePCR *int           `json:"alternative_pcr,omitempty" label:"Alternative rate" help:"An exchange may take this in place of the peak rate." empty:"not sent" unit:"cells/s" topic:"traffic"`
	CDVT           map[string]int `json:"cdvt,omitempty" label:"CDVT in the caller's SETUP" empty:"not sent" slider:"4000" unit:"µs" keys:"forward-pcr01|backward-pcr01|forward-scr01|backward-scr01|forward-scr0|backward-scr0|forward-rm|backward-rm" topic:"cdvt"`
	AnswerCDVT     map[string]int `json:"answer_cdvt,omitempty" label:"CDVT in the called user's CONNECT" empty:"not sent" slider:"4000" unit:"µs" keys:"backward-pcr01|backward-scr01|backward-scr0|backward-rm|forward-pcr01|forward-scr01|forward-scr0|forward-rm" topic:"cdvt"`

	Service       string   `json:"service,omitempty" label:"Service" help:"A row of the service table, which gives the TMR and the ISUP preference." choices:"speech|3.1-khz-audio|pstn|fax-2-3|64k-unrestricted|fax-4|7-khz-telephony|videotelephony|2x64k|384k|1536k|1920k" limit:"none" default:"speech" topic:"routing"`
	Supplementary []string `json:"supplementary,omitempty" label:"Supplementary services" help:"What the narrow-band caller's IAM asks for or reports." choices:"diverted|mlpp|uus1|uus1-essential|uus2|uus2-essential|uus3|uus3-essential|ccbs|ccnr" topic:"services"`
	MCID          bool     `json:"mcid,omitempty" label:"Malicious call identification" help:"A narrow-band destination asks who is calling before it offers the call." topic:"mcid"`

	IAM           string `json:"iam,omitempty" label:"IAM to start from" help:"In hex, from the message type on. The numbers, the service and the other settings change it." form:"text" topic:"iam"`
	CauseLocation *int   `json:"cause_location,omitempty" label:"Location in a user's release" help:"The location that goes with the cause when a user hangs up or is busy. 0 means the user." slider:"15" max:"15" default:"0" topic:"fields"`

	SetupFields    []string `json:"setup_fields,omitempty" label:"More in the set-up" help:"Fields for the caller's SETUP, or for the IAM of a narrow-band caller. Write each on a line, as path = value." form:"lines" topic:"fields"`
	AlertingFields []string `json:"alerting_fields,omitempty" label:"More in the alerting" help:"Fields for the called user's ALERTING, PROGRESS or refusal, or a narrow-band ACM." form:"lines" topic:"fields"`
	AnswerFields   []string `json:"answer_fields,omitempty" label:"More in the answer" help:"Fields for the called user's CONNECT, or a narrow-band ANM." form:"lines" topic:"fields"`
}

// An Exchange is one switch of the chain.
type Exchange struct {
	Name string `json:"name" label:"Name" help:"Shown in the chain and the ladder." topic:"basic"`
	Role string `json:"role,omitempty" label:"Role" help:"A national exchange is a local exchange at either end of the chain, and a transit exchange elsewhere." choices:"national|outgoing-international|international-transit|incoming-international" default:"national" topic:"basic"`

	Adds         int   `json:"adds,omitempty" label:"Adds" help:"The delay variation that this exchange adds." unit:"µs" default:"0" topic:"cdvt"`
	AddsBackward *int  `json:"adds_backward,omitempty" label:"Adds backward" help:"Set this if the amount is different for cells that go towards the caller." empty:"the same" form:"last" unit:"µs" topic:"cdvt"`
	Accepts      *int  `json:"accepts,omitempty" label:"Accepts at most" help:"It releases the call if the CDVT that reaches it is higher, in either direction." empty:"no limit" unit:"µs" topic:"cdvt"`
	ShapesTo     *int  `json:"shapes_to,omitempty" label:"Shapes to" help:"It spaces the cells out, so that at most this much variation is left. This needs a limit in “Accepts at most”; if that is empty, it becomes 5000 µs." empty:"off" unit:"µs" topic:"cdvt"`
	NPCMax       *int  `json:"npc_max,omitempty" label:"NPC limit" help:"The most that network parameter control lets into this network." empty:"no limit" unit:"µs" topic:"npc"`
	SupportsCDVT *bool `json:"supports_cdvt,omitempty" label:"Knows CDVT" help:"If not, it treats CDVT as an unknown parameter." default:"true" topic:"cdvt"`
	MaxPCR       *int  `json:"max_pcr,omitempty" label:"Highest peak rate" help:"The most that it can give to one connection." empty:"no limit" unit:"cells/s" topic:"traffic"`

	Correlates *bool `json:"correlates,omitempty" label:"Generates an identifier" help:"It gives a call correlation identifier to a call that has none." default:"true" topic:"correlation"`
	PointCode  *int  `json:"point_code,omitempty" label:"Point code" help:"By default 101 for the first exchange, 102 for the next, and so on." topic:"basic"`

	CS1     bool     `json:"cs1,omitempty" label:"CS-1 node" help:"It knows neither CDVT nor the correlation identifiers." topic:"cs1"`
	Unknown []string `json:"unknown,omitempty" label:"Does not know" help:"It treats these as unknown. Write one on each line: a message such as ACM, or a parameter such as cdvt." form:"lines" topic:"compatibility"`
	Q767    string   `json:"q767,omitempty" label:"Q.767 exchange" help:"It drops GVNS information, then routes on the called number or releases." choices:"no|routes|releases" default:"no" topic:"q767"`

	Routes []routing.Route `json:"routes,omitempty" label:"Routes" help:"The ways to the next exchange, best first. If none is listed, one route carries every call." topic:"routing"`

	ChecksContinuity    bool    `json:"checks_continuity,omitempty" label:"Checks continuity" help:"It tests the speech path of each circuit that it seizes." topic:"circuits"`
	RequestsInformation bool    `json:"requests_information,omitempty" label:"Asks for the calling number" help:"It sends an INR before it lets a call go on." topic:"circuits"`
	Events              []Event `json:"events,omitempty" label:"Events" help:"For example, the exchange can block or reset a circuit at a set time." topic:"circuits"`
}

// An Event is something that an exchange does with the call, or with the circuits of one of its ISUP links.
type Event struct {
	Do       string `json:"do" label:"Event" help:"“Block” stops new calls on a circuit, and “reset” ends any call on it. “Seize” starts a call towards the caller. “Send” is for any other message. “Release” ends the call." choices:"block|unblock|reset|check-continuity|seize|send|release|release-unanswered"`
	Time     int    `json:"time,omitempty" label:"Time" help:"Counted from the start of the run, or from the message named below." unit:"ms" max:"3600000" default:"0"`
	After    string `json:"after,omitempty" label:"After the message" help:"For example ANM. The time then counts from when the first ANM reaches this exchange."`
	Towards  string `json:"towards,omitempty" label:"On the link towards" help:"If only one of its links is ISUP, that one is taken." choices:"called|caller" default:"called"`
	CIC      *int   `json:"cic,omitempty" label:"First CIC" help:"By default, the circuit of the message named above, or else the first of the link." max:"4095"`
	Circuits *int   `json:"circuits,omitempty" label:"Circuits" help:"Several circuits are blocked, unblocked or reset as a group." slider:"32" min:"1" max:"32" default:"1"`
	Hardware bool   `json:"hardware,omitempty" label:"Hardware failure" help:"Blocking for this reason ends calls at once."`
	Message  string `json:"message,omitempty" label:"Message to send" help:"Its acronym, such as RLC."`
	Cause    *int   `json:"cause,omitempty" label:"Cause of the release" help:"A cause value of Q.850." slider:"127" max:"127" default:"31"`
	Location *int   `json:"location,omitempty" label:"Location of the cause" help:"For example, 0 is the user and 3 a transit network." empty:"that of the exchange" slider:"15" max:"15"`
}

// A Link joins two nodes. The first and the last are the accesses.
type Link struct {
	Signalling    string  `json:"signalling,omitempty" label:"Signalling" help:"An exchange between two different protocols translates between them." choices:"as-call|bisup|isup" default:"as-call" topic:"trunk"`
	Delay         int     `json:"delay,omitempty" label:"Propagation delay" help:"How long a message takes on this link. If the call takes a route, that route's delay is used." slider:"400" unit:"ms" default:"0" topic:"trunk"`
	Delta         int     `json:"delta,omitempty" label:"Adds (delta CDVT)" help:"The delay variation that this link adds." unit:"µs" default:"0" topic:"cdvt"`
	DeltaBackward *int    `json:"delta_backward,omitempty" label:"Adds backward" help:"Set this if the amount is different for cells that go towards the caller." empty:"the same" form:"last" unit:"µs" topic:"cdvt"`
	AssignedBy    string  `json:"assigned_by,omitempty" label:"Assigned by" help:"This exchange picks the channel (VPCI and VCI), and counts what the link adds." choices:"upstream|downstream" default:"upstream" topic:"assigning"`
	CIC           *int    `json:"cic,omitempty" label:"First CIC" help:"A call tries this circuit first, and then those after it." empty:"the lowest that is free" slider:"255" max:"4095" topic:"circuits"`
	Faults        []Fault `json:"faults,omitempty" label:"Faulty circuits" help:"Their speech path is broken for a while, which a continuity check finds." topic:"circuits"`
}

// A Fault is a circuit whose speech path does not carry the check tone.
type Fault struct {
	CIC    int  `json:"cic" label:"CIC" help:"A call takes CIC 1 first, unless the link names another." max:"4095"`
	Checks *int `json:"checks,omitempty" label:"Failed checks" help:"The circuit fails this many checks, and then works again." slider:"10" default:"1"`
}

// FailedChecks is how many continuity checks the circuit fails.
func (f Fault) FailedChecks() int { return orInt(f.Checks, 1) }

// An Action is something that a user does once the call is answered.
type Action struct {
	Do       string   `json:"do" label:"Action" help:"What the user does next. To release is to hang up." choices:"release|modify|connection-available|add-party|add-connection|new-call|suspend|resume|clear-back|re-answer|hold|retrieve|conference|uus3|transfer|transfer-alerting|loop-check" topic:"basic"`
	By       string   `json:"by,omitempty" label:"By" help:"The user who does it." choices:"caller|called" default:"caller" topic:"basic"`
	Wait     *int     `json:"wait,omitempty" label:"After waiting" help:"Counted from the end of the action before, or from the answer." unit:"ms" max:"3600000" default:"5000" topic:"basic"`
	PCR      *int     `json:"pcr,omitempty" label:"New peak rate" help:"Asked for in each direction." unit:"cells/s" default:"20000" topic:"modify"`
	Response string   `json:"response,omitempty" label:"The other user" help:"Accepts, accepts and asks for confirmation, or rejects." choices:"accepts|confirms|rejects" default:"accepts" topic:"modify"`
	Fields   []string `json:"fields,omitempty" label:"More fields" help:"Fields for the user's message. Write each on a line, as path = value." form:"lines" topic:"fields"`
}

// An Edit changes or loses one message in flight. It sets fields that the message
// has, or replaces the octets Was by Hex, or loses the message. If it does not fit, it is reported and not applied.
type Edit struct {
	Link     int      `json:"link"`
	Backward bool     `json:"backward,omitempty"` // towards the caller
	Message  string   `json:"message" limit:"none"`
	Skip     int      `json:"skip,omitempty"` // such messages that go by before it
	Set      []string `json:"set,omitempty" limit:"none"`
	Was      string   `json:"was,omitempty" limit:"none"`
	Hex      string   `json:"hex,omitempty" limit:"none"`
	Lose     int      `json:"lose,omitempty" min:"1"` // how many such messages are lost, from this one on
}

// GVNS places the three functions of Q.735.6 §6.5 and holds the customer database.
// A place is a kind of exchange, meaning the first of that kind, or an exchange's name.
type GVNS struct {
	Dialled            string          `json:"dialled,omitempty" label:"Private number dialled" help:"The caller dials this private number of a member, and not the called number."`
	Access             string          `json:"access,omitempty" label:"Access function" help:"Finds the caller's user group and screens the call." choices:"originating-local|originating-transit|outgoing-international|international-transit|incoming-international|terminating-transit|destination-local" limit:"none" default:"originating-local"`
	OriginatingRouting string          `json:"originating_routing,omitempty" label:"Originating routing function" help:"Turns the private number into a routing number." choices:"as-access|originating-local|originating-transit|outgoing-international|international-transit|incoming-international|terminating-transit|destination-local" limit:"none" default:"as-access"`
	TerminatingRouting string          `json:"terminating_routing,omitempty" label:"Terminating routing function" help:"Routes on the terminating network routing number." choices:"originating-local|originating-transit|outgoing-international|international-transit|incoming-international|terminating-transit|destination-local" limit:"none" default:"destination-local"`
	KeepsForward       *bool           `json:"keeps_forward,omitempty" label:"Forward GVNS goes on" help:"The terminating routing function may leave it in the IAM." default:"true"`
	CarriesDialled     bool            `json:"carries_dialled,omitempty" label:"The dialled number goes on" help:"The terminating routing function may add it to the IAM."`
	SendsBackward      *bool           `json:"sends_backward,omitempty" label:"Backward GVNS is sent" help:"Turn this off to see what its absence does." default:"true"`
	Providers          []gvns.Provider `json:"providers,omitempty" label:"Providers" help:"The participating service providers."`
	Groups             []gvns.Group    `json:"groups,omitempty" label:"User groups" help:"The customers and their members."`
}
