// Package ansi holds the ISUP of North America, as what differs from that of ITU-T.
package ansi

import (
	"slices"

	"github.com/isuplab/isuplab/internal/tables/isup"
	. "github.com/isuplab/isuplab/internal/wire"
)

// Table is ANSI ISUP.
var Table = isup.Table.Derive(Protocol{
	Key: "ansi", Name: "ANSI ISUP", Ref: "T1.113", Grade: Corroborated,
	Carriers: Carriers{Service: 5, Labels: []string{"ansi"}, SIP: []string{"ansi", "gr3"}},
	Call:     isup.CallByCIC("CIC", 14, 0xEB, 0xEC),
	Circuit: []*Field{LowFirst(
		Number("Circuit identification code", 14, "Names the circuit that the message is about. Its low octet is sent first.").Public().As("cic").Default(1),
		Spare(2),
	)},
	Check: isup.CheckSize(7),
}, Differences{
	National:    true,
	Messages:    messages,
	Parameters:  fromT1113(slices.Concat(numbers, carriers, services, circuits)),
	Lacks:       lackedMessages + lackedParameters,
	Unconfirmed: "PAM automatic-congestion-level circuit-assignment-map connection-request",
	Optional:    optional,
	Assumed:     assumed,
	Fields: map[string]FieldChange{
		"forward-call-indicators.national-use": Becomes(Spare(2), queryOnRelease, numberTranslated),
		"backward-call-indicators.end-to-end-information": Becomes(Enum("IAM segmentation", 1,
			"Whether the rest of an IAM that was too long has arrived.", "0 no indication|1 additional information received?")),
		"backward-call-indicators.called-partys-status":       AlsoMeans("3 excessive delay?"),
		"event-information.event":                             AlsoMeans("8 notification for a supplementary service?"),
		"redirection-information.original-redirection-reason": AlsoMeans("6 mobile subscriber not reachable?"),
	},
})

// lackedMessages and lackedParameters are those of ITU-T that no source gives for ANSI.
const (
	lackedMessages   = "APM CON CRG FAA FAR FRJ IDR IRS LOP NRM OLM PRI SAM SDM SGM UPA UPT USR "
	lackedParameters = `
		subsequent-number connected-number location-number call-transfer-number called-in-number
		original-called-in-number called-directory-number network-routing-number htr-information

		propagation-delay-counter call-history-information transmission-medium-requirement
		transmission-medium-requirement-prime user-teleservice-information access-delivery-information
		display-information echo-control-information generic-notification-indicator forward-gvns backward-gvns

		call-diversion-information redirection-number-restriction mlpp-precedence mcid-request-indicators
		mcid-response-indicators call-transfer-reference loop-prevention-indicators ccss ccnr-possible-indicator
		collect-call-request facility-indicator network-specific-facility
		message-compatibility-information parameter-compatibility-information

		network-management-controls automatic-re-routing query-on-release-capability
		number-portability-forward-information correlation-id scf-id charged-party-identification
		call-diversion-treatment-indicators call-offering-treatment-indicators conference-treatment-indicators
		uid-action-indicators uid-capability-indicators ieps-call-information ved-information
		forward-cat-indicators backward-cat-indicators origination-isc-point-code application-transport
		calling-geodetic-location

		redirect-capability redirect-status redirect-forward-information redirect-backward-information
		pivot-capability pivot-routing-indicators pivot-counter pivot-status pivot-routing-forward-information
		pivot-routing-backward-information`
)

type list = []*Parameter

// fromT1113 gives the parameters their standard, and those that have no grade the usual one.
func fromT1113(all list) list {
	for _, p := range all {
		p.Ref = "T1.113"
		if p.Grade == 0 {
			p.Grade = Corroborated
		}
	}
	return all
}

// assumedLayout is a parameter whose code has sources, and whose layout we could not check.
func assumedLayout(code int, name, about, example string, fields ...*Field) *Parameter {
	return &Parameter{Code: code, Name: name, About: about, Example: example, Fields: fields, Grade: Provisional, CodeGrade: Corroborated}
}

// codeOnly is a parameter for which we found no layout.
func codeOnly(code int, name, about string) *Parameter {
	return assumedLayout(code, name, about, "content = 00",
		Octets("Content", 0, "We found no layout for this parameter, so its octets are kept unchanged."))
}
