package exact

import "math"

// exits are the ways on from a state. Most of a proof's time goes on comparing them.
type exits struct {
	count int
	list  [MaxRides]exit
}

// exit is a stop, the latest arrival there, and the least cost from there.
type exit struct {
	to             uint8
	arriveBy, toGo float64
}

func (e *exits) add(to int32, arriveBy, toGo float64) {
	x := &e.list[e.count]
	x.to, x.arriveBy, x.toGo = uint8(to), arriveBy, toGo
	e.count++
}

// best returns the node of a stop, given the legs that leave it.
func (e *exits) best(times, costs *row) node {
	latest, toGo := order(-1), int64(math.MaxInt64)
	for i := range e.list[:e.count] {
		x := &e.list[i]
		to := x.to % uint8(len(row{}))
		latest, toGo = max(latest, order(x.arriveBy-times[to])), min(toGo, order(x.toGo+costs[to]))
	}
	return node{value(latest), value(toGo)}
}

// cheapest is best without the times.
func (e *exits) cheapest(costs *row) float64 {
	toGo := order(never)
	for i := range e.list[:e.count] {
		x := &e.list[i]
		toGo = min(toGo, order(x.toGo+costs[x.to%uint8(len(row{}))]))
	}
	return value(toGo)
}

// order returns an integer that sorts as x does, but that negative numbers are in no order
// among themselves. Choosing between integers takes neither a branch nor a thought for NaN.
func order(x float64) int64 { return int64(math.Float64bits(x)) }

// value undoes order.
func value(n int64) float64 { return math.Float64frombits(uint64(n)) }
