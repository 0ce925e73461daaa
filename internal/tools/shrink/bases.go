package main

import (
	"encoding/binary"
	"errors"
	"slices"
)

// Go reaches all of a frame from the stack pointer, so the same access has another offset in each function.
// From the stack pointer up, a frame holds
//
//	the arguments of its calls | its numbers | its pointers | the return address | its own arguments
//
// This file reaches the numbers from where they start, and all above them from near the top of the frame.
// Both bases are set once, on entry. So a function that finds that its stack has moved must be entered again.

// The locals that this tool adds after Go's first two.
const (
	sizeLocal    = 2 // the size of the frame
	numbersLocal = 3
	topLocal     = 4
	scratchLocal = 5
	addedLocals  = 4
)

const (
	belowTop   = 88  // how far topLocal points below the top, so that most offsets from it take one byte
	smallFrame = 128 // the runtime's StackSmall
)

// A layout has the size of a frame, and where its areas start. A wrong start only makes the code larger.
type layout struct{ numbers, pointers, size int }

// base returns the local from which to reach an offset in the frame, and the offset that this local points to.
func (l layout) base(offset int) (local byte, start int) {
	switch {
	case l.size > 0 && offset >= max(l.pointers, l.size-belowTop):
		return topLocal, l.size - belowTop
	case l.size > 0 && offset >= l.numbers:
		return numbersLocal, l.numbers
	}
	return stackLocal, 0
}

// setBases writes the code that starts a function. At pc 0 the frame is not yet made.
func (w *writer) setBases(l layout) {
	w.emit(constant(l.size), instruction{opLocalSet, sizeLocal}, constant(l.numbers))
	w.emit(instruction{opLocalGet, stackLocal}, constant(0), instruction{opLocalGet, sizeLocal})
	w.emit(instruction{opLocalGet, pcLocal, opSelect, opI32Sub, opLocalTee, scratchLocal}) // the bottom of the frame
	w.emit(instruction{opI32Add, opLocalSet, numbersLocal})
	w.emit(instruction{opLocalGet, scratchLocal, opLocalGet, sizeLocal, opI32Add}, constant(belowTop))
	w.emit(instruction{opI32Sub, opLocalSet, topLocal})
}

// moveStack is how Go makes a frame, with opI32Sub, and gives it up, with opI32Add.
func moveStack(size int, op byte) []instruction {
	return []instruction{{opLocalGet, stackLocal}, constant(size), {op}, {opLocalTee, stackLocal}, {opGlobalSet, 0}}
}

// useBases adds the locals, and rewrites the accesses to the frame and the uses of its size.
func (f *function) useBases(l layout, callees callees) error {
	if len(f.locals) < 3 || f.locals[1] != 1 || f.locals[2] != typeI32 {
		return errors.New("the locals do not start with the stack pointer alone")
	}
	f.locals = slices.Concat(f.locals[:1], []byte{1 + addedLocals}, f.locals[2:])
	f.layout = l
	for i, part := range f.parts {
		code := make([]instruction, len(part))
		for at, s := range part {
			code[at] = instruction{opUnreachable} // for a jump or a call, which no pattern has
			if s.kind == plainStep {
				code[at] = shiftLocal(s.code[0])
			}
		}
		if l.size > 0 {
			if err := l.rebase(code, i > 0, callees); err != nil {
				return err
			}
		}
		for at, s := range part {
			if s.kind == plainStep {
				part[at].code = code[at : at+1]
			}
		}
		f.parts[i] = slices.DeleteFunc(part, func(s step) bool { return s.kind == plainStep && s.code[0] == nil })
	}
	return nil
}

func shiftLocal(in instruction) instruction {
	if in[0] < opLocalGet || in[0] > opLocalTee || in.operand() <= stackLocal {
		return in
	}
	return binary.AppendUvarint([]byte{in[0]}, uint64(in.operand()+addedLocals))
}

// rebase rewrites a part in place, with nil for each instruction that goes. It is told whether the frame is made
// when the part starts. It refuses any change to the stack pointer that would leave the bases wrong.
func (l layout) rebase(code []instruction, made bool, callees callees) error {
	size, top := instruction{opLocalGet, sizeLocal}, instruction{opLocalGet, topLocal}
	makeFrame, dropFrame := moveStack(l.size, opI32Sub), moveStack(l.size, opI32Add)
	leave := slices.Concat(dropFrame, moveStack(8, opI32Add))
	checkStack := []instruction{constant(l.size - smallFrame), {opI32Add}, {opI32AtMost}}
	plainCall := append([]instruction{{opCall}}, loadStackPointer...)
	for len(code) > 0 {
		used := 1
		switch {
		case !made && startsWith(code, checkStack):
			code[0] = slices.Concat(size, constant(smallFrame), instruction{opI32Sub})
		case !made && startsWith(code, makeFrame):
			code[1], used, made = size, len(makeFrame), true
		case made && startsWith(code, leave):
			used, made = len(leave), false
			clear(code[:used])
			code[0] = slices.Concat(top, constant(belowTop+8), instruction{opI32Add, opGlobalSet, 0})
		case made && startsWith(code, dropFrame): // before a tail call
			used, made = len(dropFrame), false
		case startsWith(code, plainCall) && (!made || callees.of(code[0]).isAssembly()):
			// A tail call does not come back here, and a write barrier or a division does not move the stack.
			used = len(plainCall)
			clear(code[1:used])
		case code[0].is(opLocalSet, stackLocal), code[0].is(opLocalTee, stackLocal):
			return unexpected(code)
		case made && code[0].is(opLocalGet, stackLocal):
			l.rebaseAccess(code)
		}
		code = code[used:]
	}
	return nil
}

// rebaseAccess rewrites the load, store or address that uses the stack pointer with which the code starts.
func (l layout) rebaseAccess(code []instruction) {
	if user := 1 + accessOf(code[1:]); user > 0 {
		offset := code[user][1:].operand()
		local, start := l.base(offset)
		code[0], code[user] = instruction{opLocalGet, local}, code[user].withOffset(offset-start)
	} else if startsWith(code[1:], []instruction{{opExtend}, {opI64Const}, {opI64Add}}) && !code[2].negative() {
		local, start := l.base(code[2].operand())
		code[0], code[2] = instruction{opLocalGet, local}, appendSigned([]byte{opI64Const}, code[2].operand()-start)
	}
}
