package main

import (
	"encoding/binary"
	"errors"
	"slices"
)

// Offsets in the runtime's _func.
const (
	recordName        = 4
	recordArguments   = 8
	recordDeferReturn = 12
	recordStack       = 16
	recordFile        = 20
	recordLine        = 24
	recordTables      = 28
	recordUnit        = 32
	recordStartLine   = 36
	recordFlags       = 41
	recordFuncdatas   = 43
	recordSize        = 44

	assemblyFlag     = 4
	localPointerMaps = 1 // the index of a funcdata
)

// A record is what the runtime knows of one function.
type record struct {
	fields   image // the _func
	name     string
	stack    pcTable         // the size of the frame
	tables   map[int]pcTable // by the indices of internal/abi
	funcdata map[int]image   // likewise
}

// callees finds the function that a call instruction names.
type callees struct {
	imports int // how many functions come before the first that has a record
	records []*record
}

// of returns nil for a function of JavaScript, and for an indirect call.
func (c callees) of(call instruction) *record {
	if call[0] != opCall || call.operand() < c.imports {
		return nil
	}
	return c.records[call.operand()-c.imports]
}

// calledBy returns nil for any step but a direct call.
func (c callees) calledBy(s step) *record {
	if s.kind != callStep {
		return nil
	}
	return c.of(s.code[len(s.code)-1])
}

// isCompiled reports whether the function comes from the compiler, and not from the assembler or the linker.
func (r *record) isCompiled() bool { return !r.isAssembly() && r.name != "go:buildid" }

func (r *record) isAssembly() bool { return r != nil && r.fields[recordFlags]&assemblyFlag != 0 }

func (r *record) deferReturn() int { return r.fields.get(recordDeferReturn) }

// layout takes the numbers of a frame to start after the longest list of arguments that it passes directly.
func (r *record) layout(f function, callees callees) layout {
	size := r.stack.at(pcMask)
	l := layout{pointers: size, size: size}
	if maps, found := r.funcdata[localPointerMaps]; found {
		l.pointers -= 8 * maps.get(4) // A map has a bit for each word.
	}
	for _, s := range slices.Concat(f.parts...) {
		if callee := callees.calledBy(s); callee != nil && callee.fields.get(recordArguments) <= size {
			l.numbers = max(l.numbers, callee.fields.get(recordArguments))
		}
	}
	return l
}

// agrees reports whether the tables say the same of two calls, given the pcs that they return to.
func (r *record) agrees(one, other int) bool {
	for _, table := range r.tables {
		if table.at(one-1) != table.at(other-1) {
			return false
		}
	}
	return true
}

// renumber changes the record from Go's pcs to the numbers of the function's parts.
func (r *record) renumber(f function) error {
	if len(f.partOf) >= panicPC {
		return errors.New("the function has too many places for a pc with a sign")
	}
	// The frame is made at pc 0 and stays, so functions with frames of one size can share a table.
	frame := r.stack.at(len(r.stack) - 1)
	if slices.ContainsFunc(r.stack[1:], func(size int) bool { return size != frame }) {
		return errors.New("the size of the frame changes")
	}
	r.stack = pcTable{r.stack[0], frame}
	r.fields.set(recordDeferReturn, f.part(r.deferReturn()))

	// The runtime reads the other tables only for a call that will return, at the pc before its return address.
	// Such a call ends a part. The value after those of the parts holds at panicPC.
	for i, old := range r.tables {
		r.tables[i] = nil
		value := noValue
		for _, part := range f.parts {
			if last := len(part) - 1; last >= 0 && part[last].returns() {
				value = old.at(part[last].pc - 1)
			}
			r.tables[i] = append(r.tables[i], value)
		}
		if f.panicLike != 0 {
			r.tables[i] = append(r.tables[i], old.at(f.panicLike-1))
		}
	}
	return nil
}

// A pcTable has a value for each pc. The last value holds for all later pcs.
type pcTable []int

const noValue = -1

func (t pcTable) at(pc int) int { return t[min(pc, len(t)-1)] }

// readPCTable reads pairs of a change in the value, and the number of pcs that have it.
func readPCTable(c cursor) pcTable {
	var table pcTable
	for value := noValue; c[0] != 0 || table == nil; {
		change, size := binary.Varint(c)
		c.take(size)
		value += int(change)
		table = append(table, slices.Repeat([]int{value}, c.number())...)
	}
	return table
}

// bytes is the reverse. The last value lasts for the most pcs that a function can have, so that more tables are equal.
func (t pcTable) bytes() []byte {
	if t == nil {
		return nil
	}
	var out []byte
	for start, value := 0, noValue; start < len(t); {
		out = binary.AppendVarint(out, int64(t[start]-value))
		value = t[start]
		length := slices.IndexFunc(t[start:], func(next int) bool { return next != value })
		if length < 0 {
			length = pcMask
		}
		out = binary.AppendUvarint(out, uint64(length))
		start += length
	}
	return append(out, 0)
}
