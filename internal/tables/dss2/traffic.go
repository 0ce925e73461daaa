package dss2

import (
	"slices"
	"strings"

	. "github.com/isuplab/isuplab/internal/wire"
)

func subfields(members ...[]*Parameter) *Field {
	return List(&Set{
		Noun:    "subfield",
		Header:  []*Field{CodeField("Identifier", "The code that says which subfield this is.")},
		Members: slices.Concat(members...),
	})
}

// bothWays is a forward subfield, and the backward one with the next code.
func bothWays(code int, name, key, about string, value *Field, example string, grade Grade) []*Parameter {
	fields := []*Field{value}
	return []*Parameter{
		{Code: code, Name: "Forward " + name, Key: "forward-" + key, Grade: grade, Fields: fields, Example: example, About: about + ", from the calling to the called user."},
		{Code: code + 1, Name: "Backward " + name, Key: "backward-" + key, Grade: grade, Fields: fields, Example: example, About: about + ", from the called to the calling user."},
	}
}

// assumedSize marks a value whose identifier is corroborated, but whose size is not.
func assumedSize(value *Field) *Field { return value.Source("", Provisional) }

var (
	cellRate     = Number("", 24, "").Unit("cells/s")
	cells        = Number("", 24, "").Unit("cells")
	microseconds = Number("", 24, "").Unit("µs")

	peakRates = slices.Concat(
		bothWays(0x82, "peak cell rate (CLP = 0)", "pcr0", "The highest rate of high-priority cells", cellRate, "= 4000", 0),
		bothWays(0x84, "peak cell rate (CLP = 0+1)", "pcr01", "The highest rate of all cells", cellRate, "= 4000", 0),
	)
	otherRates = slices.Concat(
		bothWays(0x88, "sustainable cell rate (CLP = 0)", "scr0", "The highest long-term average rate of high-priority cells", cellRate, "= 1000", 0),
		bothWays(0x90, "sustainable cell rate (CLP = 0+1)", "scr01", "The highest long-term average rate of all cells", cellRate, "= 1000", 0),
		bothWays(0x92, "ABR minimum cell rate", "mcr", "The rate that an ABR connection may always use", cellRate, "= 500", 0),
		bothWays(0xA0, "maximum burst size (CLP = 0)", "mbs0", "The largest number of high-priority cells in a row at the peak rate", cells, "= 50", 0),
		bothWays(0xB0, "maximum burst size (CLP = 0+1)", "mbs01", "The largest number of cells in a row at the peak rate", cells, "= 50", 0),
		bothWays(0xC0, "RM peak cell rate", "rm", "The highest rate of resource management cells", cellRate, "= 100", Provisional),
		[]*Parameter{
			{Code: 0xBE, Name: "Best effort indicator", About: "Asks for no guarantee: the network carries what it can."},
			{Code: 0xBF, Name: "Traffic management options", About: "What the network may do with cells that exceed the traffic contract.", Fields: []*Field{
				Enum("Forward frame discard", 1, discardAbout, allowed), Enum("Backward frame discard", 1, discardAbout, allowed), Spare(4),
				Enum("Backward tagging", 1, taggingAbout, requested), Enum("Forward tagging", 1, taggingAbout, requested),
			}},
		},
	)
	allRates = []*Field{subfields(peakRates, otherRates)}
)

const (
	discardAbout = "Whether the network may drop a whole frame after it has dropped one of its cells."
	taggingAbout = "Whether excess cells get low priority instead of being dropped."
	allowed      = "0 not allowed|1 allowed"
	requested    = "0 not requested|1 requested"
)

// The two halves into which B-ISUP splits the traffic descriptor.
var (
	PeakRates  = subfields(peakRates)
	OtherRates = subfields(otherRates)
)

// checkSubfields warns of a subfield that occurs twice, and of an average above its peak.
func checkSubfields(n *Node) {
	for _, c := range n.Children {
		if c.Parameter == nil || c.Unknown() {
			continue
		}
		if c.Label != c.Key() {
			c.Warn(c.Name() + " is repeated, but should occur only once.")
		}
		if way, _, isAverage := strings.Cut(c.Label, "-scr"); isAverage && c.Find("").Unit() == "cells/s" {
			average, _ := c.Int("")
			if peak, ok := n.Int(way + "-pcr01"); ok && average > peak {
				c.Warn(c.Name() + " is above the peak cell rate.")
			}
		}
	}
}

// The elements that describe the traffic and its quality.
var (
	TrafficDescriptor = &Parameter{Code: 0x59, Name: "ATM traffic descriptor", Ref: "Q.2931", Grade: Corroborated, Fields: allRates, Check: checkSubfields,
		About: "The cell rates that the connection needs in each direction.", Example: "forward-pcr01 = 4000\nbackward-pcr01 = 4000"}
	AlternativeTraffic = &Parameter{Code: 0x82, Name: "Alternative ATM traffic descriptor", Ref: "Q.2962", Grade: Corroborated, Fields: allRates, Check: checkSubfields,
		About: "A second choice of cell rates, in case the first is not available.", Example: "forward-pcr01 = 2000\nbackward-pcr01 = 2000"}
	MinimumTraffic = &Parameter{Code: 0x81, Name: "Minimum acceptable ATM traffic descriptor", Ref: "Q.2962", Grade: Corroborated, Fields: allRates, Check: checkSubfields,
		About: "The lowest cell rates with which the user still wants the connection.", Example: "forward-pcr01 = 1000\nbackward-pcr01 = 1000"}

	CDVT = &Parameter{Code: 0x86, Name: "CDVT descriptor", Ref: "Q.2961.5", Grade: Provisional, Check: checkSubfields,
		About:   "How much too early a cell may arrive, compared with the agreed rate. In a SETUP, the backward values are the highest that the caller accepts.",
		Example: "forward-pcr01 = 250\nbackward-pcr01 = 2000",
		Fields: []*Field{subfields(
			bothWays(0x84, "CDVT for the peak cell rate (CLP = 0+1)", "pcr01", "The tolerance on the peak rate of all cells", microseconds, "= 250", 0),
			bothWays(0x88, "CDVT for the sustainable cell rate (CLP = 0)", "scr0", "The tolerance on the average rate of high-priority cells", microseconds, "= 250", 0),
			bothWays(0x90, "CDVT for the sustainable cell rate (CLP = 0+1)", "scr01", "The tolerance on the average rate of all cells", microseconds, "= 250", 0),
			bothWays(0xC0, "CDVT for RM cells", "rm", "The tolerance on the rate of resource management cells", microseconds, "= 250", 0),
		)}}

	ABRSetup = &Parameter{Code: 0x84, Name: "ABR setup parameters", Ref: "Q.2961.3", Grade: Corroborated, Check: checkSubfields,
		About: "How an available bit rate connection starts, and how fast its rate may change.", Example: "forward-icr = 1000\nbackward-icr = 1000",
		Fields: []*Field{subfields(
			bothWays(0xC2, "initial cell rate", "icr", "The rate at which a source starts", assumedSize(cellRate), "= 1000", 0),
			bothWays(0xC4, "transient buffer exposure", "tbe", "The number of cells that may be sent before the first feedback", assumedSize(cells), "= 100", 0),
			[]*Parameter{{Code: 0xC6, Name: "Cumulative RM fixed round trip time", Key: "frtt", Fields: []*Field{assumedSize(microseconds)},
				About: "The fixed part of the round-trip time of a resource management cell."}},
			bothWays(0xC8, "rate increase factor", "rif", "How fast the rate may rise, as a power of two", assumedSize(Number("", 8, "")), "", 0),
			bothWays(0xCA, "rate decrease factor", "rdf", "How fast the rate must fall, as a power of two", assumedSize(Number("", 8, "")), "", 0),
		)}}

	QoS = &Parameter{Code: 0x5C, Name: "Quality of service", Ref: "Q.2931", Grade: Corroborated, About: "The class of quality asked for in each direction.",
		Fields: []*Field{
			Number("Forward class", 8, "The class from the calling to the called user.").Values("0 unspecified"),
			Number("Backward class", 8, "The class from the called to the calling user.").Values("0 unspecified"),
		}}

	ExtendedQoS = &Parameter{Code: 0xEC, Name: "Extended QoS parameters", Ref: "Q.2965.2", Grade: Corroborated, Check: checkSubfields,
		About: "Quality as separate figures for delay variation and loss.", Example: "forward-acceptable-cdv = 3000",
		Fields: []*Field{
			Enum("Origin", 8, "Who added this element to the message.", "0 the originating user|1 a network on the way"),
			subfields(
				bothWays(0x94, "acceptable cell delay variation", "acceptable-cdv", "The largest delay variation that the user accepts", assumedSize(microseconds), "= 3000", 0),
				bothWays(0x96, "cumulative cell delay variation", "cumulative-cdv", "The total delay variation so far", assumedSize(microseconds), "", 0),
				bothWays(0xA2, "acceptable cell loss ratio", "acceptable-clr", "The share of cells that may be lost, as a negative power of ten", assumedSize(Number("", 8, "")), "= 7", 0),
			),
		}}

	OAM = &Parameter{Code: 0x5B, Name: "OAM traffic descriptor", Ref: "Q.2931", Grade: Corroborated,
		About: "The operation and maintenance cells that the users add to their own traffic.",
		Fields: []*Field{
			Extension(),
			Enum("Shaping indicator", 2, "Whether user and OAM cells may be shaped together.", "0 no requirement|1 not to be shaped together"),
			Enum("Compliance indicator", 1, "Whether the call needs the end-to-end F5 flow.", "0 optional|1 mandatory"),
			Spare(1),
			Enum("Fault management indicator", 3, "Whether the user sends fault management cells.", "0 none|1 one cell a second"),
			Extension(), Enum("Forward F5 flow", 3, flowAbout, flowShares), Spare(1), Enum("Backward F5 flow", 3, flowAbout, flowShares),
		}}

	transitDelay = &Parameter{Code: 0x42, Name: "End-to-end transit delay", Ref: "Q.2931", Grade: Corroborated, Check: checkSubfields,
		About: "The total delay so far, and the longest delay that the caller accepts.", Example: "cumulative = 5\nmaximum = 200",
		Fields: []*Field{subfields([]*Parameter{
			{Code: 0x01, Name: "Cumulative transit delay", Key: "cumulative", About: "The delay up to this point.", Fields: []*Field{Number("", 16, "").Unit("ms")}},
			{Code: 0x03, Name: "Maximum end-to-end transit delay", Key: "maximum", About: "The longest delay that the caller accepts.", Example: "= 200", Fields: []*Field{MaximumDelay}},
			{Code: 0x0A, Name: "Network generated indicator", Key: "network-generated", About: "Says that the network added this element, and not the caller."},
		})}}
)

// MaximumDelay is the value of a maximum end-to-end transit delay.
var MaximumDelay = Number("", 16, "").Unit("ms").Values("0xFFFF any delay")

const (
	flowAbout  = "The end-to-end OAM cells, as a share of the peak cell rate."
	flowShares = "0 none|1 0.1%|4 1%"
)
