package rules

import (
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// Judge applies the rules to routes. It holds working space, so each thread has its own.
type Judge struct {
	// Timetable is that of the last route that broke no rule.
	Timetable

	book    *Book
	vehicle *vehicle
	// waived is set while a route of only committed rides is excused its shift and limits.
	waived bool
	// trustsLoads spares the work of following loads, where a network has checked them in full.
	trustsLoads bool
	position    []int // by ride: where its pickup is in this route
	aboard      []int32
	breaks      []rest // the order being tried
	placing     placing
}

// Timetable is when a route does what, as early as the rules allow.
type Timetable struct {
	Departure, Finish float64
	// Calls has one entry for each stop, and a last one for the end of the route.
	Calls []Call
	Rests []Rest
	// Surcharge is the route's cost beyond that of its legs.
	Surcharge float64

	loads []float64 // on the way to each call
}

// Call is a visit to a stop.
type Call struct {
	Stop                  int32
	Arrival, Start, Dwell float64

	stop      *stop
	drive     float64
	notBefore float64 // a pickup is put off to shorten its ride
	tooSoon   float64 // and always to this, or it would be aboard too long before the drop-off opens
	busy      float64 // the time up to Start that was not spent waiting
}

// Rest is a break in the timetable.
type Rest struct {
	// Break is its index among the vehicle's, and Before the call that it comes before.
	Break, Before int
	Start         float64
}

// NewJudge returns a judge of the book's routes.
func (b *Book) NewJudge() *Judge { return &Judge{book: b, position: make([]int, len(b.rides))} }

// Try judges a vehicle's whole route, with its locked stops.
func (j *Judge) Try(vehicle int32, stops []int32) Fault {
	j.vehicle = &j.book.vehicles[vehicle]
	j.waived = j.vehicle.overcommitted && !slices.ContainsFunc(stops, func(stop int32) bool {
		return !j.book.rides[tour.RideOf(stop)].committed
	})
	return j.try(vehicle, stops)
}

// Overruns reports whether the route just tried breaks its vehicle's shift, limits or
// breaks, as only one of committed rides may. It leaves the timetable undefined.
func (j *Judge) Overruns(vehicle int32, stops []int32) bool {
	waived := j.waived
	j.waived = false
	return waived && j.try(vehicle, stops).Broken()
}

func (j *Judge) try(vehicle int32, stops []int32) Fault {
	if f := j.admit(vehicle, stops); f.Broken() {
		return f
	}
	if !j.trustsLoads {
		if f := j.carry(stops); f.Broken() {
			return f
		}
	}
	f, overrun := j.drive(stops)
	if f.Broken() {
		return f
	}
	// For a ride alone, a missed window tells a dispatcher more than a limit does.
	if overrun.Broken() && len(stops) > 2 {
		return overrun
	}
	if f := j.schedule(); f.Broken() && (f.Rule < overrun.Rule || !overrun.Broken()) {
		return f
	}
	j.Surcharge = j.surcharge(vehicle)
	return overrun
}

// admit checks that the vehicle may serve each ride.
func (j *Judge) admit(vehicle int32, stops []int32) Fault {
	for k, stop := range stops {
		if rule := j.book.bars(vehicle, tour.RideOf(stop)); rule != Kept {
			return Fault{Rule: rule, At: k}
		}
	}
	return Fault{}
}

// bars returns the rule, if any, that keeps a ride off a vehicle whatever its route.
func (b *Book) bars(vehicle, ride int32) Rule {
	switch r := &b.rides[ride]; {
	case r.vehicle != none && r.vehicle != vehicle:
		return Tie
	case r.skills != nil && !r.committed && !b.vehicles[vehicle].skills.covers(r.skills):
		return Skills
	}
	return Kept
}

// drive measures the legs and the stops. It returns a leg with no way through as a
// fault, and apart from that any limit that the route overruns.
func (j *Judge) drive(stops []int32) (fault, overrun Fault) {
	v, way := j.vehicle, j.vehicle.way
	j.Calls = slices.Grow(j.Calls[:0], len(stops)+1)[:len(stops)+1]
	var driving, distance float64
	here := v.start
	for k := range j.Calls {
		c, next := &j.Calls[k], v.end
		if *c = (Call{}); k < len(stops) {
			c.Stop, c.stop = stops[k], j.book.stop(stops[k])
			next = c.stop.place
			d := c.stop.dwell(v)
			if c.Dwell = d.service; d.setup > 0 && !way.same(here, next) {
				c.Dwell += d.setup
			}
			if tour.IsPickup(c.Stop) {
				j.position[tour.RideOf(c.Stop)] = k
				if r := &j.book.rides[tour.RideOf(c.Stop)]; r.maxRideTime < tour.Unlimited && len(stops) > 2 && !r.committed {
					c.tooSoon = r.stops[1].windows.opens() - r.maxRideTime - c.Dwell
				}
			}
		}
		if c.drive = way.metric.Time(here, next); math.IsInf(c.drive, 1) {
			return Fault{Rule: Reach, At: k}, overrun
		}
		if driving += c.drive; v.maxDistance < tour.Unlimited {
			distance += way.distance(here, next, c.drive)
		}
		here = next
	}
	switch {
	case j.waived:
	case len(stops) > v.maxStops:
		overrun = Fault{Rule: MaxStops, Excess: float64(len(stops) - v.maxStops)}
	case driving > v.maxDriving*tolerance:
		overrun = Fault{Rule: MaxDriving, Excess: driving - v.maxDriving}
	case distance > v.maxDistance*tolerance:
		overrun = Fault{Rule: MaxDistance, Excess: distance - v.maxDistance}
	}
	return fault, overrun
}
