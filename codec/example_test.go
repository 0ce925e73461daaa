package codec_test

import (
	"fmt"
	"log"

	"github.com/isuplab/isuplab/codec"
)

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
