package dispatch

import (
	"maps"
	"slices"
	"strconv"
)

// cabin is what a vehicle has aboard.
type cabin struct {
	// peak is the most that load has been, which sets its floating-point error.
	load, peak Load
	// groups counts the rides aboard by group.
	groups map[string]int
	// free counts the rides aboard that are not committed, and freeGrouped those with a group.
	free, freeGrouped int
}

func newCabin(dimensions int) cabin {
	return cabin{load: make(Load, dimensions), peak: make(Load, dimensions), groups: map[string]int{}}
}

// move takes a ride aboard with a load, for a sign of 1, or sets it down, for -1.
func (c *cabin) move(ride *Ride, load Load, free bool, sign int) {
	if len(load) == 0 {
		load = Load{1}
	}
	for d, amount := range load {
		c.load[d] += float64(sign) * amount
		c.peak[d] = max(c.peak[d], c.load[d])
	}
	if free {
		c.free += sign
	}
	if ride.Group == "" {
		return
	}
	if free {
		c.freeGrouped += sign
	}
	if c.groups[ride.Group] += sign; c.groups[ride.Group] == 0 {
		delete(c.groups, ride.Group)
	}
}

// over returns the first dimension in which the load is over a limit, if there is one.
func (c *cabin) over(limit Load) (dimension int, found bool) {
	for d, most := range limit {
		if c.load[d] > most+relativeTolerance*c.peak[d] {
			return d, true
		}
	}
	return 0, false
}

func (c *cabin) holds(load Load) bool {
	if len(load) != len(c.load) {
		return false
	}
	for d, amount := range load {
		if !near(amount, c.load[d], relativeTolerance*c.peak[d]) {
			return false
		}
	}
	return true
}

// embark takes aboard the rides of the route that have no pickup to make.
func (r *replay) embark() {
	for j := range r.stops {
		s := &r.stops[j]
		if i, known := r.rides[s.Ride]; known && s.Type == Dropoff && r.problem.Rides[i].visit(Pickup) == nil {
			ride := &r.problem.Rides[i]
			r.cabin.move(ride, ride.Load, r.committed[i] == nil, 1)
		}
	}
	r.fits(whole, true)
}

// exchange loads and unloads ride i at stop j.
func (r *replay) exchange(j, i int) {
	ride, free := &r.problem.Rides[i], r.committed[i] == nil
	if r.stops[j].Type == Pickup {
		r.cabin.move(ride, ride.Load, free, 1)
		r.fits(j, ride.Group != "")
		return
	}
	r.cabin.move(ride, ride.Load, free, -1)
	if len(ride.Returns) > 0 {
		r.cabin.move(ride, ride.Returns, free, 1)
		r.fits(j, false)
	}
}

// fits checks the cabin after something has come aboard, at stop j or before the
// route. Committed rides alone are taken as they are.
func (r *replay) fits(j int, newGroup bool) {
	c := &r.cabin
	if d, over := c.over(r.vehicle.Capacity); over && c.free > 0 {
		r.addf(r.path(j), "%s brings the load to %v, over the capacity of %v%s",
			r.boarder(j), c.load[d], r.vehicle.Capacity[d], r.inDimension(d))
	}
	if newGroup && c.freeGrouped > 0 && len(c.groups) > 1 {
		groups := slices.Sorted(maps.Keys(c.groups))
		r.addf(r.path(j), "%s puts groups %s and %s aboard together", r.boarder(j), quote(groups[0]), quote(groups[1]))
	}
}

func (r *replay) boarder(j int) string {
	if j == whole {
		return "what is aboard from the start"
	}
	return "ride " + quote(r.stops[j].Ride)
}

func (r *replay) inDimension(d int) string {
	if r.dimensions == 1 {
		return ""
	}
	return " in dimension " + strconv.Itoa(d)
}
