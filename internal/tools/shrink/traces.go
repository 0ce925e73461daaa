package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"maps"
	"slices"
)

// Offsets in the runtime's pcHeader, moduledata and _func.
const (
	headerMagic     = "\xf1\xff\xff\xff\x00\x00\x01\x08"
	headerFunctions = 8
	headerNames     = 32
	headerValues    = 56
	headerRecords   = 64

	moduleFuncdata = 320

	recordName      = 4
	recordStack     = 16
	recordFile      = 20
	recordLine      = 24
	recordTables    = 28
	recordUnit      = 32
	recordStartLine = 36
	recordFuncdatas = 43
	recordSize      = 44

	noFuncdata = 0xFFFFFFFF
)

// What only stack traces read, or preemption by signals, which WebAssembly
// lacks, by the indices of internal/abi. Frame sizes, pointer maps, defer
// records and bounds errors stay.
var (
	traceTables    = []int{0, 2, 3} // UnsafePoint, InlTreeIndex, ArgLiveIndex
	traceFuncdatas = []int{3, 5, 6} // InlTree, ArgInfo, ArgLiveInfo
)

// The names that remain. The runtime tells its own goroutines by the prefix.
const (
	names       = "\x00runtime._\x00main._\x00"
	runtimeName = 1
	otherName   = 11
)

type image []byte

func (m image) word(at int) int   { return int(binary.LittleEndian.Uint64(m[at:])) }
func (m image) get(at int) int    { return int(binary.LittleEndian.Uint32(m[at:])) }
func (m image) set(at, value int) { binary.LittleEndian.PutUint32(m[at:], uint32(value)) }

// table returns the run of value and pc steps that starts at an address.
func (m image) table(at int) []byte {
	c := cursor(m[at:])
	for first := true; c.number() != 0 || first; first = false {
		c.number()
	}
	return m[at : len(m)-len(c)]
}

// blankTraces clears what only stack traces read. Nothing moves but the tables of pc values, within their own area.
func blankTraces(m image) error {
	header := bytes.Index(m, []byte(headerMagic))
	if header < 0 {
		return errors.New("the module has no table of functions")
	}
	nameArea, valueArea, records := header+m.word(header+headerNames), header+m.word(header+headerValues), header+m.word(header+headerRecords)
	pointers := binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(nil, uint64(header)), uint64(nameArea))
	moduledata := bytes.Index(m, pointers)
	if moduledata < 0 {
		return errors.New("the module has no moduledata")
	}

	values, placed := []byte{0}, map[string]int{}
	keep := func(field int) {
		if offset := m.get(field); offset != 0 {
			table := string(m.table(valueArea + offset))
			if placed[table] == 0 {
				placed[table], values = len(values), append(values, table...)
			}
			m.set(field, placed[table])
		}
	}
	needed := map[int]bool{} // by the offset of a funcdata
	for i := range m.word(header + headerFunctions) {
		record := records + m.get(records+8*i+4)
		name := otherName
		if bytes.HasPrefix(m[nameArea+m.get(record+recordName):], []byte("runtime.")) {
			name = runtimeName
		}
		m.set(record+recordName, name)
		for _, field := range []int{recordFile, recordLine, recordUnit, recordStartLine} {
			m.set(record+field, 0)
		}
		keep(record + recordStack)
		field := record + recordSize
		for table := range m.get(record + recordTables) {
			if slices.Contains(traceTables, table) {
				m.set(field, 0)
			}
			keep(field)
			field += 4
		}
		for kind := range int(m[record+recordFuncdatas]) {
			offset, forTraces := m.get(field), slices.Contains(traceFuncdatas, kind)
			if offset != noFuncdata {
				needed[offset] = needed[offset] || !forTraces
			}
			if forTraces {
				m.set(field, noFuncdata)
			}
			field += 4
		}
	}
	clear(m[nameArea:records])
	copy(m[nameArea:], names)
	copy(m[valueArea:], values)

	funcdata, offsets := m[m.word(moduledata+moduleFuncdata):], slices.Sorted(maps.Keys(needed))
	for i, offset := range offsets[:len(offsets)-1] {
		if !needed[offset] {
			clear(funcdata[offset:offsets[i+1]])
		}
	}
	return nil
}
