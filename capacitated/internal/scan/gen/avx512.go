package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// avx512 keeps to the foundation instructions, AVX512F.
type avx512 struct{}

func (avx512) name() string   { return "AVX512" }
func (avx512) width() int     { return 16 }
func (avx512) vector() vector { return build.ZMM() }

func (avx512) zero() vector {
	v := build.ZMM()
	build.VPXORD(v, v, v)
	return v
}

func (avx512) shift(before, v vector) vector {
	out := build.ZMM()
	build.VALIGND(operand.U8(15), before, v, out)
	return out
}

func (avx512) prefixMin(v, fill vector) vector {
	for step := 1; step < 16; step *= 2 {
		out := build.ZMM()
		build.VALIGND(operand.U8(16-step), fill, v, out)
		build.VPMINSD(v, out, out)
		v = out
	}
	return v
}

func (avx512) last(v vector) vector {
	out := build.ZMM()
	build.VPSHUFD(operand.U8(0xff), v, out)
	build.VSHUFI32X4(operand.U8(0xff), out, out, out)
	return out
}

func (avx512) fold(v vector) {
	out := build.ZMM()
	build.VALIGND(operand.U8(8), v, v, out)
	build.VPMINSD(out, v, v)
}

func (avx512) quads(cell func(int) operand.Mem) vector {
	out := build.ZMM()
	build.VBROADCASTI32X4(cell(0), out)
	for i := 1; i < 4; i++ {
		build.VINSERTI32X4(operand.U8(i), cell(i), out, out)
	}
	return out
}

func (avx512) less(a operand.Op, b vector) mask {
	m := build.K()
	build.VPCMPGTD(a, b, m)
	return m
}

func (avx512) exceeds(a, b vector) mask {
	m := build.K()
	build.VCMPPS(greaterThan, b, a, m)
	return m
}

func (avx512) or(a, b mask) mask {
	m := build.K()
	build.KORW(a, b, m)
	return m
}

func (avx512) addWhere(m mask, v, amount vector) vector {
	out := build.ZMM()
	build.VMOVAPS(v, out)
	build.VPADDD(amount, v, m, out)
	return out
}
