package isup

import (
	"fmt"

	. "github.com/isuplab/isuplab/internal/wire"
)

// callingGeodeticLocation is a shape on the WGS 84 ellipsoid.
var callingGeodeticLocation = &Parameter{
	Code: 0x81, Name: "Calling geodetic location", About: "The caller's position on Earth, for example for an emergency call.",
	Fields: []*Field{
		Spare(4),
		Enum("Presentation", 2, "Whether the location may be shown.", "0 allowed|1 restricted|2 location not available"),
		screening.About("Who supplied the location, and whether the network checked it."),
		Optional(
			Extension(),
			Enum("Type of shape", 7, "How the place is described.",
				"0 point|1 point with uncertainty|2 point with altitude and uncertainty|3 ellipse|4 circle sector|5 polygon|64-126 national use"),
			Switch("type-of-shape",
				Case([]int{0, 1, 2, 3, 4}, point...),
				Case([]int{5}, polygon()),
				Case(nil, Octets("Shape", 0, "The description of the shape, in a coding that we do not know.")),
			),
			Switch("type-of-shape",
				Case([]int{1}, Spare(1), uncertainty, Spare(1), confidence),
				Case([]int{2}, Spare(1), uncertainty,
					Enum("Altitude sign", 1, "Whether the point is above or below the ellipsoid, which is a model of the Earth's surface.", "0 above|1 below"),
					Number("Altitude", 15, "The distance from the ellipsoid's surface.").Mask(MaskBlank),
					Spare(1), Number("Altitude uncertainty", 7, "A code for the possible error in the altitude."),
					Spare(1), confidence,
				),
				Case([]int{3},
					Spare(1), Number("Major radius", 7, "A code for the long radius of the ellipse."),
					Spare(1), Number("Minor radius", 7, "A code for the short radius of the ellipse."),
					Number("Orientation", 8, "The direction of the long radius."),
					Spare(1), confidence,
				),
				Case([]int{4},
					Spare(1), Number("Radius", 7, "A code for the radius of the circle."),
					Number("Offset", 8, "The direction in which the sector begins."),
					Number("Included angle", 8, "How wide the sector is."),
					Spare(1), confidence,
				),
			),
		),
	},
	Example: "latitude = 3625000\nlongitude = 13187000",
}

var (
	point = []*Field{
		Enum("Latitude sign", 1, "Whether the point is north or south of the equator.", "0 north|1 south").Mask(MaskBlank),
		Number("Latitude", 23, "The distance from the equator, in steps of 90° / 2²³.").Mask(MaskBlank).Describe(describeLatitude),
		Number("Longitude", 24, "The angle east of Greenwich, in steps of 360° / 2²⁴. It is written in two's complement.").Mask(MaskBlank).Describe(describeLongitude),
	}
	uncertainty = Number("Uncertainty", 7, "A code for the greatest distance between the caller and the point.")
	confidence  = Number("Confidence", 7, "How likely it is that the caller is within the shape.")
)

func polygon() *Field {
	var corners, cases []*Field
	for n := 1; n < 16; n++ {
		corners = append(corners, Group("Point", "One corner.", point...))
		cases = append(cases, Case([]int{n}, corners...))
	}
	return Packed("Shape", "A polygon, corner by corner.",
		Spare(4), Number("Number of points", 4, "How many corners follow.").Default(3), Switch("number-of-points", cases...), Spare(1), confidence)
}

func describeLatitude(n *Node) string { return degrees(n.Number, 90.0/(1<<23)) }

func describeLongitude(n *Node) string {
	if n.Number >= 1<<23 {
		return degrees(1<<24-n.Number, 360.0/(1<<24)) + " west"
	}
	return degrees(n.Number, 360.0/(1<<24)) + " east"
}

func degrees(steps int, step float64) string { return fmt.Sprintf("%.5f°", float64(steps)*step) }
