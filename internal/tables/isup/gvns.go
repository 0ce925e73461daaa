package isup

import . "github.com/isuplab/isuplab/internal/wire"

// BackwardGVNS is shared with B-ISUP.
var BackwardGVNS = &Parameter{
	Code: 0x4D, Name: "Backward GVNS", Ref: "Q.735.6 §6.4.2.2", Grade: Standard, CodeGrade: Corroborated,
	About: "Tells the originating provider how the call reached the called user.",
	Fields: []*Field{
		Extension(),
		Spare(5),
		Enum("Terminating access", 2, "The kind of access that the terminating provider used.", "0 no information|1 dedicated|2 switched"),
	},
	Example: "terminating-access = 1",
}
