package chain

import (
	"github.com/tandem-dispatch/tandem/capacitated/internal/scan"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// A stop is tried on each side of a few of its nearest neighbours that are in the
// route, and of many if precedence makes all those gaps dear.
const (
	fewNeighbours  = 5
	manyNeighbours = 20
)

// placing is where a ride goes. If its stops follow the same one, they go together.
type placing struct{ pickupAfter, dropoffAfter, cost int32 }

// nowhere is dearer than any real placing, and cheaper than any with noGap in it.
var nowhere = placing{cost: scan.Refused}

func (p *placing) try(pickup, dropoff gap) {
	if cost := pickup.cost() + dropoff.cost(); cost < p.cost {
		*p = placing{pickup.after(), dropoff.after(), cost}
	}
}

func (c *Chain) place(pickup int32, at placing) {
	c.insert(tour.Mate(pickup), at.dropoffAfter)
	c.insert(pickup, at.pickupAfter)
}

// cheapestAnywhere returns a ride's cheapest place in the whole route.
func (c *Chain) cheapestAnywhere(pickup int32) placing {
	dropoff := tour.Mate(pickup)
	direct := c.leg(pickup, dropoff)
	best, earlier := nowhere, noGap
	for after := c.start; after != c.end; after = c.next(after) {
		l := &c.links[after]
		enter, leave := c.leg(after, pickup)-l.out, c.leg(dropoff, l.next)
		best.try(newGap(after, enter), newGap(after, direct+leave))
		best.try(earlier, newGap(after, c.leg(after, dropoff)+leave-l.out))
		earlier = min(earlier, newGap(after, enter+c.leg(pickup, l.next)))
		c.Work += 2 * workPerGap
	}
	return best
}

// cheapestNearby returns a ride's cheapest place beside the neighbours of its stops, or
// anywhere if one of them has none in the route.
func (c *Chain) cheapestNearby(pickup int32) placing {
	p, d := &c.pickups, &c.dropoffs
	c.beginGaps(p, pickup)
	c.beginGaps(d, tour.Mate(pickup))
	c.priceGaps(p, fewNeighbours)
	c.priceGaps(d, fewNeighbours)
	if p.count == 0 || d.count == 0 {
		return c.cheapestAnywhere(pickup)
	}
	best, direct := nowhere, c.leg(p.stop, d.stop)
	c.tryTogether(&best, p.cheapest.after(), direct)
	c.tryTogether(&best, d.cheapest.after(), direct)
	if c.before(p.cheapest.after(), d.cheapest.after()) {
		best.try(p.cheapest, d.cheapest)
		return best
	}
	c.tryPairs(&best, direct)
	// Farther gaps can win only if precedence costs more than the way out to them.
	if best.cost-p.cheapest.cost()-d.cheapest.cost() > min(p.reach, d.reach) {
		c.priceGaps(p, manyNeighbours)
		c.priceGaps(d, manyNeighbours)
		c.tryPairs(&best, direct)
	}
	return best
}

// tryPairs tries every pair of priced gaps that keeps precedence and could win.
func (c *Chain) tryPairs(best *placing, direct int32) {
	p, d := &c.pickups, &c.dropoffs
	// One stop usually keeps its cheapest gap, and trying that first rules out most pairs.
	best.try(p.cheapest, c.cheapestAfter(p.cheapest, d.all()))
	best.try(c.cheapestBefore(d.cheapest, p.all()), d.cheapest)
	dropoffs := d.under(best.cost - p.cheapest.cost())
	for _, pickup := range p.under(best.cost - d.cheapest.cost()) {
		c.tryTogether(best, pickup.after(), direct)
		best.try(pickup, c.cheapestAfter(pickup, dropoffs))
	}
}

// tryTogether tries the pickup after a stop, with the drop-off straight after it.
func (c *Chain) tryTogether(best *placing, after, direct int32) {
	l := &c.links[after]
	best.try(newGap(after, c.leg(after, c.pickups.stop)-l.out), newGap(after, direct+c.leg(c.dropoffs.stop, l.next)))
	c.Work += 2 * workPerGap
}

func (c *Chain) cheapestAfter(bound gap, among []gap) gap {
	links, label, cheapest := c.links, c.links[bound.after()].label, noGap
	for _, g := range among {
		cheapest = min(cheapest, g.unless(links[g.after()].label <= label))
	}
	c.Work += workPerPair * int64(len(among))
	return cheapest
}

func (c *Chain) cheapestBefore(bound gap, among []gap) gap {
	links, label, cheapest := c.links, c.links[bound.after()].label, noGap
	for _, g := range among {
		cheapest = min(cheapest, g.unless(links[g.after()].label >= label))
	}
	c.Work += workPerPair * int64(len(among))
	return cheapest
}
