// Package apm holds the tables of the applications whose data ISUP's application transport carries.
package apm

import . "github.com/isuplab/isuplab/internal/wire"

const information = "Application information"

// Information is the data of the application that the fields before it name. Only data in one segment is taken apart.
var Information = Switch("sequence", Case([]int{0}, segment), Case(nil,
	Switch("segments-to-follow", Case([]int{0},
		Switch("context-second-octet", Case([]int{Absent},
			Switch("context", Case([]int{3}, charging), Case([]int{5}, bearerAssociation), Case(nil, unknown)),
		), Case(nil, unknown)),
	), Case(nil, segment)),
))

var (
	segment = Octets(information, 0, "One segment of the application's data. It may begin or end inside a field, so we keep it as octets.")
	unknown = Octets(information, 0, "The application's own data. We do not know its layout.")
)
