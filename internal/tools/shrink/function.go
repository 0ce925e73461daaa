package main

import (
	"bytes"
	"fmt"
	"slices"
)

// WebAssembly cannot jump into a function, but a goroutine has to resume in one. So Go compiles a function to
//
//	(global.get 0) (local.set 1)
//	block loop block...block (local.get 0) br_table end PART end PART end ... PART end unreachable end (i32.const 1)
//
// A part ends after each call and at the end of each basic block. Local 0 holds a pc, and the br_table leads from it
// to a part. A jump sets local 0 and goes round the loop. The outer block is the way out when a goroutine stops.
// The loop and the outer block are there only if something branches to them.

// The locals that hold Go's pc and stack pointer.
const (
	pcLocal    = 0
	stackLocal = 1
)

var (
	loadStackPointer = []instruction{{opGlobalGet, 0}, {opLocalSet, stackLocal}}
	dispatch         = []instruction{{opLocalGet, pcLocal}, {opBrTable}, {opEnd}}
	jump             = []instruction{{opI32Const}, {opLocalSet, pcLocal}, {opBr}}
	stopping         = []instruction{{opEnd}, {opI32Const, 1}}

	// A call is pushReturn, then directCall or indirectCall, then afterCall.
	makeRoom = []instruction{
		{opLocalGet, stackLocal}, {opI32Const, 8}, {opI32Sub}, {opLocalTee, stackLocal}, {opGlobalSet, 0},
		{opLocalGet, stackLocal},
	}
	pushReturn   = slices.Concat(makeRoom, []instruction{{opI64Const}, {opI64Store, 3, 0}})
	directCall   = []instruction{{opI32Const, 0}, {opCall}}
	indirectCall = []instruction{
		{opI64Const, 16}, {opI64ShiftRight}, {opWrap},
		{opLocalSet, pcLocal}, {opI32Const, 0}, {opLocalGet, pcLocal}, {opCallIndirect},
	}
	afterCall = slices.Concat(loadStackPointer, []instruction{{opBrIf}})
)

// A function is the body of a function that the Go compiler wrote.
type function struct {
	locals    []byte   // the declarations
	parts     [][]step // in order
	partOf    []int    // by pc
	layout    layout
	panicLike int // a pc of Go's whose pointer map holds at panicPC, or 0
}

// A step is a jump, a call, or any other one instruction.
type step struct {
	kind  stepKind
	code  []instruction // of a call, only its directCall or indirectCall
	pc    int           // where a jump goes, or a call returns to
	depth int           // how many "if" blocks are around it
}

type stepKind int

const (
	plainStep stepKind = iota
	jumpStep
	callStep
)

// returns reports whether the step is a call that comes back to the next step. Calls inside an "if" do not:
// the one for more stack starts the function again at pc 0, and the others panic.
func (s step) returns() bool { return s.kind == callStep && s.depth == 0 }

// readFunction reads the body of the function with this address.
func readFunction(body cursor, address int) (function, error) {
	var f function
	start := body
	body.skipNumbers(2 * body.number()) // A group of locals is a count and a type.
	f.locals = start[:len(start)-len(body)]
	var code []instruction
	for len(body) > 0 {
		code = append(code, body.instruction())
	}
	code = foldFrameOffsets(code)

	if !startsWith(code, loadStackPointer) {
		return f, unexpected(code)
	}
	code = code[len(loadStackPointer) : len(code)-1]
	if last := len(code) - len(stopping); last >= 0 && startsWith(code[last:], stopping) {
		code = code[1:last]
	}
	code = code[:len(code)-1] // unreachable
	if len(code) > 0 && code[0][0] == opLoop {
		code = code[1 : len(code)-1]
	}
	blocks := 0
	for blocks < len(code) && code[blocks][0] == opBlock {
		blocks++
	}
	code = code[blocks:]
	f.partOf = []int{0}
	if startsWith(code, dispatch) {
		f.partOf = code[1].targets()
		code = code[len(dispatch):]
	}
	if err := f.readParts(code, address); err != nil {
		return f, err
	}
	if len(f.parts) != max(blocks, 1) {
		return f, fmt.Errorf("%d blocks lead to %d parts", blocks, len(f.parts))
	}
	for i, part := range f.parts {
		for at, s := range part {
			if s.returns() && (at != len(part)-1 || f.part(s.pc) != i+1) {
				return f, fmt.Errorf("the call in part %d does not return to the next part", i)
			}
		}
	}
	return f, nil
}

// part returns the number of the part that a pc leads to.
func (f *function) part(pc int) int { return f.partOf[min(pc, len(f.partOf)-1)] }

func (f *function) readParts(code []instruction, address int) error {
	var part []step
	for depth := 0; len(code) > 0; {
		next, length := readStep(code, address)
		if length == 0 {
			return unexpected(code)
		}
		next.depth = depth
		switch op := code[0][0]; {
		case op == opEnd && depth == 0:
			f.parts, part = append(f.parts, part), nil
		case op == opEnd:
			depth--
			part = append(part, next)
		case op == opIf:
			depth++
			part = append(part, next)
		case op != opNop:
			part = append(part, next)
		}
		code = code[length:]
	}
	f.parts = append(f.parts, part)
	return nil
}

// readStep returns the first step and its number of instructions.
// That is 0 if the code branches or uses local 0 in any other way than a jump or a call does.
func readStep(code []instruction, address int) (step, int) {
	if startsWith(code, jump) {
		return step{kind: jumpStep, pc: code[0].operand()}, len(jump)
	}
	if startsWith(code, pushReturn) && code[len(makeRoom)].operand()&^pcMask == address {
		rest := code[len(pushReturn):]
		for _, call := range [][]instruction{directCall, indirectCall} {
			if startsWith(rest, call) && startsWith(rest[len(call):], afterCall) {
				found := step{kind: callStep, code: rest[:len(call)], pc: code[len(makeRoom)].operand() & pcMask}
				return found, len(pushReturn) + len(call) + len(afterCall)
			}
		}
	}
	switch op := code[0][0]; op {
	case opBlock, opLoop, opBr, opBrIf, opBrTable:
		return step{}, 0
	case opLocalGet, opLocalSet, opLocalTee:
		if code[0].operand() == pcLocal {
			return step{}, 0
		}
	}
	return step{code: code[:1]}, 1
}

// startsWith compares code with a pattern, in which an opcode without operands matches any operands.
func startsWith(code, pattern []instruction) bool {
	return len(code) >= len(pattern) && slices.EqualFunc(code[:len(pattern)], pattern,
		func(in, wanted instruction) bool { return bytes.HasPrefix(in, wanted) })
}

func unexpected(code []instruction) error {
	return fmt.Errorf("this code is new to this tool: %x", code[:min(len(code), 8)])
}
