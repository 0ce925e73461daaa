package scenario

import (
	_ "embed" // The examples are JSON files: lists of scenarios, each with a name.
	"sync"

	"github.com/isuplab/isuplab/internal/strictjson"
)

var (
	//go:embed examples/isup.json
	isupExamples string
	//go:embed examples/cdvt.json
	cdvtExamples string
	//go:embed examples/flows.json
	flowExamples string
	//go:embed examples/mapping.json
	mappingExamples string
	//go:embed examples/correlation.json
	correlationExamples string
	//go:embed examples/edits.json
	editExamples string
	//go:embed examples/gvns.json
	gvnsExamples string
	//go:embed examples/routing.json
	routingExamples string
	//go:embed examples/mixed.json
	mixedExamples string
)

// An Example is a built-in call. It keeps its name for good.
type Example struct {
	Name string `json:"name"`
	Scenario
}

// An ExampleGroup is the examples of one topic.
type ExampleGroup struct {
	Title    string
	Examples []Example
}

// Examples lists the built-in calls, which must not be changed: use [LoadExample] for that.
var Examples = sync.OnceValue(func() []ExampleGroup {
	var groups []ExampleGroup
	for _, file := range [][2]string{
		{"The ISUP basic call", isupExamples},
		{"Cell delay variation", cdvtExamples},
		{"Broadband call flows", flowExamples},
		{"Mapping and subscriptions", mappingExamples},
		{"Call correlation", correlationExamples},
		{"Changes in flight", editExamples},
		{"GVNS", gvnsExamples},
		{"International routing", routingExamples},
		{"Narrow-band meets broadband", mixedExamples},
	} {
		group := ExampleGroup{Title: file[0]}
		if err := strictjson.Unmarshal([]byte(file[1]), &group.Examples); err != nil {
			panic(file[0] + ": " + err.Error())
		}
		for i := range group.Examples {
			group.Examples[i].fillLinks()
		}
		groups = append(groups, group)
	}
	return groups
})

// LoadExample returns a copy of a built-in call, or nil.
func LoadExample(name string) *Scenario {
	for _, group := range Examples() {
		for i := range group.Examples {
			if e := &group.Examples[i]; e.Name == name {
				return e.Clone()
			}
		}
	}
	return nil
}
