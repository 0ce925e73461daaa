package main

import (
	"encoding/binary"
	"errors"
	"slices"
)

// A field of a record is much like the same field of other records, and unlike its neighbours. So the module carries
// its tables column by column, in the memory where the heap will be. A start function, which the browser runs before
// any other, puts them in place and clears that memory again.

// heapAtStart is how much memory the linker asks for beyond the program's variables, at the least.
const heapAtStart = 1<<20 - 1<<16

// A grid is an area of memory that holds rows of equal width.
type grid struct{ address, rows, width int }

// storeByColumns moves the grids to the heap. It returns the new memory, and the body of a function that undoes this.
func storeByColumns(memory image, heap int, grids []grid) (image, []byte, error) {
	memory = slices.Concat(memory, make([]byte, heap-len(memory)))
	w := writer{1, 1, typeI32} // One local counts the bytes of a grid.
	for _, g := range grids {
		w.restore(g, len(memory))
		for column := range g.width {
			for row := range g.rows {
				memory = append(memory, memory[g.address+row*g.width+column])
			}
		}
		clear(memory[g.address:][:g.rows*g.width])
	}
	if len(memory)-heap > heapAtStart {
		return nil, nil, errors.New("the columns have outgrown the first heap")
	}
	w.emit(constant(heap), constant(0), constant(len(memory)-heap), memoryFill, instruction{opEnd})
	return memory, w, nil
}

// restore writes a loop that copies a grid from its columns, from the last byte to the first.
func (w *writer) restore(g grid, columns int) {
	at, rows := instruction{opLocalGet, 0}, constant(g.rows)
	w.emit(constant(g.rows*g.width), instruction{opLocalSet, 0, opLoop, noResult})
	w.emit(at, constant(1), instruction{opI32Sub, opLocalTee, 0})
	w.emit(rows, instruction{opI32Remainder}, constant(g.width), instruction{opI32Multiply}) // the start of the row
	w.emit(at, rows, instruction{opI32Divide, opI32Add})                                     // plus the column
	w.emit(at, instruction{opLoadByte, 0}.withOffset(columns), instruction{opStoreByte, 0}.withOffset(g.address))
	w.emit(at, instruction{opBrIf, 0, opEnd})
}

// withStart returns the module with one more function, which runs when the module is instantiated.
func (m module) withStart(body []byte) module {
	index := m.body(importSection).count() + m.body(codeSection).count()
	m.body(functionSection).add(binary.AppendUvarint(nil, uint64(m.body(typeSection).count())))
	m.body(typeSection).add([]byte{typeFunction, 0, 0})
	m.body(codeSection).add(append(binary.AppendUvarint(nil, uint64(len(body))), body...))
	return slices.Insert(m, m.find(elementSection), section{startSection, binary.AppendUvarint(nil, uint64(index))})
}
