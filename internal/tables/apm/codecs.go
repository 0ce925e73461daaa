package apm

import (
	"strings"

	. "github.com/isuplab/isuplab/internal/wire"
)

var codec = &Parameter{Code: 5, Name: "Codec", About: "One way to code the speech, with the rates that it may use.", Repeats: true, Fields: []*Field{
	Number("Organization", 8, "The organization that defines the codec type.").Values("0 no indication|1 ITU-T|2 ETSI").Default(1),
	Switch("organization",
		Case([]int{1},
			Enum("Codec type", 8, "The codec.", `0 no indication|1 G.711 64 kbit/s A-law|2 G.711 64 kbit/s µ-law|3 G.711 56 kbit/s A-law|4 G.711 56 kbit/s µ-law
				5 G.722|6 G.723.1|7 G.723.1 with silence suppression|8 G.726|9 G.727|10 G.728|11 G.729|12 G.729 with silence suppression`).Default(1),
			Switch("codec-type",
				Case([]int{8, 9}, configuration("40 32 24 16")),
				Case([]int{10}, configuration("16 12.8 9.6")),
				Case([]int{11, 12}, configuration("11.8 8 6.4")),
			),
		),
		Case([]int{2},
			Enum("Codec type", 8, "The mobile codec.", `0 GSM full rate|1 GSM half rate|2 GSM enhanced full rate|3 full rate AMR|4 half rate AMR|5 UMTS AMR
				6 UMTS AMR 2|7 TDMA enhanced full rate|8 PDC enhanced full rate|9 full rate AMR-WB|10 UMTS AMR-WB|11 8PSK half rate AMR
				12 8PSK full rate AMR-WB|13 8PSK half rate AMR-WB|255 multimedia`).Source("TS 26.103", Corroborated),
			Switch("codec-type",
				Case([]int{3, 4, 5, 6, 11}, Optional(
					rates("Active codec set", "The rates to start with.", amrRates),
					Optional(rates("Supported codec set", "All the rates that the sender supports.", amrRates), Optional(
						Spare(4),
						Enum("Optimisation mode", 1, "Whether the active set may be changed to suit the other end.", "0 not supported|1 supported"),
						Number("Maximal number of modes", 3, "How many rates the active set may have."),
					)),
				)),
				Case([]int{9, 10, 12, 13}, Optional(
					Number("Wideband configuration", 8, "Picks one of the sets of rates that the specification lists.").Source("", Provisional), otherSettings,
				)),
				Case(nil, otherSettings),
			),
		),
		Case(nil, otherSettings),
	),
}}

const amrRates = "12.2 10.2 7.95 7.4 6.7 5.9 5.15 4.75"

var otherSettings = Optional(Octets("Codec information", 0, "Settings of this codec. We do not know their layout."))

func configuration(list string) *Field {
	return Optional(rates("Configuration", "The rates that the sender supports.", list).Source("", Provisional))
}

// rates is an octet with a bit for each rate, the last in bit 1.
func rates(name, about, list string) *Field {
	var fields []*Field
	all := strings.Fields(list)
	if len(all) < 8 {
		fields = append(fields, Spare(8-len(all)))
	}
	for _, rate := range all {
		fields = append(fields, Enum(rate+" kbit/s", 1, "Whether this rate is in the set.", "0 not included|1 included"))
	}
	return Group(name, about, fields...)
}
