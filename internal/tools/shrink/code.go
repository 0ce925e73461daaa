package main

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// Go writes a pc into each call and jump, and a table of pcs into each function. Those numbers differ at every use,
// so they compress badly. This file writes the function without them.
//
// It numbers the parts from 0 and makes that number the pc, so that every br_table reads 0, 1, 2 and so on. While a
// part runs, local 0 holds the function's address plus the number of the part. A call adds 1 and has its return
// address. A jump adds the distance to its target, and if that lies ahead, branches straight there.

// An address in the code is the number of a function, and a pc in the lower 16 bits.
const (
	pcBits        = 16
	pcMask        = 1<<pcBits - 1
	firstFunction = 0x1000 // the number of the first
)

// rewriteCode rewrites the functions that are written in Go, and puts their new pcs into their records.
func rewriteCode(section cursor, callees callees) (cursor, error) {
	records := callees.records
	if count := section.number(); count != len(records) {
		return nil, fmt.Errorf("the module has %d functions, but records of %d", count, len(records))
	}
	out := binary.AppendUvarint(nil, uint64(len(records)))
	for i, record := range records {
		body := section.take(section.number())
		if record.isCompiled() {
			var err error
			if body, err = rewriteFunction(body, (firstFunction+i)<<pcBits, record, callees); err != nil {
				return nil, fmt.Errorf("%s: %w", record.name, err)
			}
		}
		out = append(binary.AppendUvarint(out, uint64(len(body))), body...)
	}
	return out, nil
}

func rewriteFunction(body cursor, address int, r *record, callees callees) ([]byte, error) {
	f, err := readFunction(body, address)
	if err != nil {
		return nil, err
	}
	f.joinParts(r.deferReturn())
	if err := f.useBases(r.layout(f, callees), callees); err != nil {
		return nil, err
	}
	if r != callees.records[len(callees.records)-1] { // The runtime knows no pc beyond the end of the last function.
		f.movePanics(r, callees)
	}
	for again := true; again; again = f.foldJumps() {
		f.joinParts(r.deferReturn())
	}
	if err := r.renumber(f); err != nil {
		return nil, err
	}
	return f.write(address), nil
}

// joinParts drops empty parts, and joins a part to the one before it if nothing jumps or returns there.
// The runtime jumps to the pc deferReturn after a recover.
func (f *function) joinParts(deferReturn int) {
	entered := map[int]bool{f.part(deferReturn): true}
	for _, s := range slices.Concat(f.parts...) {
		if s.kind == jumpStep || s.returns() {
			entered[f.part(s.pc)] = true
		}
	}
	joined, numbers := [][]step{nil}, make([]int, len(f.parts))
	for i, part := range f.parts {
		if entered[i] && len(joined[len(joined)-1]) > 0 {
			joined = append(joined, nil)
		}
		numbers[i] = len(joined) - 1
		joined[numbers[i]] = append(joined[numbers[i]], part...)
	}
	f.parts = joined
	for pc, part := range f.partOf {
		f.partOf[pc] = numbers[part]
	}
}

type writer []byte

func (w *writer) emit(code ...instruction) {
	for _, in := range code {
		*w = append(*w, in...)
	}
}

func (w *writer) addToPC(n int) {
	w.emit(instruction{opLocalGet, pcLocal}, constant(n), instruction{opI32Add, opLocalSet, pcLocal})
}

func (f *function) write(address int) []byte {
	w := writer(slices.Clone(f.locals))
	w.emit(loadStackPointer...)
	if f.layout.size > 0 {
		w.setBases(f.layout)
	}
	if slices.ContainsFunc(slices.Concat(f.parts...), func(s step) bool { return s.kind == callStep }) {
		w.addToPC(address)
	}
	w.emit(instruction{opLoop, noResult})
	last := len(f.parts) - 1
	if last > 0 {
		table := binary.AppendUvarint([]byte{opBrTable}, uint64(last))
		for i := range f.parts {
			w.emit(instruction{opBlock, noResult})
			table = binary.AppendUvarint(table, uint64(i))
		}
		w.emit(instruction{opLocalGet, pcLocal, opI32Extend16}, table, instruction{opEnd}) // without the address
	}
	for i, part := range f.parts {
		for _, s := range part {
			switch s.kind {
			case plainStep:
				w.emit(s.code...)
			case jumpStep:
				w.jump(s, f.part(s.pc)-i, last-i)
			case callStep:
				w.call(s)
			}
		}
		if i < last && runsOn(part[len(part)-1]) {
			w.addToPC(1)
		}
		w.emit(instruction{opEnd})
	}
	w.emit(instruction{opUnreachable, opEnd})
	return w
}

// runsOn reports whether the last step of a part leads into the next part, without having changed local 0.
func runsOn(last step) bool { return last.kind == plainStep && !last.is(opReturn) }

// jump writes a jump over this many parts, from a part that has this many after it.
func (w *writer) jump(s step, distance, partsAfter int) {
	w.addToPC(distance)
	blocks := partsAfter // to the loop
	if distance > 0 {
		blocks = distance - 1
	}
	w.emit(binary.AppendUvarint([]byte{opBr}, uint64(s.depth+blocks)))
}

func (w *writer) call(s step) {
	w.emit(instruction{opLocalGet, stackLocal, opI32Const, 8, opI32Sub, opLocalTee, scratchLocal, opGlobalSet, 0})
	w.emit(instruction{opLocalGet, scratchLocal})
	w.emit(instruction{opLocalGet, pcLocal})
	if s.pc == panicPC {
		w.emit(constant(panicPC), instruction{opI32Or})
	} else if s.pc != 0 {
		w.emit(instruction{opI32Const, 1, opI32Add, opLocalTee, pcLocal})
	}
	w.emit(instruction{opExtend}, instruction{opI64Store, 3, 0})
	for _, in := range s.code {
		if (in[0] == opLocalGet || in[0] == opLocalSet) && in.operand() == pcLocal {
			in = instruction{in[0], scratchLocal}
		}
		w.emit(in)
	}
	if !s.returns() {
		w.emit(instruction{opReturn})
		return
	}
	// If the stack has moved, leave as if the goroutine had stopped. The runtime at once resumes it after this call.
	w.emit(instruction{opGlobalGet, 0, opLocalGet, stackLocal, opI32Differs, opI32Or})
	w.emit(instruction{opIf, noResult, opI32Const, 1, opReturn, opEnd})
}
