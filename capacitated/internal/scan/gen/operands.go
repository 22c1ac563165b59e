package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// do returns a op b in a new vector.
func (k *kernel) do(op func(...operand.Op), a vector, b operand.Op) vector {
	out := k.vector()
	op(b, a, out)
	return out
}

func (k *kernel) clone(v vector) vector {
	out := k.vector()
	build.VMOVAPS(v, out)
	return out
}

func (k *kernel) broadcast(from operand.Mem) vector {
	out := k.vector()
	build.VPBROADCASTD(from, out)
	return out
}

// ride broadcasts a field of the query. Doing so at every use is only a load, and
// AVX2 has too few registers to keep them all.
func (k *kernel) ride(path ...string) vector {
	return k.broadcast(field(k.query, "Query", path...))
}

// array returns the address of the current elements in one of the lane's arrays.
func (k *kernel) array(name string) operand.Mem {
	return operand.Mem{Base: load(field(k.lane, "Lane", name)), Index: k.at, Scale: 4}
}

func (k *kernel) read(name string) vector {
	out := k.vector()
	build.VMOVUPS(k.array(name), out)
	return out
}

func load(from operand.Mem) reg.GPVirtual {
	out := build.GP64()
	build.MOVQ(from, out)
	return out
}
