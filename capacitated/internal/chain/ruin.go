package chain

import (
	"math"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// ruin takes out about strength rides: those of a few strings of stops that pass near
// seed, after Christiaens and Vanden Berghe's SISR.
func (c *Chain) ruin(seed int32, strength int) {
	c.batch = c.batch[:0]
	want := 1 + c.rng.IntN(2*strength-1)
	c.takeString(seed, want)
	for _, v := range c.near(seed) {
		if len(c.batch) >= want {
			return
		}
		c.takeString(v.stop, want)
	}
}

// takeString takes out the rides of a string of stops through one, if that is a ride's
// and is still in the route.
func (c *Chain) takeString(stop int32, want int) {
	if stop >= c.start || !c.present(stop) {
		return
	}
	length := 1 + c.rng.IntN(want-len(c.batch)+1)
	for back := c.rng.IntN(length); back > 0 && c.prev(stop) != c.start; back-- {
		stop = c.prev(stop)
	}
	for ; length > 0 && stop != c.end; length, stop = length-1, c.next(stop) {
		if c.present(stop) {
			c.batch = append(c.batch, tour.Pickup(tour.RideOf(stop)))
			c.removeRide(stop)
		}
	}
}

// removeRide takes out a stop and its mate.
func (c *Chain) removeRide(stop int32) {
	c.remove(stop)
	c.remove(tour.Mate(stop))
	c.Work += workPerRide
}

// recreate puts the batch back in random order, and reports whether the route then
// costs less than limit. It gives up, with rides still out, once that is unlikely:
// when each of them would have to go in for less than expected.
func (c *Chain) recreate(limit, expected int64) bool {
	for len(c.batch) > 0 {
		if c.cost+expected*int64(len(c.batch)-1) >= limit {
			return false
		}
		pickup := c.drawRide()
		c.place(pickup, c.cheapestNearby(pickup))
	}
	return c.cost < limit
}

// drawRide takes a random ride from the batch, and returns its pickup.
func (c *Chain) drawRide() int32 {
	i, last := c.rng.IntN(len(c.batch)), len(c.batch)-1
	pickup := c.batch[i]
	c.batch[i] = c.batch[last]
	c.batch = c.batch[:last]
	return pickup
}

// kick ruins and recreates around a stop, whatever that costs.
func (c *Chain) kick(seed int32, strength int) {
	c.ruin(seed, strength)
	c.recreate(math.MaxInt64, 0)
}

// rebuild ruins and recreates around a stop if that lowers the cost, and reports whether it did.
func (c *Chain) rebuild(seed int32, strength int) bool {
	before := c.mark()
	c.ruin(seed, strength)
	// A ride seldom goes back in for less than three quarters of what taking it out saved.
	if c.recreate(before.cost, (before.cost-c.cost)*3/int64(4*max(len(c.batch), 1))) {
		return true
	}
	c.rollBack(before)
	return false
}
