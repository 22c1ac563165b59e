package dispatch

import "github.com/tandem-dispatch/tandem/geo"

// replay follows one route, stop by stop. It judges what the order alone decides,
// and lays out the moments by which the times are judged afterwards.
type replay struct {
	*checker
	at      *path
	stops   []PlannedStop
	vehicle *Vehicle
	travel  Travel

	here   geo.Location
	driven totals
	cabin  cabin
	// taken says which of the vehicle's breaks the route has had.
	taken []bool
	// bound is whether the route has a free ride, and so must keep the vehicle's limits.
	bound bool

	moments []moment
	calls   []call
	// leaving is the departure from here and the breaks since, and done the end of the latest work.
	leaving, done lag
}

// call is a pickup or a drop-off on the route.
type call struct {
	stop, ride int
	// start is the moment at which its service starts, and lasts how long that takes.
	start int
	lasts float64
}

// whole stands for the route itself, in place of the index of a stop.
const whole = -1

func (r *replay) path(stop int) *path {
	if stop == whole {
		return r.at
	}
	return r.at.key("stops").item(stop)
}

// route checks the rules and figures of one route, and returns its true totals. It
// gives up, with false, where the route cannot be followed; there is a finding for that.
func (c *checker) route(at *path, route *Route) (totals, bool) {
	v, known := c.vehicles[route.Vehicle]
	if !known {
		return totals{}, false
	}
	vehicle := &c.problem.Vehicles[v]
	r := replay{
		checker: c, at: at, stops: route.Stops, vehicle: vehicle, travel: c.problem.travelOf(vehicle),
		here: vehicle.Start, cabin: newCabin(c.dimensions), taken: make([]bool, len(vehicle.Breaks)),
		moments: make([]moment, 0, 3*len(route.Stops)+3), calls: make([]call, 0, len(route.Stops)),
	}
	if !r.follow() {
		return totals{}, false
	}
	if r.bound {
		r.missedBreaks()
		r.limits()
	}
	r.timing()
	c.total(at.key("distance"), route.Distance, r.driven.distance)
	c.total(at.key("duration"), route.Duration, r.driven.duration)
	r.driven.cost += vehicle.FixedCost
	return r.driven, true
}

func (r *replay) follow() bool {
	r.embark()
	r.moments = append(r.moments, moment{stop: whole, event: departure})
	end := whole
	for j := range r.stops {
		ok := true
		switch s := &r.stops[j]; s.Type {
		case Start:
			if j == 0 {
				r.moments[0].stop, r.moments[0].reported = j, s.Departure
				r.describes(j)
			}
		case Pickup, Dropoff:
			ok = r.serve(j)
		case BreakStop:
			ok = r.rest(j)
		case End:
			end = j
		default:
			ok = false
		}
		if !ok {
			return false
		}
	}
	return r.conclude(end)
}

func (r *replay) serve(j int) bool {
	s := &r.stops[j]
	i, known := r.rides[s.Ride]
	if !known {
		return false
	}
	stop := r.problem.Rides[i].visit(s.Type)
	if stop == nil {
		return false
	}
	lasts := r.byType(stop.ServiceByType, stop.Service)
	if !r.travel.samePlace(r.here, stop.Location) {
		lasts += r.byType(stop.SetupByType, stop.Setup)
	}
	if !r.drive(j, s.Arrival, stop.Location) {
		return false
	}
	committed := r.committed[i] != nil
	r.bound = r.bound || !committed

	start := r.then(0, moment{stop: j, event: beginning, reported: s.Start, windows: stop.Windows, mayBeLate: committed})
	r.leaving = lag{from: r.then(lasts, moment{stop: j, event: departure, reported: s.Departure})}
	r.done = lag{start, lasts}
	r.calls = append(r.calls, call{stop: j, ride: i, start: start, lasts: lasts})

	r.exchange(j, i)
	r.describes(j)
	r.charge(j, i, lasts)
	return true
}

func (r *replay) byType(seconds map[string]float64, otherwise float64) float64 {
	if s, ok := seconds[r.vehicle.Type]; ok {
		return s
	}
	return otherwise
}

// charge adds the cost of stop j, of ride i, but for waiting, which depends on the times.
func (r *replay) charge(j, i int, lasts float64) {
	if rates := r.vehicle.Rates; rates != nil {
		r.driven.cost += rates.PerServiceSecond * lasts
	}
	last := r.stops[j].Type == Dropoff || r.problem.Rides[i].Dropoff == nil
	if before := r.listed[i]; last && before != nil && before != r.vehicle {
		r.driven.cost += r.problem.Objective.ChangePenalty
	}
}

// conclude drives to the vehicle's end, whether or not the plan lists it as stop j.
func (r *replay) conclude(j int) bool {
	if r.vehicle.End == nil {
		if j != whole {
			r.addf(r.path(j), "vehicle %s has no end", quote(r.vehicle.ID))
		}
	} else {
		var arrives *Time
		if j != whole {
			arrives = r.stops[j].Arrival
		}
		if !r.drive(j, arrives, *r.vehicle.End) {
			return false
		}
		if j != whole {
			r.describes(j)
		}
		r.done = lag{from: len(r.moments) - 1}
	}
	r.moments = append(r.moments, moment{stop: whole, after: [2]lag{r.done, r.done}})
	return true
}

// drive moves the vehicle to stop j, if there is a way.
func (r *replay) drive(j int, arrives *Time, to geo.Location) bool {
	if r.here != (geo.Location{}) { // without a start, there is no leg to the first stop
		leg, ok := r.leg(r.here, to)
		if !ok {
			from, _ := r.here.Index()
			index, _ := to.Index()
			r.addf(r.path(j), "there is no way through from index %d to index %d", from, index)
			return false
		}
		r.driven.add(leg)
		r.leaving.seconds += leg.duration
	}
	r.here = to
	// The vehicle arrives when it has both driven the leg and finished the breaks on it.
	after := [2]lag{r.leaving, {from: len(r.moments) - 1}}
	r.moments = append(r.moments, moment{stop: j, event: arrival, reported: arrives, after: after, prompt: true})
	return true
}

// then adds a moment that comes at least some seconds after the last, and returns its index.
func (r *replay) then(seconds float64, m moment) int {
	previous := lag{len(r.moments) - 1, seconds}
	m.after = [2]lag{previous, previous}
	r.moments = append(r.moments, m)
	return len(r.moments) - 1
}

// describes checks the location and the load that stop j reports.
func (r *replay) describes(j int) {
	s := &r.stops[j]
	if s.Location != (geo.Location{}) && s.Location != r.here {
		r.addf(r.path(j).key("location"), "is not the location that the problem gives this stop")
	}
	if len(s.Load) > 0 && !r.cabin.holds(s.Load) {
		r.addf(r.path(j).key("load"), "is %v, but should be %v", s.Load, r.cabin.load)
	}
}

// limits checks those of the vehicle's limits that do not depend on the times.
func (r *replay) limits() {
	v := r.vehicle
	if v.MaxDriving != nil && r.tolerance.exceeds(r.driven.duration, *v.MaxDriving) {
		r.addf(r.at, "drives for %v s, over the max_driving of %v", r.driven.duration, *v.MaxDriving)
	}
	if v.MaxDistance != nil && r.tolerance.exceeds(r.driven.distance, *v.MaxDistance) {
		r.addf(r.at, "drives %v m, over the max_distance of %v", r.driven.distance, *v.MaxDistance)
	}
	if v.MaxStops != nil && len(r.calls) > *v.MaxStops {
		r.addf(r.at, "makes %d stops, over the max_stops of %d", len(r.calls), *v.MaxStops)
	}
}
