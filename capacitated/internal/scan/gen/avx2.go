package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// avx2 crosses the two halves of a register with VPERM2I128, not VPERMD, which
// is slow on Zen.
type avx2 struct{}

func (avx2) name() string   { return "AVX2" }
func (avx2) width() int     { return 8 }
func (avx2) vector() vector { return build.YMM() }
func (avx2) fold(vector)    {}

func (avx2) zero() vector {
	v := build.YMM()
	build.VPXOR(v, v, v)
	return v
}

func (avx2) shift(before, v vector) vector {
	out := build.YMM()
	build.VPERM2I128(operand.U8(0x21), v, before, out)
	build.VPALIGNR(operand.U8(12), out, v, out)
	return out
}

func (avx2) prefixMin(v, fill vector) vector {
	out, moved := build.YMM(), build.YMM()
	build.VPSHUFD(operand.U8(0b10_01_00_00), v, moved)
	build.VPMINSD(moved, v, out)
	build.VPSHUFD(operand.U8(0b01_00_01_00), out, moved)
	build.VPMINSD(moved, out, out)
	build.VPSHUFD(operand.U8(0xff), out, moved)
	build.VINSERTI128(operand.U8(1), moved.AsX(), fill, moved)
	build.VPMINSD(moved, out, out)
	return out
}

func (avx2) last(v vector) vector {
	out := build.YMM()
	build.VPSHUFD(operand.U8(0xff), v, out)
	build.VPERM2I128(operand.U8(0x11), out, out, out)
	return out
}

func (avx2) quads(cell func(int) operand.Mem) vector {
	out := build.YMM()
	build.VBROADCASTI128(cell(0), out)
	build.VINSERTI128(operand.U8(1), cell(1), out, out)
	return out
}

func (avx2) less(a operand.Op, b vector) mask {
	m := build.YMM()
	build.VPCMPGTD(a, b, m)
	return m
}

func (avx2) exceeds(a, b vector) mask {
	m := build.YMM()
	build.VCMPPS(greaterThan, b, a, m)
	return m
}

func (avx2) or(a, b mask) mask {
	m := build.YMM()
	build.VPOR(a, b, m)
	return m
}

func (avx2) addWhere(m mask, v, amount vector) vector {
	out := build.YMM()
	build.VPAND(m, amount, out)
	build.VPADDD(v, out, out)
	return out
}

// The predicates of VCMPPS for a > b, a < b and !(a < b), all quiet.
const greaterThan, lessThan, notLessThan = operand.U8(0x1e), operand.U8(0x11), operand.U8(0x15)
