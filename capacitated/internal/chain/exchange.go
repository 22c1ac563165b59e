package chain

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

const (
	// breadth is how many neighbours are tried as the end of each new leg.
	breadth = 8
	// maxBroken is the most rides that an exchange may turn back to front.
	maxBroken = 2
)

// exchange looks for two or three legs, the one from a among them, to replace with
// cheaper ones. It makes the first such change that still pays once the rides that it
// breaks are put back in, and reports whether there was one.
//
// As in Lin and Kernighan's search, each new leg must leave some gain in hand.
func (c *Chain) exchange(a int32) bool {
	afterA, out := c.next(a), c.links[a].out
	for _, v := range c.nearest(a) {
		gain := out - v.to
		if gain <= 0 {
			continue
		}
		if l := &c.links[v.stop]; v.stop != c.end && l.next != a && gain+l.out > c.leg(afterA, l.next) && c.tryReversal(a, v.stop) {
			return true
		}
		if v.stop == c.start {
			continue
		}
		b := c.prev(v.stop)
		gain += c.links[b].out
		for _, w := range c.nearest(b) {
			if gain <= w.to || w.stop == c.start {
				continue
			}
			c.Work += workPerTrial
			if l := &c.links[w.stop]; gain-w.to+l.in > c.leg(l.prev, afterA) && c.trySwap(a, b, l.prev) {
				return true
			}
		}
	}
	return false
}

func (c *Chain) nearest(stop int32) []neighbour {
	near := c.near(stop)
	return near[:min(len(near), breadth)]
}

// trySwap tries sending x to the stop after y, y to the one after z, and z to the one
// after x. That swaps two stretches of the route, and reverses neither.
func (c *Chain) trySwap(x, y, z int32) bool {
	switch {
	case c.before(y, z) && c.before(z, x):
		x, y, z = y, z, x
	case c.before(z, x) && c.before(x, y):
		x, y, z = z, x, y
	case !c.before(x, y) || !c.before(y, z):
		return false // the legs would close into separate loops
	}
	if !c.findCrossing(x, y, z) {
		return false
	}
	before := c.mark()
	c.swap(x, y, z)
	return c.mend(before)
}

// findCrossing fills the batch with the rides from the stretch after x up to y into the
// one after y up to z, or reports false if they are too many. It walks outwards from
// y, where they are likeliest, and only as far as the shorter stretch goes.
func (c *Chain) findCrossing(x, y, z int32) bool {
	c.batch = c.batch[:0]
	for first, second := y, c.next(y); ; first, second = c.prev(first), c.next(second) {
		c.Work += 2 * workPerVisit
		// Each ride counts at whichever of its stops the walk comes to first.
		if mate := tour.Mate(first); !c.before(mate, second) && !c.before(z, mate) {
			c.batch = append(c.batch, first)
		}
		if mate := tour.Mate(second); c.before(mate, first) && c.before(x, mate) {
			c.batch = append(c.batch, mate)
		}
		if len(c.batch) > maxBroken {
			return false
		}
		if c.prev(first) == x || second == z {
			return true
		}
	}
}

// tryReversal tries turning round the stretch between the legs from x and from y.
func (c *Chain) tryReversal(x, y int32) bool {
	if c.before(y, x) {
		x, y = y, x
	}
	c.batch = c.batch[:0]
	for stop := y; stop != x; stop = c.prev(stop) {
		c.Work += workPerVisit
		if tour.IsPickup(stop) && !c.before(y, tour.Mate(stop)) {
			if c.batch = append(c.batch, stop); len(c.batch) > maxBroken {
				return false
			}
		}
	}
	before := c.mark()
	c.reverse(x, y)
	return c.mend(before)
}

// mend reinserts the batch, which an exchange has broken. It reports whether the route
// then costs less than before the exchange, and otherwise goes back to that.
func (c *Chain) mend(before mark) bool {
	if c.cost < before.cost {
		for _, pickup := range c.batch {
			c.removeRide(pickup)
		}
		if c.recreate(before.cost, 0) {
			return true
		}
	}
	c.rollBack(before)
	return false
}
