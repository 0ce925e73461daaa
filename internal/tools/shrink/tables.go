package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
	"strings"
)

// Offsets in the runtime's pcHeader and moduledata.
const (
	headerMagic     = "\xf1\xff\xff\xff\x00\x00\x01\x08"
	headerFunctions = 8
	headerNames     = 32
	headerValues    = 56
	headerRecords   = 64

	moduleBuckets  = 152
	moduleEnd      = 272
	moduleFuncdata = 320

	noFuncdata = 0xFFFFFFFF
	indexWidth = 8 // of a function's number and the offset of its record
)

// What only stack traces read, or preemption by signals, which WebAssembly
// lacks, by the indices of internal/abi. Frame sizes, pointer maps, defer
// records and bounds errors stay.
var (
	traceTables    = []int{0, 2, 3}    // UnsafePoint, InlTreeIndex, ArgLiveIndex
	traceFuncdatas = []int{3, 5, 6, 7} // InlTree, ArgInfo, ArgLiveInfo, WrapInfo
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

// functionTables are the areas of memory in which the runtime looks up functions.
type functionTables struct {
	names    image // of functions and files
	values   image // the pc tables
	index    image // and the records, which follow it
	funcdata image
	buckets  image // findfunctab, and all that follows it

	indexAddress, heap int
	records            []*record
}

// readTables reads the records of all functions, without what only stack traces read.
func readTables(m image) (*functionTables, error) {
	header := bytes.Index(m, []byte(headerMagic))
	if header < 0 {
		return nil, errors.New("the module has no table of functions")
	}
	area := func(field int) int { return header + m.word(header+field) }
	pointers := binary.LittleEndian.AppendUint64(nil, uint64(header))
	moduledata := bytes.Index(m, binary.LittleEndian.AppendUint64(pointers, uint64(area(headerNames))))
	if moduledata < 0 {
		return nil, errors.New("the module has no moduledata")
	}
	funcdata, buckets := m.word(moduledata+moduleFuncdata), m.word(moduledata+moduleBuckets)
	t := &functionTables{
		names:        m[area(headerNames):area(headerValues)],
		values:       m[area(headerValues):area(headerRecords)],
		index:        m[area(headerRecords):funcdata],
		funcdata:     m[funcdata:buckets],
		buckets:      m[buckets:],
		indexAddress: area(headerRecords),
		heap:         m.word(moduledata + moduleEnd),
	}
	var fields []image
	starts := []int{len(t.funcdata)} // One funcdata ends where the next starts.
	for i := range m.word(header + headerFunctions) {
		fields = append(fields, t.index[t.index.get(indexWidth*i+4):])
		starts = append(starts, funcdataOffsets(fields[i])...)
	}
	slices.Sort(starts)
	for _, f := range fields {
		t.records = append(t.records, t.readRecord(f, starts))
	}
	return t, nil
}

func funcdataOffsets(fields image) []int {
	offsets := make([]int, fields[recordFuncdatas])
	for i := range offsets {
		offsets[i] = fields.get(recordSize + 4*(fields.get(recordTables)+i))
	}
	return offsets
}

func (t *functionTables) readRecord(fields image, funcdataStarts []int) *record {
	table := func(field int) pcTable {
		if fields.get(field) == 0 {
			return nil
		}
		return readPCTable(cursor(t.values[fields.get(field):]))
	}
	name, _, _ := bytes.Cut(t.names[fields.get(recordName):], []byte{0})
	r := &record{
		fields: slices.Clone(fields[:recordSize]), name: string(name), stack: table(recordStack),
		tables: map[int]pcTable{}, funcdata: map[int]image{},
	}
	for i := range fields.get(recordTables) {
		if values := table(recordSize + 4*i); values != nil && !slices.Contains(traceTables, i) {
			r.tables[i] = values
		}
	}
	for i, start := range funcdataOffsets(fields) {
		if start != noFuncdata && !slices.Contains(traceFuncdatas, i) {
			next, _ := slices.BinarySearch(funcdataStarts, start+1)
			r.funcdata[i] = slices.Clone(t.funcdata[start:funcdataStarts[next]])
		}
	}
	return r
}

// A pool is the new content of an area, with each item in it once.
type pool struct {
	content []byte
	offsets map[string]int
}

func (p *pool) place(item []byte) int {
	offset, placed := p.offsets[string(item)]
	if !placed {
		offset = len(p.content)
		p.offsets[string(item)], p.content = offset, append(p.content, item...)
	}
	return offset
}

// write fills the areas again from the records, which all get one size. It returns the index and the records as grids.
func (t *functionTables) write() ([]grid, error) {
	var tables, funcdatas int
	for _, r := range t.records {
		for i := range r.tables {
			tables = max(tables, i+1)
		}
		for i := range r.funcdata {
			funcdatas = max(funcdatas, i+1)
		}
	}
	values, funcdata := &pool{[]byte{0}, map[string]int{"": 0}}, &pool{nil, map[string]int{}}
	first := indexWidth * (len(t.records) + 1) // The index ends with an entry for the end of the code.
	index := slices.Clone(t.index[:first])
	for i, r := range t.records {
		index.set(indexWidth*i+4, len(index))
		index = append(index, r.bytes(tables, funcdatas, values, funcdata)...)
	}
	for _, area := range []struct{ old, next []byte }{
		{t.names, []byte(names)}, {t.values, values.content}, {t.index, index}, {t.funcdata, funcdata.content},
	} {
		clear(area.old)
		if copy(area.old, area.next) < len(area.next) {
			return nil, errors.New("a table of the runtime has outgrown its area")
		}
	}
	return []grid{
		{t.indexAddress, len(t.records), indexWidth},
		{t.indexAddress + first, len(t.records), recordSize + 4*(tables+funcdatas)},
	}, t.roundBuckets()
}

// bytes returns the record with this many pc tables and funcdatas, and places those that it has.
func (r *record) bytes(tables, funcdatas int, values, funcdata *pool) image {
	out := slices.Concat(r.fields, make(image, 4*(tables+funcdatas)))
	out.set(recordName, otherName)
	if strings.HasPrefix(r.name, "runtime.") {
		out.set(recordName, runtimeName)
	}
	for _, field := range []int{recordFile, recordLine, recordUnit, recordStartLine} {
		out.set(field, 0)
	}
	out.set(recordStack, values.place(r.stack.bytes()))
	out.set(recordTables, tables)
	for i := range tables {
		out.set(recordSize+4*i, values.place(r.tables[i].bytes()))
	}
	out[recordFuncdatas] = byte(funcdatas)
	for i := range funcdatas {
		offset := noFuncdata
		if item, found := r.funcdata[i]; found {
			offset = funcdata.place(slices.Concat(item, make(image, -len(item)&7))) // Some hold aligned words.
		}
		out.set(recordSize+4*(tables+i), offset)
	}
	return out
}

// roundBuckets makes neighbouring buckets equal. A bucket names the record at which the runtime starts to
// search for the function of an address. The search goes forward, so it may as well start a few records early.
func (t *functionTables) roundBuckets() error {
	const bucketSize, bucketsPerFunction, rounding = 20, 16, 16
	for i := range (len(t.records) - 1) * bucketsPerFunction { // The last function has only part of a bucket.
		function := i / bucketsPerFunction
		if t.buckets.get(i*bucketSize) != function {
			return errors.New("the buckets of findfunctab are not as this tool expects")
		}
		t.buckets.set(i*bucketSize, function-function%rounding)
	}
	return nil
}
