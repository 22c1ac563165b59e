package rules

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// schedule finds the timetable, with the vehicle's breaks if it has any.
func (j *Judge) schedule() Fault {
	j.Rests = j.Rests[:0]
	// Breaks only delay, so what fails without them fails with them.
	if f := j.settle(); f.Broken() || len(j.vehicle.breaks) == 0 || j.placeBreaks() {
		return f
	}
	if j.Rests = j.Rests[:0]; j.waived {
		return j.settle()
	}
	return Fault{Rule: Breaks}
}

// settle finds the earliest timetable with the breaks where they are.
//
// Every rule about time is a lower bound on one moment from another. Driving and
// windows push later stops back; a limit on a ride or on the route pulls its beginning
// after its end. Raising moments until none moves gives the least solution, if any.
func (j *Judge) settle() Fault {
	j.Departure = j.vehicle.shift.from
	for k := range j.Calls {
		j.Calls[k].notBefore = j.Calls[k].tooSoon
	}
	var cause Fault // why anything was put off
	for range 4*len(j.Calls) + 16 {
		if f := j.forward(); f.Broken() && cause.Broken() {
			return cause
		} else if f.Broken() {
			return f
		}
		f, hopeless := j.putOff()
		if !f.Broken() || hopeless {
			return f
		}
		cause = f
	}
	return cause
}

// forward makes each call as early as the one before allows.
func (j *Judge) forward() Fault {
	v, rests := j.vehicle, j.Rests
	clock, busy := j.Departure, 0.0
	for k := range j.Calls {
		c := &j.Calls[k]
		c.Arrival, busy = clock+c.drive, busy+c.drive
		for ; len(rests) > 0 && rests[0].Before == k; rests = rests[1:] {
			b := &j.breaks[len(j.Rests)-len(rests)]
			start, ok := b.windows.earliest(clock, 0)
			if !ok {
				return Fault{Rule: Breaks}
			}
			rests[0].Start, busy = start, busy+b.duration
			clock, c.Arrival = b.end(start, c.Arrival)
		}
		if c.busy = busy; c.stop == nil {
			j.Finish = c.Arrival
			break
		}
		var ok bool
		if c.Start, ok = c.stop.windows.earliest(max(c.Arrival, c.notBefore), c.stop.grace); !ok {
			return Fault{Rule: PickupWindow + Rule(c.Stop&1), Excess: c.Start - c.stop.windows.closes(), At: k}
		}
		clock, busy = c.Start+c.Dwell, busy+c.Dwell
	}
	if j.Finish > v.shift.to*tolerance && !j.waived {
		return Fault{Rule: Shift, Excess: j.Finish - v.shift.to}
	}
	return Fault{}
}

// putOff delays the pickups of rides that last too long, and the departure of a route
// that does. It returns one such excess, which is hopeless if waiting is not its cause.
func (j *Judge) putOff() (f Fault, hopeless bool) {
	v, end := j.vehicle, &j.Calls[len(j.Calls)-1]
	rounding := j.Finish * (tolerance - 1)
	for k := range j.Calls[:len(j.Calls)-1] {
		c := &j.Calls[k]
		r := &j.book.rides[tour.RideOf(c.Stop)]
		if r.maxRideTime == tour.Unlimited || tour.IsPickup(c.Stop) {
			continue
		}
		most := r.maxRideTime + r.grace
		excess := j.rideTime(c) - most
		if excess <= rounding {
			continue
		}
		if f = (Fault{Rule: RideTime, Excess: excess, At: k}); r.aboard {
			return f, true
		}
		pickup := &j.Calls[j.position[tour.RideOf(c.Stop)]]
		if least := c.busy - pickup.busy - pickup.Dwell; least-most > rounding {
			return Fault{Rule: RideTime, Excess: least - most, At: k}, true
		}
		pickup.notBefore = pickup.Start + excess
	}
	if excess := j.Finish - j.Departure - v.maxDuration; excess > rounding && !j.waived {
		if end.busy-v.maxDuration > rounding {
			return Fault{Rule: MaxDuration, Excess: end.busy - v.maxDuration}, true
		}
		if j.Departure += excess; !f.Broken() {
			f = Fault{Rule: MaxDuration, Excess: excess}
		}
	}
	return f, false
}

// rideTime returns how long the ride that ends at a call is aboard.
func (j *Judge) rideTime(dropoff *Call) float64 {
	if r := &j.book.rides[tour.RideOf(dropoff.Stop)]; r.stops[0] == nil {
		return dropoff.Start - r.ready
	}
	pickup := &j.Calls[j.position[tour.RideOf(dropoff.Stop)]]
	return dropoff.Start - pickup.Start - pickup.Dwell
}

// lateness returns how far a call is past its last window, and past its ride's limit.
func (j *Judge) lateness(c *Call) (window, ride float64) {
	window = c.Start - c.stop.windows.closes()
	if !tour.IsPickup(c.Stop) {
		ride = j.rideTime(c) - j.book.rides[tour.RideOf(c.Stop)].maxRideTime
	}
	return max(window, 0), max(ride, 0)
}

// Late returns how late a call is. Only that of a committed ride can be.
func (j *Judge) Late(call int) float64 {
	c := &j.Calls[call]
	window, ride := j.lateness(c)
	if late := max(window, ride); late > 2*j.Finish*(tolerance-1) {
		return late
	}
	return 0
}
