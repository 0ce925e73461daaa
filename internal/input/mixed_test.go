package input

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/isuplab/isuplab/internal/tables"
)

var spellings = []func(octets []byte) string{
	hex.EncodeToString,
	hex.Dump,
	base64.StdEncoding.EncodeToString,
	func(o []byte) string { return fmt.Sprintf("% X", o) },
	func(o []byte) string { return strings.ReplaceAll(fmt.Sprintf("% x", o), " ", ":") },
	func(o []byte) string { return fmt.Sprintf("msg := %#v", o) },
	func(o []byte) string { return `"\x` + strings.ReplaceAll(fmt.Sprintf("% x", o), " ", `\x`) + `"` },
	func(o []byte) string { return fmt.Sprintf("10:15:31 RX %x", o) },
	func(o []byte) string { return fmt.Sprintf("7,2026-01-15 10:15:31,in,%x", o) },
}

func TestNoMessageOfAMixedPasteIsLostInSilence(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	isup := tables.Standard().Protocol(tables.ISUP)
	const pastes = 1500
	exact := 0
	for range pastes {
		var text string
		var sent [][]byte
		for i := range 2 + r.IntN(2) {
			m, err := isup.New(isup.Message([]string{"IAM", "ACM", "ANM", "REL", "RLC", "BLO", "CPG", "GRS"}[r.IntN(8)]))
			if err != nil {
				t.Fatal(err)
			}
			octets := append([]byte{byte(r.IntN(256)), byte(i)}, m.Octets[2:]...)
			text += []string{"", "", "Then we saw\n"}[r.IntN(3)] + strings.TrimSpace(spellings[r.IntN(len(spellings))](octets)) + "\n\n"[r.IntN(2):]
			sent = append(sent, octets)
		}
		all, err := recogniseAll(text, Options{})
		var opened [][]byte
		told := err != nil
		for _, found := range all {
			m := found.Readings[0].Message
			opened = append(opened, m.Octets)
			told = told || m.Problems != nil || slices.ContainsFunc(found.Notes, func(note string) bool { return !strings.Contains(note, "beside the octets") })
		}
		if slices.EqualFunc(opened, sent, bytes.Equal) {
			exact++
		} else if !told {
			t.Errorf("%q gives %x in silence", text, opened)
		}
	}
	if exact < pastes*2/3 {
		t.Errorf("only %d of %d pastes are read exactly", exact, pastes)
	}
	t.Logf("%d of %d pastes are read exactly", exact, pastes)
}
