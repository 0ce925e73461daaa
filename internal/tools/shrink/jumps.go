package main

import (
	"slices"
	"strings"
)

// Each jump costs two numbers that seldom repeat. This file does away with the two commonest kinds:
// the jump to a panic at the far end of the function, and the jump over a few instructions.

// panicPC is the return address of each panic that has been moved. It lies beyond all parts, and nothing resumes there.
const panicPC = pcMask / 2

// neverReturn holds the starts of the names of functions that panic, or end the program.
var neverReturn = []string{
	"runtime.goPanic", "runtime.gopanic", "runtime.panicdivide", "runtime.panicdottype",
	"runtime.panicrangestate", "runtime.panicshift", "runtime.throw",
}

func (s step) is(op byte) bool { return s.kind == plainStep && s.code[0][0] == op }

// panics reports whether a part ends with a call that never returns, and has no other way out.
func panics(part []step, callees callees) bool {
	if len(part) == 0 || slices.ContainsFunc(part, func(s step) bool { return s.kind == jumpStep }) {
		return false
	}
	callee := callees.calledBy(part[len(part)-1])
	return callee != nil && slices.ContainsFunc(neverReturn, func(start string) bool {
		return strings.HasPrefix(callee.name, start)
	})
}

// movePanics puts a part that panics in the place of the jump to it, if that is in an "if" and is the only way there.
// The moved calls share one pc, so they must all have the same pointer map.
func (f *function) movePanics(r *record, callees callees) {
	ways := map[int]int{0: 1, f.part(r.deferReturn()): 1} // by part
	for i, part := range f.parts {
		for at, s := range part {
			if s.kind == jumpStep {
				ways[f.part(s.pc)]++
			} else if at == len(part)-1 && !s.is(opReturn) && !panics(part, callees) {
				ways[i+1]++
			}
		}
	}
	for i := range f.parts {
		for at := 0; at < len(f.parts[i]); at++ {
			jump := f.parts[i][at]
			target := f.part(jump.pc)
			moved := f.parts[target]
			if jump.kind != jumpStep || jump.depth == 0 || ways[target] != 1 || !panics(moved, callees) {
				continue
			}
			call := &moved[len(moved)-1]
			if f.panicLike != 0 && !r.agrees(f.panicLike, call.pc) {
				continue
			}
			f.panicLike, call.pc = call.pc, panicPC
			f.parts[i], f.parts[target] = slices.Replace(f.parts[i], at, at+1, deeper(moved, jump.depth)...), nil
		}
	}
}

func deeper(steps []step, levels int) []step {
	for i := range steps {
		steps[i].depth += levels
	}
	return steps
}

// foldJumps does away with jumps to the next part, and reports whether there were any. It turns
//
//	if JUMP end REST    into    i32.eqz if REST end
//
// unless REST ends with a call, since a function cannot resume within an "if".
func (f *function) foldJumps() (folded bool) {
	for i, part := range f.parts {
		if len(part) == 0 || part[len(part)-1].returns() {
			continue
		}
		for at := len(part) - 1; at >= 0; at-- {
			switch s := part[at]; {
			case s.kind != jumpStep || f.part(s.pc) != i+1:
			case at == len(part)-1:
				part, folded = part[:at], true
			case s.depth == 1 && part[at-1].is(opIf) && part[at+1].is(opEnd):
				condition := negated(part[:at-1])
				part, folded = slices.Concat(condition, part[at-1:at], deeper(part[at+2:], 1), part[at+1:at+2]), true
				at = len(condition)
			}
		}
		f.parts[i] = part
	}
	return folded
}

func negated(condition []step) []step {
	if last := len(condition) - 1; condition[last].is(opI32IsZero) {
		return condition[:last]
	}
	return append(slices.Clip(condition), step{code: []instruction{{opI32IsZero}}})
}
