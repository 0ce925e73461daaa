package main

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// Go compiles a function to
//
//	(global.get 0) (local.set 1) block loop block...block (local.get 0) br_table end ...code... end end unreachable end (i32.const 1)
//
// where local 0 picks the place to resume. Three of its idioms hold numbers that
// differ at every use, and so compress badly. Each has an exact equivalent that does not. frame.go has a fourth.

// The locals that hold Go's stack pointer, and the function's own address.
const (
	stackLocal   = 1
	addressLocal = 2
)

// firstFunction is what Go adds to a function's index in a return address.
const firstFunction = 0x1000

// rewriteCode rewrites the functions that have Go's own signature, which is type 0.
func rewriteCode(section, types cursor) []byte {
	count := section.number()
	types.number()
	out := binary.AppendUvarint(nil, uint64(count))
	for i := range count {
		body := section.take(section.number())
		if types.number() == 0 {
			body = rewriteFunction(body, (firstFunction+i)<<16)
		}
		out = append(binary.AppendUvarint(out, uint64(len(body))), body...)
	}
	return out
}

type rewriter struct {
	code    []instruction
	out     []byte
	open    []int // the blocks around this instruction, by their place in code
	resumes []int // the block whose end each value of local 0 leads to
	loop    int   // the loop around those, or -1
}

func rewriteFunction(body cursor, address int) []byte {
	start := body
	groups := body.number()
	declarations := body
	body.skipNumbers(2 * groups) // A group is a count and a type.
	declarations = declarations[:len(declarations)-len(body)]
	r := rewriter{loop: -1, out: slices.Clone(start[:len(start)-len(body)])}
	for len(body) > 0 {
		r.code = append(r.code, body.instruction())
	}
	otherLocals, hasFrame := bytes.CutPrefix(declarations, []byte{1, typeI32})
	hasFrame = hasFrame && len(r.code) > 2 && string(slices.Concat(r.code[:2]...)) == string([]byte{opGlobalGet, 0, opLocalSet, stackLocal})
	if hasFrame {
		r.code = foldFrameOffsets(r.code)
	}
	n := len(r.code)
	unwinds := hasFrame && n > 4 && r.code[2][0] == opBlock &&
		string(slices.Concat(r.code[n-4:]...)) == string([]byte{opUnreachable, opEnd, opI32Const, 1, opEnd})
	if unwinds {
		// One more local holds the function's address. It has the same number in every function, and the later ones move up.
		r.out = slices.Concat(binary.AppendUvarint(nil, uint64(groups+1)), []byte{1, typeI32, 1, typeI64}, otherLocals)
		r.out = appendSigned(append(r.out, opI64Const), address)
		r.emit(opLocalSet, addressLocal)
	}
	for i := 0; i < n; i++ {
		switch in := r.code[i]; {
		case in[0] == opNop:
		case r.jumpForward(i):
			i += 2
		case unwinds && in[0] == opBrIf && in.operand() == len(r.open)-1:
			// Leaving the outermost block returns 1.
			r.out = append(r.out, opIf, noResult, opI32Const, 1, opReturn, opEnd)
		case unwinds && in[0] == opI64Const && len(in) < 8 && !in.negative() && in.operand()&^0xFFFF == address:
			// A return address is the function's, plus a little.
			r.emit(opLocalGet, addressLocal)
			r.out = append(appendSigned(append(r.out, opI64Const), in.operand()-address), opI64Add)
		case unwinds && in[0] >= opLocalGet && in[0] <= opLocalTee && in.operand() >= addressLocal:
			r.emit(in[0], in.operand()+1)
		default:
			r.follow(i)
			r.out = append(r.out, in...)
		}
	}
	return r.out
}

func (r *rewriter) emit(op byte, operand int) {
	r.out = binary.AppendUvarint(append(r.out, op), uint64(operand))
}

// follow keeps track of the blocks.
func (r *rewriter) follow(i int) {
	switch in := r.code[i]; in[0] {
	case opBlock, opLoop, opIf:
		r.open = append(r.open, i)
	case opEnd:
		r.open = r.open[:max(0, len(r.open)-1)]
	case opBrTable:
		opening := !slices.ContainsFunc(r.code[:i], func(in instruction) bool {
			return in[0] != opBlock && in[0] != opLoop && in[0] != opLocalGet && in[0] != opLocalSet && in[0] != opGlobalGet
		})
		if !opening || string(r.code[i-1]) != string([]byte{opLocalGet, 0}) {
			return
		}
		targets := cursor(in[1:])
		for range targets.number() + 1 {
			r.resumes = append(r.resumes, r.block(targets.number()))
		}
		if at := slices.IndexFunc(r.open, func(block int) bool { return r.code[block][0] == opLoop }); at >= 0 {
			r.loop = r.open[at]
		}
	}
}

func (r *rewriter) block(depth int) int { return r.open[len(r.open)-1-depth] }

// jumpForward replaces "set local 0 and go round the loop" by a branch straight
// to where the table would lead, if that lies ahead. It is quicker, too.
func (r *rewriter) jumpForward(i int) bool {
	code := r.code[i:]
	if r.loop < 0 || len(code) < 3 || code[0][0] != opI32Const || string(code[1]) != string([]byte{opLocalSet, 0}) ||
		code[2][0] != opBr || r.block(code[2].operand()) != r.loop {
		return false
	}
	at := slices.Index(r.open, r.resumes[min(code[0].operand(), len(r.resumes)-1)])
	if at >= 0 {
		r.emit(opBr, len(r.open)-1-at)
	}
	return at >= 0
}
