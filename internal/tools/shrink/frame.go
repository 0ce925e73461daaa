package main

import "slices"

// foldFrameOffsets shortens each access to a function's frame. Go works out the address in 64 bits,
//
//	(local.get 1) i64.extend_i32_u (i64.const N) i64.add i32.wrap_i64 ... (load or store)
//
// where the load or store can take N as its own offset. No frame lies at the end of the address space, so the two are equal.
func foldFrameOffsets(code []instruction) []instruction {
	out := make([]instruction, 0, len(code))
	for i := 0; i < len(code); i++ {
		out = append(out, code[i])
		offset, ok := frameOffset(code[i:])
		if !ok {
			continue
		}
		if user := i + 5 + accessOf(code[i+5:]); user >= i+5 && code[user][2] == 0 {
			code[user] = code[user].withOffset(offset)
			i += 4
		}
	}
	return out
}

// frameOffset returns N, if the code starts by working out an address in the frame.
func frameOffset(code []instruction) (int, bool) {
	if len(code) < 5 || code[2][0] != opI64Const || code[2].negative() {
		return 0, false
	}
	around := slices.Concat(code[0], code[1], code[3], code[4])
	return code[2].operand(), string(around) == string([]byte{opLocalGet, stackLocal, opExtend, opI64Add, opWrap})
}

// accessOf returns the place of the load or store whose address is on top of the stack when the code starts.
// It returns -1 if anything else uses that address, or if an instruction on the way is not a plain calculation.
func accessOf(code []instruction) int {
	above := 0 // values on the stack, above the address
	for i, in := range code {
		switch op := in[0]; {
		case isLoad(op) && above == 0, isStore(op) && above == 1:
			return i
		case op == opLocalGet, op == opGlobalGet, op == opI32Const, op == opI64Const:
			above++
		case (isLoad(op) || op == opExtend || op == opWrap) && above >= 1:
		case op >= opI64Add && op <= opI64RotateRight && above >= 2:
			above--
		default:
			return -1
		}
	}
	return -1
}
