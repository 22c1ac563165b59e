package chain

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// outlineRides is how many rides draw the outline of a route, and so try every gap.
const outlineRides = 60

// Clear empties the route. Until [Chain.Build] is done or a
// route is loaded, there is none to read or to search.
func (c *Chain) Clear() {
	c.Load(nil)
	c.batch = c.batch[:0]
	for ride := range tour.RideOf(c.start) {
		c.links[tour.Pickup(ride)].label, c.links[tour.Dropoff(ride)].label = absent, absent
		c.batch = append(c.batch, tour.Pickup(ride))
	}
	c.Work += workPerVisit * int64(len(c.links))
}

// Build puts a few more rides into a cleared route, and reports whether all are in.
// They go in random order, so that each build has its own outline.
func (c *Chain) Build() (done bool) {
	for until := c.Work + sliceWork; len(c.batch) > 0 && c.Work < until; {
		pickup := c.drawRide()
		c.place(pickup, c.firstPlace(pickup))
		c.commit()
	}
	return len(c.batch) == 0
}

// firstPlace returns where a ride goes in a route that is being built. Neighbours are
// trusted only for a detour that stays among them: a long one would draw in later rides.
func (c *Chain) firstPlace(pickup int32) placing {
	if int(tour.RideOf(c.start))-len(c.batch) > outlineRides {
		if at := c.cheapestNearby(pickup); at.cost <= 2*(c.pickups.reach+c.dropoffs.reach) {
			return at
		}
	}
	return c.cheapestAnywhere(pickup)
}
