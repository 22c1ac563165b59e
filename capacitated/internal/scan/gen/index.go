package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// writeIndex writes slices.Index for eight or more elements. The last vector
// overlaps the one before, so nothing is read past the end.
func writeIndex() {
	text("indexAVX2", "func(s []int32, v int32) int")
	base := build.Load(build.Param("s").Base(), build.GP64())
	last := build.Load(build.Param("s").Len(), build.GP64())
	build.SUBQ(operand.U8(8), last)
	want, equal := build.YMM(), build.YMM()
	build.VMOVD(build.Load(build.Param("v"), build.GP32()), want.AsX())
	build.VPBROADCASTD(want.AsX(), want)
	at, hits := build.GP64(), build.GP64()
	build.XORQ(at, at)
	compare := func() {
		build.VPCMPEQD(operand.Mem{Base: base, Index: at, Scale: 4}, want, equal)
		build.VMOVMSKPS(equal, hits.As32())
		build.TESTL(hits.As32(), hits.As32())
		build.JNZ(operand.LabelRef("found"))
	}
	finish := func() {
		build.Store(at, build.ReturnIndex(0))
		build.VZEROUPPER()
		build.RET()
	}

	build.Label("next")
	compare()
	build.ADDQ(operand.U8(8), at)
	build.CMPQ(at, last)
	build.JL(operand.LabelRef("next"))
	build.MOVQ(last, at)
	compare()
	build.MOVQ(operand.I32(-1), at)
	finish()

	build.Label("found")
	build.BSFL(hits.As32(), hits.As32())
	build.ADDQ(hits, at)
	finish()
}
