package bisup

import (
	"strings"

	"github.com/isuplab/isuplab/internal/tables/dss2"
	. "github.com/isuplab/isuplab/internal/wire"
)

// coding stands before the content of a DSS2 element, whose header holds its coding standard.
var coding = Group("Coding standard", "The standard that defines the content. It is copied from the header of the DSS2 element.",
	Extension(), Enum("", 2, "", dss2.CodingStandards), Spare(5),
).As("coding")

// carrying is a parameter that holds one DSS2 element. An empty name or about is the element's.
func carrying(code int, element *Parameter, name, about string) *Parameter {
	if name == "" {
		name = element.Name
	}
	if about == "" {
		about = element.About
	}
	p := assumed(code, name, about, element.Example, append([]*Field{coding}, element.Fields...)...)
	p.Check = element.Check
	return p
}

// folding is a parameter that holds every instance of a DSS2 element that can be repeated.
func folding(code int, element *Parameter, name, about string) *Parameter {
	p := carrying(code, element, name, about)
	p.Fields, p.Check = []*Field{
		Extension(),
		Enum("Repeat indicator", 1, "Whether a broadband repeat indicator came before the DSS2 elements.", "0 not present|1 present"),
		Spare(2),
		dss2.Priority,
		Repeat("Instance", "The content of one DSS2 element.", append([]*Field{Length(16)}, p.Fields...)...),
	}, nil
	p.Example = "instance.coding = 0"
	for line := range strings.Lines(element.Example) {
		p.Example += "\ninstance." + line
	}
	return p
}

var (
	cellRate = assumed(0x08, "ATM cell rate", "The peak cell rates that the connection needs in each direction.", dss2.TrafficDescriptor.Example, dss2.PeakRates)
	bearer   = carrying(0x50, dss2.Bearer, "", "")

	additionalRate  = assumed(0x5A, "Additional ATM cell rate", "The parts of the traffic descriptor other than the peak cell rates.", "forward-scr01 = 1000\nforward-mbs01 = 50", dss2.OtherRates)
	alternativeRate = carrying(0x5D, dss2.AlternativeTraffic, "Alternative ATM cell rate", "")
	minimumRate     = carrying(0x5E, dss2.MinimumTraffic, "Minimum ATM cell rate", "")
	atcSetup        = carrying(0x5F, dss2.ABRSetup, "ATC setup parameters", "")
	qos             = carrying(0x60, dss2.QoS, "", "")
	extendedQoS     = carrying(0x61, dss2.ExtendedQoS, "", "")
	oam             = carrying(0x49, dss2.OAM, "", "")

	cdvt = &Parameter{Code: 0x7E, Name: "CDVT", Ref: "Q.2723.5 §5.1.1", Grade: Provisional, CodeGrade: Standard,
		About:        "Cell delay variation tolerance: how much too early a cell may arrive, compared with the agreed rate. In an IAM, the backward values are the highest that are accepted.",
		Instructions: "compatibility.discard-parameter = 1\ncompatibility.transit = 1\ncompatibility.interworking = 3",
		Fields:       append([]*Field{coding}, dss2.CDVT.Fields...), Example: dss2.CDVT.Example, Check: dss2.CDVT.Check}

	traffic = list{cellRate, additionalRate, bearer, cdvt, alternativeRate, minimumRate, atcSetup, qos, extendedQoS, oam}
)

var (
	aal          = carrying(0x47, dss2.AAL, "", "")
	aalPrime     = folding(0x48, dss2.AAL, "AAL prime parameters", "The adaptation layers that the caller offers besides its first choice.")
	highLayer    = carrying(0x46, dss2.HighLayer, "", "")
	lowLayer     = folding(0x4F, dss2.LowLayer, "", "The protocols above the adaptation layer, with every choice that the user offers.")
	linkCore     = carrying(0x62, dss2.LinkLayerCore, "", "")
	linkProtocol = carrying(0x63, dss2.LinkLayerProtocol, "", "")
	report       = carrying(0x64, dss2.ReportType, "Report type", "")
	reportPrime  = folding(0x67, dss2.ReportType, "Report type prime", "The report types after the first.")

	endToEnd = list{aal, aalPrime, highLayer, lowLayer, linkCore, linkProtocol, report, reportPrime}
)

var (
	narrowbandBearer    = folding(0x51, dss2.NarrowbandBearer, "", "")
	narrowbandHighLayer = folding(0x52, dss2.NarrowbandHighLayer, "", "")
	narrowbandLowLayer  = folding(0x53, dss2.NarrowbandLowLayer, "", "")
	progress            = folding(0x54, dss2.Progress, "", "")

	narrowband = list{narrowbandBearer, narrowbandHighLayer, narrowbandLowLayer, progress}
)

var (
	calledAESA              = endSystem(0x58, dss2.CalledNumber, "called party", "the called user")
	callingAESA             = endSystem(0x59, dss2.CallingNumber, "calling party", "the caller. The network confirms that it is correct")
	additionalCallingAESA   = endSystem(0x91, dss2.CallingNumber, "additional calling party", "the caller. The caller supplied it, and the network did not check it")
	connectedAESA           = endSystem(0x92, dss2.ConnectedNumber, "connected party", "the user who answered. The network confirms that it is correct")
	additionalConnectedAESA = endSystem(0x93, dss2.ConnectedNumber, "additional connected party", "the user who answered. That user supplied it, and the network did not check it")

	calledSubaddress    = carrying(0x6B, dss2.CalledSubaddress, "", "")
	callingSubaddress   = carrying(0x6C, dss2.CallingSubaddress, "", "")
	connectedSubaddress = carrying(0x6D, dss2.ConnectedSubaddress, "", "")
)

func endSystem(code int, element *Parameter, party, whose string) *Parameter {
	p := carrying(code, element, "AESA for "+party, "The ATM end system address of "+whose+".")
	p.Example = "type-of-number = 0\nnumbering-plan = 2\naesa.afi = 0x45\naesa.e164 = 000012025550142F\naesa.esi = 020000000001"
	return p
}
