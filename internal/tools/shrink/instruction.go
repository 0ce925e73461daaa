package main

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// Opcodes, and types.
const (
	opUnreachable    = 0x00
	opNop            = 0x01
	opBlock          = 0x02
	opLoop           = 0x03
	opIf             = 0x04
	opEnd            = 0x0B
	opBr             = 0x0C
	opBrIf           = 0x0D
	opBrTable        = 0x0E
	opReturn         = 0x0F
	opCall           = 0x10
	opCallIndirect   = 0x11
	opSelect         = 0x1B
	opLocalGet       = 0x20
	opLocalSet       = 0x21
	opLocalTee       = 0x22
	opGlobalGet      = 0x23
	opGlobalSet      = 0x24
	opLoadByte       = 0x2D
	opI64Store       = 0x37
	opStoreByte      = 0x3A
	opI32Const       = 0x41
	opI64Const       = 0x42
	opI32IsZero      = 0x45
	opI32Differs     = 0x47
	opI32AtMost      = 0x4D
	opI32Add         = 0x6A
	opI32Sub         = 0x6B
	opI32Multiply    = 0x6C
	opI32Divide      = 0x6E
	opI32Remainder   = 0x70
	opI32Or          = 0x72
	opI64Add         = 0x7C
	opI64ShiftRight  = 0x88
	opI64RotateRight = 0x8A // the last of the 64-bit operations on two values, of which opI64Add is the first
	opWrap           = 0xA7
	opExtend         = 0xAD
	opI32Extend16    = 0xC1
	noResult         = 0x40
	typeFunction     = 0x60
	typeI32          = 0x7F
)

type instruction []byte

var memoryFill = instruction{0xFC, 11, 0}

func (in instruction) operand() int { c := cursor(in[1:]); return c.number() }

func constant(n int) instruction { return appendSigned([]byte{opI32Const}, n) }

func (in instruction) is(op, operand byte) bool { return slices.Equal(in, instruction{op, operand}) }

// withOffset returns a load or a store with another offset.
func (in instruction) withOffset(offset int) instruction {
	return binary.AppendUvarint(slices.Clone(in[:2]), uint64(offset))
}

// targets returns those of a br_table. The last is for all higher values.
func (in instruction) targets() []int {
	c := cursor(in[1:])
	targets := make([]int, c.number()+1)
	for i := range targets {
		targets[i] = c.number()
	}
	return targets
}

// negative reports whether the operand of a constant is below zero.
func (in instruction) negative() bool { return in[len(in)-1] >= 0x40 }

func isLoad(op byte) bool  { return op >= 0x28 && op <= 0x35 }
func isStore(op byte) bool { return op >= 0x36 && op <= 0x3E }

func (c *cursor) skipNumbers(count int) {
	for count > 0 {
		if c.take(1)[0] < 0x80 {
			count--
		}
	}
}

// instruction reads one of those that Go writes.
func (c *cursor) instruction() instruction {
	start := *c
	switch op := c.take(1)[0]; {
	case op >= opBlock && op <= opIf, op == opBr, op == opBrIf, op == opCall, op >= opLocalGet && op <= opGlobalSet, op >= 0x3F && op <= opI64Const:
		c.skipNumbers(1)
	case op == opCallIndirect, isLoad(op), isStore(op):
		c.skipNumbers(2)
	case op == opBrTable:
		c.skipNumbers(c.number() + 1)
	case op == 0x43:
		c.take(4)
	case op == 0x44:
		c.take(8)
	case op == 0xFC: // saturating conversions, memory.copy and memory.fill
		if kind := c.number(); kind == 10 || kind == 11 {
			c.skipNumbers(12 - kind)
		}
	case op > 0xC4, op >= 0x06 && op <= 0x0A, op >= 0x12 && op <= 0x19, op >= 0x1C && op <= 0x27:
		panic(fmt.Sprintf("opcode %#x is new to this tool", op))
	}
	return instruction(start[:len(start)-len(*c)])
}

// appendSigned writes a number as signed LEB128.
func appendSigned(out []byte, n int) []byte {
	for ; n >= 0x40 || n < -0x40; n >>= 7 {
		out = append(out, byte(n)|0x80)
	}
	return append(out, byte(n)&0x7F)
}
