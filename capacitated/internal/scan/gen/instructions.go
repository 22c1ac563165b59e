package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type (
	// vector holds 32-bit elements.
	vector = reg.VecVirtual
	// mask holds a truth value for each element: a vector or an opmask register.
	mask = reg.Register
)

// instructions is what differs between the instruction sets.
type instructions interface {
	name() string
	width() int
	vector() vector
	zero() vector

	// shift returns v moved up by one element, with the last of before in front.
	shift(before, v vector) vector
	// prefixMin returns the running minimum of v. fill exceeds all that matters.
	prefixMin(v, fill vector) vector
	// last returns the last element of v in every element.
	last(v vector) vector
	// fold brings the least element of v somewhere into its low 256 bits.
	fold(v vector)
	// quads returns a vector made of 128-bit cells.
	quads(cell func(i int) operand.Mem) vector

	// less compares integers, and exceeds compares floats.
	less(a operand.Op, b vector) mask
	exceeds(a, b vector) mask
	or(a, b mask) mask
	// addWhere returns v with amount added where m holds.
	addWhere(m mask, v, amount vector) vector
}
