package codec_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/isuplab/isuplab/codec"
)

// A gateway takes the ISUP body of a SIP-I INVITE. It removes what must not leave
// its network, rewrites the called number, and sends the body on.
func Example() {
	body := []byte{
		0x01, 0x00, 0x20, 0x01, 0x0a, 0x00, 0x02, 0x09, 0x07, 0x03, 0x10, 0x02, 0x52, 0x55, 0x10, 0x24,
		0x0a, 0x07, 0x03, 0x17, 0x02, 0x52, 0x55, 0x10, 0x10, 0x00,
	}
	m, err := codec.DecodeBody(codec.ISUP, body)
	if err != nil {
		log.Fatal(err)
	}
	for _, parameter := range []string{"calling-party-number", "redirecting-number"} {
		shorter, err := m.Remove(parameter)
		if errors.Is(err, codec.ErrAbsent) {
			continue
		} else if err != nil {
			log.Fatal(err) // A mistyped name ends here, and does not let the number through.
		}
		m = shorter
		fmt.Println("removed", parameter)
	}
	if m, err = m.Set("called-party-number.digits", "1"+m.Get("called-party-number.digits")); err != nil {
		log.Fatal(err)
	}
	if m, err = m.Set("called-party-number.nature-of-address", "4"); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s % x\n", m.Name(), m.Octets())
	// Output:
	// removed calling-party-number
	// IAM 01 00 20 01 0a 00 02 00 08 84 10 21 20 55 05 41 02
}

func ExampleMessage_Lookup() {
	m, _ := codec.Decode(codec.ISUP, []byte{0x01, 0x00, 0x09, 0x00})
	_, err := m.Lookup("connected-number.digits")
	fmt.Println(errors.Is(err, codec.ErrAbsent), err)
	_, err = m.Lookup("conected-number.digits")
	fmt.Println(errors.Is(err, codec.ErrAbsent), err)
	// Output:
	// true connected-number.digits: this message does not have it
	// false conected-number.digits: ISUP has no such path; did you mean connected-number.digits?
}

func ExampleError() {
	_, err := codec.Encode("message-type = REL\ncause-indicators.cause-value = 300")
	var wrong *codec.Error
	if errors.As(err, &wrong) {
		fmt.Println(wrong.Line, wrong.Path)
	}
	// Output: 2 cause-indicators.cause-value
}

func ExampleDecode() {
	m, err := codec.Decode(codec.ISUP, []byte{0x01, 0x00, 0x0c, 0x02, 0x00, 0x02, 0x80, 0x90})
	if err != nil {
		log.Fatal(err)
	}
	cic := m.Fields()[0]
	fmt.Println(m.Name(), m.Get("cause-indicators.cause-value"))
	fmt.Println(cic.Path, cic.Value, cic.Bits)
	// Output:
	// REL 16
	// cic 1 [[0 8] [12 4]]
}

func ExampleEncode() {
	messages, err := codec.Encode(`
		protocol = isup
		message-type = ANM
		backward-gvns.terminating-access = dedicated`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("% x\n", messages[0].Octets())
	// Output: 01 00 09 01 4d 01 81 00
}

func ExampleMessage_Set() {
	m, _ := codec.Decode(codec.ISUP, []byte{0x01, 0x00, 0x10, 0x00})
	m, _ = m.Set("cic", "213")
	fmt.Print(m.Text())
	_, err := m.Set("cic", "5000")
	fmt.Println(err)
	// Output:
	// protocol = isup
	// cic = 213
	// message-type = 16 # RLC
	// cic: 5000 does not fit in 12 bits: use 0 to 4095
}

func ExampleMessage_Problems() {
	m, _ := codec.Decode(codec.ISUP, []byte{0x01, 0x00, 0x09, 0x00, 0xaa, 0xbb})
	for _, p := range m.Problems() {
		fmt.Println(p.Severity, p.Octet, p.Path)
	}
	// Output: warning 5 trailing-octets
}
