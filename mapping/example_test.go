package mapping_test

import (
	"fmt"
	"log"

	"github.com/isuplab/isuplab/codec"
	"github.com/isuplab/isuplab/mapping"
)

// Take a narrow-band IAM through B-ISUP to a broadband user who has no caller display,
// and find out what becomes of the two numbers.
func Example() {
	messages, err := codec.Encode(`
		protocol = isup
		message-type = IAM
		called-party-number.digits = 2025550142
		calling-party-number.digits = 2025550101`)
	if err != nil {
		log.Fatal(err)
	}
	m := messages[0]
	for _, next := range []codec.Protocol{codec.BISUP, codec.DSS2} {
		result, err := mapping.Map(m, next, mapping.Options{NoCLIP: true})
		if err != nil {
			log.Fatal(err)
		}
		if len(result.Messages) == 0 {
			log.Fatal(result.Ends)
		}
		m = result.Messages[0]
		fmt.Printf("%s %s to %q from %q\n", m.Protocol(), m.Name(),
			m.Get("called-party-number.digits"), m.Get("calling-party-number.digits"))
		for _, rule := range result.Rules {
			if rule.From == "calling-party-number" && rule.To == "" {
				fmt.Println(rule.From, "is dropped:", rule.Ref)
			}
		}
	}
	// Output:
	// bisup IAM to "2025550142" from "2025550101"
	// dss2 SETUP to "2025550142" from ""
	// calling-party-number is dropped: Q.2650 Table 11, Note 1
}
