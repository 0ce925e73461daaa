package call_test

import (
	"fmt"
	"log"

	"github.com/isuplab/isuplab/call"
)

// Find out how many exchanges a call gets through with a hop counter of 3, and what the last one sends back.
func Example() {
	result, err := call.Simulate([]byte(`{
		"signalling": "isup",
		"call": {"hop_counter": 3},
		"exchanges": [{"name": "A"}, {"name": "B"}, {"name": "C"}, {"name": "D"}, {"name": "E"}]
	}`))
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range result.Steps {
		switch m := step.Decoded(); {
		case m == nil: // A telephone line, which has no messages.
		case m.Name() == "IAM":
			fmt.Println(step.From, "sends an IAM with hop counter", m.Get("hop-counter"))
		case m.Name() == "REL" && step.From == result.ReleasedBy:
			fmt.Println(step.From, "sends a REL with cause", m.Get("cause-indicators.cause-value"))
		}
	}
	// Output:
	// A sends an IAM with hop counter 3
	// B sends an IAM with hop counter 2
	// C sends an IAM with hop counter 1
	// D sends a REL with cause 25
}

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
