package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
)

// The ids of sections.
const (
	customSection   = 0
	typeSection     = 1
	importSection   = 2
	functionSection = 3
	startSection    = 8
	elementSection  = 9
	codeSection     = 10
	dataSection     = 11
)

const (
	preamble = "\x00asm\x01\x00\x00\x00"
	// Fewer zeros than this stay within a data segment.
	longGap = 1024
)

// A module is the sections of a WebAssembly file, in order.
type module []section

type section struct {
	id   int
	body cursor
}

// cursor reads what the Go linker wrote, so it trusts lengths.
type cursor []byte

func (c *cursor) number() int {
	n, size := binary.Uvarint(*c)
	*c = (*c)[size:]
	return int(n)
}

// count returns the number of entries in a section.
func (c *cursor) count() int { start := *c; return start.number() }

// add puts one more entry at the end of a section.
func (c *cursor) add(entry []byte) {
	count := binary.AppendUvarint(nil, uint64(c.number()+1))
	*c = slices.Concat(count, *c, entry)
}

func (c *cursor) take(n int) []byte {
	taken := (*c)[:n]
	*c = (*c)[n:]
	return taken
}

func readModule(file []byte) (module, error) {
	c, ok := bytes.CutPrefix(file, []byte(preamble))
	if !ok {
		return nil, errors.New("not a WebAssembly module")
	}
	var m module
	for c := cursor(c); len(c) > 0; {
		m = append(m, section{c.number(), c.take(c.number())})
	}
	return m, nil
}

// find returns the place of a section, or -1.
func (m module) find(id int) int {
	return slices.IndexFunc(m, func(s section) bool { return s.id == id })
}

// body points to the content of a section that every Go module has.
func (m module) body(id int) *cursor { return &m[m.find(id)].body }

// goRelease returns the release that the linker noted in the section "producers", or "".
func (m module) goRelease() string {
	for _, s := range m {
		if s.id != customSection {
			continue
		}
		if _, rest, found := bytes.Cut(s.body, []byte("\x08language\x01\x02Go")); found {
			c := cursor(rest)
			release, _, _ := bytes.Cut(c.take(c.number()), []byte(" ")) // A vendor's note may follow.
			return string(release)
		}
	}
	return ""
}

func (m module) bytes() []byte {
	out := []byte(preamble)
	for _, s := range m {
		out = append(binary.AppendUvarint(append(out, byte(s.id)), uint64(len(s.body))), s.body...)
	}
	return out
}

// unpack returns the memory that a data section fills.
func unpack(section cursor) (image, error) {
	var memory image
	for range section.number() {
		if !bytes.Equal(section.take(2), []byte{0, opI32Const}) {
			return nil, errors.New("a data segment has no fixed address")
		}
		address := section.number()
		section.take(1)
		data := section.take(section.number())
		memory = append(memory, make([]byte, max(0, address+len(data)-len(memory)))...)
		copy(memory[address:], data)
	}
	return memory, nil
}

// pack is the reverse, in few segments.
func pack(memory image) cursor {
	var segments []byte
	count, gap := 0, make([]byte, longGap)
	for rest := memory; ; count++ {
		if rest = bytes.TrimLeft(rest, "\x00"); len(rest) == 0 {
			return append(binary.AppendUvarint(nil, uint64(count)), segments...)
		}
		data, _, _ := bytes.Cut(rest, gap)
		segments = appendSigned(append(segments, 0, opI32Const), len(memory)-len(rest))
		segments = append(binary.AppendUvarint(append(segments, opEnd), uint64(len(data))), data...)
		rest = rest[len(data):]
	}
}
