package dispatch

import (
	"math"

	"github.com/tandem-dispatch/tandem/geo"
)

// replay drives one route, stop by stop.
type replay struct {
	*checker
	vehicle *Vehicle

	here   geo.Location
	driven totals
	// load is what is aboard, and peak the most that has been.
	load, peak float64
	// clock is the earliest that it can be, in seconds since the origin, given the
	// rules and the times reported so far. The rules are judged by it. A report
	// can only move it forward, so rounding never adds up to time gained.
	clock float64
	// left is the reported departure from here, if there is one.
	left *Time
}

// route checks the rules and figures of one route, and returns its true totals. It
// gives up, with false, where the route cannot be followed; there is a finding for that.
func (c *checker) route(at *path, route *Route) (totals, bool) {
	v, known := c.vehicles[route.Vehicle]
	if !known {
		return totals{}, false
	}
	r := replay{checker: c, vehicle: &c.problem.Vehicles[v]}
	r.here = r.vehicle.Start
	if shift := r.vehicle.Shift; shift != nil {
		r.clock = max(0, shift.From.Sub(c.origin))
	}

	// The vehicle drives to its end whether or not the plan lists it.
	end, endAt := &PlannedStop{Type: End}, at
	finish := r.clock
	for j := range route.Stops {
		s, stopAt := &route.Stops[j], at.key("stops").item(j)
		switch s.Type {
		case Start:
			r.describes(stopAt, s)
		case Pickup, Dropoff:
			if !r.serve(stopAt, s) {
				return totals{}, false
			}
			finish = r.clock
		case End:
			end, endAt = s, at.key("stops").item(j)
			continue
		default:
			return totals{}, false
		}
		r.left = r.reported(stopAt.key("departure"), s.Departure, "the vehicle can leave")
	}

	if r.vehicle.End != nil {
		if !r.drive(endAt, end, *r.vehicle.End) {
			return totals{}, false
		}
		r.describes(endAt, end)
		finish = r.clock
	} else if endAt != at {
		c.addf(endAt, "vehicle %s has no end", quote(route.Vehicle))
	}
	if shift := r.vehicle.Shift; shift != nil && r.after(finish, shift.To) {
		c.addf(at, "finishes at %v, after the shift of vehicle %s ends at %v",
			c.origin.Add(finish), quote(route.Vehicle), shift.To)
	}
	c.total(at.key("distance"), route.Distance, r.driven.distance)
	c.total(at.key("duration"), route.Duration, r.driven.duration)
	return r.driven, true
}

// serve drives to a pickup or a drop-off, and leaves the clock at the end of its service.
func (r *replay) serve(at *path, s *PlannedStop) bool {
	i, known := r.rides[s.Ride]
	if !known {
		return false
	}
	ride := &r.problem.Rides[i]
	stop, change := ride.Pickup, 1.0
	if len(ride.Load) > 0 {
		change = ride.Load[0]
	}
	if s.Type == Dropoff {
		stop, change = ride.Dropoff, -change
	}
	if !r.drive(at, s, stop.Location) {
		return false
	}

	if len(stop.Windows) > 0 {
		r.clock = max(r.clock, stop.Windows[0].From.Sub(r.origin))
	}
	r.reported(at.key("start"), s.Start, "the arrival and the window let service start")
	if len(stop.Windows) > 0 && r.after(r.clock, stop.Windows[0].To) {
		r.addf(at, "the %s of ride %s starts at %v, after its window closes at %v",
			s.Type, quote(s.Ride), r.origin.Add(r.clock), stop.Windows[0].To)
	}
	r.clock += stop.Service

	r.load += change
	r.peak = max(r.peak, r.load)
	if capacity := r.vehicle.Capacity; change > 0 && len(capacity) > 0 && r.load > capacity[0]*(1+relativeTolerance) {
		r.addf(at, "ride %s brings the load to %v, over the capacity of %v", quote(s.Ride), r.load, capacity[0])
	}
	r.describes(at, s)
	return true
}

// drive moves the vehicle to the location of s, if there is a way, and checks the arrival.
func (r *replay) drive(at *path, s *PlannedStop, to geo.Location) bool {
	leg := r.problem.Travel.leg(r.here, to)
	if math.IsInf(leg.duration, 1) || math.IsInf(leg.distance, 1) {
		from, _ := r.here.Index()
		index, _ := to.Index()
		r.addf(at, "there is no way through from index %d to index %d", from, index)
		return false
	}
	r.here = to
	r.driven.add(leg)
	r.clock += leg.duration

	// A vehicle waits at stops, never on the road.
	arrival := r.reported(at.key("arrival"), s.Arrival, "the vehicle can arrive")
	if arrival != nil && r.left != nil && arrival.Sub(*r.left) > leg.duration+2*r.blur(*arrival) {
		r.addf(at.key("arrival"), "is %v, but the vehicle leaves at %v and so arrives at %v",
			*arrival, *r.left, r.left.Add(leg.duration))
	}
	return true
}

// reported checks that a time in the plan is not before the clock, and moves the
// clock up to it. It returns the time if it is there and possible, or else nil.
func (r *replay) reported(at *path, t *Time, event string) *Time {
	switch {
	case t == nil:
	case math.IsNaN(t.seconds) || math.IsInf(t.seconds, 0):
		r.addf(at, "is %v", *t)
	case t.dated != r.origin.dated && t.inCalendar():
		r.addf(at, "is %s, but must be %s like the problem's times", timeForm(t.dated), timeForm(r.origin.dated))
	case t.Sub(r.origin)+r.blur(*t) < r.clock:
		r.addf(at, "is %v, but %s no earlier than %v", *t, event, r.origin.Add(r.clock))
	default:
		r.clock = max(r.clock, t.Sub(r.origin)-r.blur(*t))
		return t
	}
	return nil
}

// describes checks the location and the load that s reports.
func (r *replay) describes(at *path, s *PlannedStop) {
	if s.Location != (geo.Location{}) && s.Location != r.here {
		r.addf(at.key("location"), "is not the location that the problem gives this stop")
	}
	if len(s.Load) > 1 || len(s.Load) == 1 && !near(s.Load[0], r.load, relativeTolerance*r.peak) {
		r.addf(at.key("load"), "is %v, but should be %v", s.Load, Load{r.load})
	}
}

// after reports whether a moment, in seconds since the origin, misses a deadline.
func (r *replay) after(moment float64, deadline Time) bool {
	return moment > deadline.Sub(r.origin)+r.tolerance.at(moment)
}

// blur is how far a reported time may be from the moment that it stands for.
func (r *replay) blur(t Time) float64 {
	const floatRounding, dateRounding = 0x1p-51, 0.0005
	blur := r.tolerance.at(t.Sub(r.origin)) + floatRounding*math.Abs(t.seconds)
	if t.dated {
		blur += dateRounding
	}
	return blur
}
