package main

import (
	"strings"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// span mirrors Query.span, and stores the result in the lane.
func (k *kernel) span() (from, to reg.GPVirtual) {
	from, to = build.GP64(), load(field(k.lane, "Lane", "Len"))
	depth := load(field(k.query, "Query", "Depth"))
	build.TESTQ(depth, depth)
	build.CMOVQEQ(to, depth)
	build.CMPQ(depth, to)
	build.CMOVQGT(to, depth)
	build.MOVQ(to, from)
	build.SUBQ(depth, from)
	if k.screen {
		build.INCQ(from)
		k.skip(from, "Leave", notLessThan, "Pickup", "Early")
		build.MOVQ(from, to)
		k.skip(to, "Enter", greaterThan, "Dropoff", "Late")
		build.DECQ(from)
		k.narrow(from, to)
	}
	build.MOVQ(from, field(k.lane, "Lane", "From"))
	build.MOVQ(to, field(k.lane, "Lane", "To"))
	return from, to
}

// narrow ends a long span at the first full gap after the pickup's window.
func (k *kernel) narrow(from, to reg.GPVirtual) {
	full := build.GP64()
	build.LEAQ(operand.Mem{Base: from, Disp: int(value("longSpan"))}, full)
	build.CMPQ(to, full)
	build.JLE(operand.LabelRef("narrowed"))
	build.LEAQ(operand.Mem{Base: from, Disp: 1}, full)
	k.skip(full, "Enter", greaterThan, "Pickup", "Late")
	k.skip(full, "Room", lessThan, "Load")
	build.CMPQ(full, to)
	build.CMOVQLT(full, to)
	build.Label("narrowed")
}

// skip advances at to the first element of an array that stands in a relation to a
// field of the query, or to the end of the lane. Every kernel does this with AVX2.
func (k *kernel) skip(at reg.GPVirtual, array string, relation operand.U8, path ...string) {
	name := strings.Join(path, "")
	base, end := load(field(k.lane, "Lane", array)), field(k.lane, "Lane", "Len")
	limit, holds, hits := build.YMM(), build.YMM(), build.GP64()
	build.VBROADCASTSS(field(k.query, "Query", path...), limit)

	build.Label("skip" + name)
	build.VMOVUPS(operand.Mem{Base: base, Index: at, Scale: 4}, holds)
	build.VCMPPS(relation, limit, holds, holds)
	build.VMOVMSKPS(holds, hits.As32())
	build.ORL(operand.U32(1<<8), hits.As32())
	build.TZCNTL(hits.As32(), hits.As32()) // BSF where there is no BMI, with the same result
	build.ADDQ(hits, at)
	build.CMPL(hits.As32(), operand.U8(8))
	build.JL(operand.LabelRef("skipped" + name))
	build.CMPQ(at, end)
	build.JL(operand.LabelRef("skip" + name))

	build.Label("skipped" + name)
	build.CMPQ(at, end)
	build.CMOVQGT(end, at)
}
