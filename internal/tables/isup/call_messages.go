package isup

import . "github.com/isuplab/isuplab/internal/wire"

var callMessages = []*MessageType{
	{Code: 0x01, Acronym: "IAM", Name: "Initial address", About: "Seizes a circuit and starts a call, with the called number and all that routing needs.",
		Fixed:     list{NatureOfConnectionIndicators, ForwardCallIndicators, CallingPartysCategory, TransmissionMediumRequirement},
		Mandatory: list{CalledPartyNumber}, Optional: parameters, Example: "calling-party-number.digits = 2025550199"},
	{Code: 0x06, Acronym: "ACM", Name: "Address complete", About: "The whole number has been received.", Fixed: list{BackwardCallIndicators}, Optional: parameters},
	{Code: 0x2C, Acronym: "CPG", Name: "Call progress", About: "Reports an event.", Fixed: list{EventInformation}, Optional: parameters},
	{Code: 0x09, Acronym: "ANM", Name: "Answer", About: "The called party has answered.", Optional: parameters},
	{Code: 0x07, Acronym: "CON", Name: "Connect", About: "ACM and ANM in one.", Fixed: list{BackwardCallIndicators}, Optional: parameters},
	{Code: 0x0C, Acronym: "REL", Name: "Release", About: "Ends the call.", Mandatory: list{CauseIndicators}, Optional: parameters},
	{Code: 0x10, Acronym: "RLC", Name: "Release complete", About: "The circuit is free.", Optional: list{CauseIndicators}},
	{Code: 0x02, Acronym: "SAM", Name: "Subsequent address", About: "More digits.", Mandatory: list{SubsequentNumber}, Optional: list{}},
}
