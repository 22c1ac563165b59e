package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// kernel writes one variant of the scan. It mirrors scanPlain.
type kernel struct {
	instructions
	row, screen bool

	query, lane reg.Register
	at          reg.Register // the first gap of the current vector
	closed      vector
}

// cell holds a vector for each field of scan.Cell.
type cell struct{ toPickup, fromPickup, toDropoff, fromDropoff vector }

func (k *kernel) write() {
	name := "points"
	if k.row {
		name = "row"
	}
	if k.screen {
		name += "Screen"
	}
	text(name+k.name(), "func(q *Query, lanes []*Lane, bounds []int32)")
	k.query = build.Load(build.Param("q"), build.GP64())
	lanes := build.Load(build.Param("lanes").Base(), build.GP64())
	left := build.Load(build.Param("lanes").Len(), build.GP64())
	bounds := build.Load(build.Param("bounds").Base(), build.GP64())
	blinkAt := load(field(k.query, "Query", "BlinkAt"))
	k.closed = k.broadcast(closed)
	build.TESTQ(left, left)
	build.JZ(operand.LabelRef("done"))

	build.Label("lane")
	k.lane = load(operand.Mem{Base: lanes})
	build.ANDQ(operand.U32(value("blinkPeriod")-1), blinkAt)
	blinks := load(field(k.query, "Query", "Blinks", "masks"))
	build.LEAQ(operand.Mem{Base: blinks, Index: blinkAt, Scale: 4}, blinks)
	build.ADDQ(field(k.lane, "Lane", "Len"), blinkAt)
	k.storeBound(k.scanLane(blinks), operand.Mem{Base: bounds})
	build.ADDQ(operand.U8(8), lanes)
	build.ADDQ(operand.U8(4), bounds)
	build.DECQ(left)
	build.JNZ(operand.LabelRef("lane"))

	build.Label("done")
	build.VZEROUPPER()
	build.RET()
}

// scanLane writes the loop over one lane, and returns the least totals by element.
func (k *kernel) scanLane(blinks reg.Register) vector {
	bound, cheapest := k.clone(k.closed), k.clone(k.closed)
	lastToPickup, lastToDropoff := k.clone(k.closed), k.clone(k.closed)
	var lastGap reg.GPVirtual // counted from k.at
	k.at, lastGap = k.span()
	build.SUBQ(k.at, lastGap)
	build.DECQ(lastGap)

	build.Label("gaps")
	here := k.costs()
	c := cell{
		k.shift(lastToPickup, here.toPickup), here.fromPickup,
		k.shift(lastToDropoff, here.toDropoff), here.fromDropoff,
	}
	build.VMOVAPS(here.toPickup, lastToPickup)
	build.VMOVAPS(here.toDropoff, lastToDropoff)

	shut := k.or(k.less(operand.Mem{Base: blinks, Index: k.at, Scale: 4}, k.zero()), k.pastEnd(lastGap))
	shutPickup, shutDropoff, shutBoth := shut, shut, shut
	if k.screen {
		shutPickup, shutDropoff, shutBoth = k.screenGaps(c, shut)
	}
	leg := k.array("Leg")
	intoPickup, outOfDropoff := k.do(build.VPSUBD, c.toPickup, leg), k.do(build.VPSUBD, c.fromDropoff, leg)
	pickup := k.addWhere(shutPickup, k.do(build.VPADDD, intoPickup, c.fromPickup), k.closed)
	dropoff := k.addWhere(shutDropoff, k.do(build.VPADDD, outOfDropoff, c.toDropoff), k.closed)
	both := k.do(build.VPADDD, k.do(build.VPADDD, intoPickup, c.fromDropoff), k.ride("Direct"))
	both = k.addWhere(shutBoth, both, k.closed)

	running := k.do(build.VPMINSD, k.prefixMin(pickup, k.closed), cheapest)
	total := k.do(build.VPMINSD, both, k.do(build.VPADDD, k.shift(cheapest, running), dropoff))
	build.VMOVAPS(k.last(running), cheapest)
	build.VPMINSD(total, bound, bound)
	build.VMOVUPS(pickup, k.array("Pickup"))
	build.VMOVUPS(dropoff, k.array("Dropoff"))
	build.VMOVUPS(both, k.array("Both"))
	build.VMOVUPS(total, k.array("Total"))

	build.ADDQ(operand.U8(k.width()), k.at)
	build.SUBQ(operand.U8(k.width()), lastGap)
	build.JGE(operand.LabelRef("gaps"))
	return bound
}

// pastEnd marks the elements after lastGap.
func (k *kernel) pastEnd(lastGap reg.GPVirtual) mask {
	limit, all := k.vector(), k.vector()
	build.VMOVD(lastGap.As32(), limit.AsX())
	build.VPBROADCASTD(limit.AsX(), limit)
	build.VMOVUPS(ordinals, all)
	return k.less(limit, all)
}

// costs returns the costs between the ride's ends and the current stops.
func (k *kernel) costs() cell {
	if k.row {
		return k.gather()
	}
	p, d := k.distance("Pickup"), k.distance("Dropoff")
	return cell{p, p, d, d}
}

func (k *kernel) distance(end string) vector {
	dx, dy := k.do(build.VSUBPS, k.ride(end, "X"), k.array("X")), k.do(build.VSUBPS, k.ride(end, "Y"), k.array("Y"))
	square := k.do(build.VADDPS, k.do(build.VMULPS, dx, dx), k.do(build.VMULPS, dy, dy))
	length := k.do(build.VMAXPS, square, k.zero()) // a NaN gives the second operand
	build.VSQRTPS(length, length)
	length = k.do(build.VADDPS, length, k.broadcast(half))
	build.VCVTTPS2DQ(length, length)
	return length
}

// gather loads a cell for each stop, and transposes them four by four.
func (k *kernel) gather() cell {
	row, places := load(field(k.query, "Query", "Row")), k.array("Place")
	var stops [4]vector
	for s := range stops {
		stops[s] = k.quads(func(quad int) operand.Mem {
			place := build.GP64()
			build.MOVL(places.Offset(4*(4*quad+s)), place.As32())
			build.ADDQ(place, place) // a cell is 16 bytes, and the largest scale is 8
			return operand.Mem{Base: row, Index: place, Scale: 8}
		})
	}
	pickup01, dropoff01 := k.do(build.VPUNPCKLDQ, stops[0], stops[1]), k.do(build.VPUNPCKHDQ, stops[0], stops[1])
	pickup23, dropoff23 := k.do(build.VPUNPCKLDQ, stops[2], stops[3]), k.do(build.VPUNPCKHDQ, stops[2], stops[3])
	return cell{
		k.do(build.VPUNPCKLQDQ, pickup01, pickup23), k.do(build.VPUNPCKHQDQ, pickup01, pickup23),
		k.do(build.VPUNPCKLQDQ, dropoff01, dropoff23), k.do(build.VPUNPCKHQDQ, dropoff01, dropoff23),
	}
}

// screenGaps mirrors Query.screen, and adds what is shut already.
func (k *kernel) screenGaps(c cell, shut mask) (pickup, dropoff, both mask) {
	after := func(t operand.Op, cost vector) vector {
		time := k.vector()
		build.VCVTDQ2PS(cost, time)
		return k.do(build.VADDPS, k.do(build.VMULPS, time, k.ride("Pace")), t)
	}
	// serve returns whether the stop's window is missed, and when service ends.
	serve := func(end string, arrival vector) (mask, vector) {
		start := k.do(build.VMAXPS, arrival, k.ride(end, "Early"))
		return k.exceeds(start, k.ride(end, "Late")), k.do(build.VADDPS, start, k.ride(end, "Service"))
	}
	overruns := func(departure, cost vector) mask { return k.exceeds(after(departure, cost), k.read("Leave")) }
	missesDropoff := func(arrival vector) mask {
		late, departure := serve("Dropoff", arrival)
		return k.or(late, overruns(departure, c.fromDropoff))
	}
	shut = k.or(shut, k.exceeds(k.ride("Load"), k.read("Room")))
	dropoff = k.or(shut, missesDropoff(after(k.array("Enter"), c.toDropoff)))
	late, departure := serve("Pickup", after(k.array("Enter"), c.toPickup))
	shut = k.or(shut, late)
	both = k.or(shut, missesDropoff(after(departure, k.ride("Direct"))))
	return k.or(shut, overruns(departure, c.fromPickup)), dropoff, both
}

// storeBound stores the least element of v, or Refused if that is less.
func (k *kernel) storeBound(v vector, to operand.Mem) {
	k.fold(v)
	low, moved := build.XMM(), build.XMM()
	build.VEXTRACTI128(operand.U8(1), v.AsY(), low)
	build.VPMINSD(v.AsX(), low, low)
	for _, order := range []operand.U8{0b01_00_11_10, 0b10_11_00_01} {
		build.VPSHUFD(order, low, moved)
		build.VPMINSD(moved, low, low)
	}
	build.VPBROADCASTD(refused, moved)
	build.VPMINSD(moved, low, low)
	build.VMOVD(low, to)
}
