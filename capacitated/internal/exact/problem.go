// Package exact finds the best route of one vehicle with a few rides, and proves it.
//
// It is a dynamic programme. A state says of each ride whether it is waiting, aboard or
// done, and a node is a state with the stop that was made last. A pass backwards gives each
// node the latest time from which its route can be finished, and the least that this could
// cost. That settles which rides are served. Labels of cost and time then go forwards, best
// first, within those bounds. If they get many, another pass tightens the bounds.
//
// Nothing assumes that legs are symmetric, or that the direct way is the quickest.
package exact

import (
	"math/bits"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// MaxRides is the most rides that a problem may have. Each one more triples the work.
const MaxRides = 10

// Depot is the route's start where a leg leaves it, and its end where a leg arrives.
// The other stops are numbered as in a tour.
const Depot = 2 * MaxRides

// Set has a bit for each ride.
type Set uint16

// Len returns the number of rides in the set.
func (s Set) Len() int { return bits.OnesCount16(uint16(s)) }

// first returns the lowest ride in the set.
func (s Set) first() int32 { return int32(bits.TrailingZeros16(uint16(s))) }

// Stop says that service starts between Early and Late. At the depot, those are the shift.
// A stop that a ride does not have is zero.
type Stop struct{ Early, Late, Service float64 }

// Legs are by the stop that they leave, then the stop that they lead to. One with no way
// through is infinite.
type Legs [Depot + 1]row

// row is by stop. Its length is a power of two, so that a mask can stand in for a bounds check.
type row [32]float64

// Problem is one vehicle and its rides. No time or cost in it is negative, but for a Late.
type Problem struct {
	Rides int
	// Pickups and Dropoffs are the rides that have such a stop. A ride with no pickup is
	// aboard from the start if it is served, and one with neither stop cannot be served.
	Pickups, Dropoffs Set
	// Committed rides must be served, and the route must begin with the Locked stops.
	Committed Set
	Locked    []int32

	Stops      [Depot + 1]Stop
	Time, Cost Legs
	// Fits says, by set, whether those rides may be aboard together.
	Fits     []bool
	MaxStops int
	// Worth ranks sets of rides. It is above zero for any ride that is not committed.
	Worth [MaxRides]tour.Worth
}

// Better reports whether route a serves rides better than b, or as well for less.
func (p *Problem) Better(a, b []int32) bool {
	if c := p.compare(served(a), served(b)); c != 0 {
		return c > 0
	}
	return p.cost(a)*slack < p.cost(b)
}

// compare returns a positive number if serving a is worth more than serving b.
func (p *Problem) compare(a, b Set) int {
	x, y := p.worth(a&^b), p.worth(b&^a)
	return slices.Compare(x[:], y[:])
}

func (p *Problem) worth(rides Set) (sum tour.Worth) {
	for ; rides != 0; rides &= rides - 1 {
		sum.Add(&p.Worth[rides.first()])
	}
	return sum
}

func served(route []int32) (rides Set) {
	for _, stop := range route {
		rides |= 1 << tour.RideOf(stop)
	}
	return rides
}

func (p *Problem) cost(route []int32) (sum float64) {
	if len(route) == 0 { // an unused vehicle stays put
		return 0
	}
	here := int32(Depot)
	for _, stop := range route {
		here, sum = stop, sum+p.Cost[here][stop]
	}
	return sum + p.Cost[here][Depot]
}
