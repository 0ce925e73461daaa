package capture_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/isuplab/isuplab/capture"
)

// Report how each call of a capture ended, and how long after its IAM.
func Example() {
	file, err := os.Open("testdata/calls.pcap.gz")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = file.Close() }()

	setups := map[int]capture.Message{} // of the calls in progress
	reader := capture.NewReader(file)
	for {
		m, err := reader.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			fmt.Println(err)
			return
		}
		if iam, found := setups[m.Call]; found && m.Name() == "REL" {
			fmt.Printf("call %d to %s: %s released it after %v with cause %s, in frame %d\n",
				m.Call, iam.Get("called-party-number.digits"), m.From, m.Time.Sub(iam.Time),
				m.Get("cause-indicators.cause-value"), m.Frame)
			delete(setups, m.Call)
		} else if m.Name() == "IAM" {
			setups[m.Call] = m
		}
	}
	fmt.Println(reader.Summary())
	// Output:
	// call 1 to 12025550142: 101 released it after 8.512s with cause 16, in frame 4
	// call 2 to 12025550142: 102 released it after 23.512s with cause 16, in frame 9
	// 10 messages in 10 frames, none skipped
}
