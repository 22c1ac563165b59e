package main

import (
	"go/constant"
	"go/types"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// Constants in memory, for the kernels to broadcast or load.
var closed, refused, half, ordinals operand.Mem

func declareConstants() {
	closed = build.ConstData("closed", operand.U32(value("closed")))
	refused = build.ConstData("refused", operand.U32(value("Refused")))
	half = build.ConstData("half", operand.F32(0.5))
	ordinals = build.GLOBL("ordinals", build.RODATA|build.NOPTR)
	for i := range 16 {
		build.DATA(4*i, operand.U32(i))
	}
}

// value returns an integer constant of package scan.
func value(name string) int64 {
	v, _ := constant.Int64Val(scanPackage.Scope().Lookup(name).(*types.Const).Val())
	return v
}
