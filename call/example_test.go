package call_test

import (
	"fmt"
	"log"

	"github.com/isuplab/isuplab/call"
)

func ExampleSimulate() {
	result, err := call.Simulate([]byte(`{
		"call": {"cdvt": {"forward-pcr01": 250, "backward-pcr01": 2000}},
		"exchanges": [{"name": "A", "adds": 50}, {"name": "B", "accepts": 280}]
	}`))
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range result.Steps {
		if step.Message == "IAM" {
			fmt.Println(step.From, "sends", step.Fields["cdvt.forward-pcr01"], "µs")
		}
	}
	fmt.Println(result.Outcome, "by", result.ReleasedBy, "with cause", result.Cause)
	// Output:
	// A sends 300 µs
	// released by B with cause 37
}

func ExampleSimulateExample() {
	result, err := call.SimulateExample("gvns-denied")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Outcome, result.Cause)
	// Output: released 29
}
