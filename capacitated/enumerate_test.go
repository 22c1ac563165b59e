package capacitated_test

import (
	"cmp"
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// enumerator tries every route of one vehicle. It times each by brute force, with no
// lateness, and leaves the rules that do not depend on time to the checker.
type enumerator struct {
	p *dispatch.Problem
	v *dispatch.Vehicle
	// cheapest is the least cost at which the vehicle serves each set of rides.
	cheapest []float64
}

// event is a stop of a ride, or else a break.
type event struct {
	ride   int
	pickup bool
	rest   *dispatch.Break
}

func (e *enumerator) stop(at event) *dispatch.Stop {
	r := &e.p.Rides[at.ride]
	switch {
	case !at.pickup:
		return r.Dropoff
	case r.PickedUpAt == nil:
		return r.Pickup
	}
	return nil
}

func cheapestRoutes(p *dispatch.Problem, v *dispatch.Vehicle) []float64 {
	e := enumerator{p, v, slices.Repeat([]float64{math.Inf(1)}, 1<<len(p.Rides))}
	e.extend(nil, 0, 0, 0)
	e.cheapest[0] = 0
	return e.cheapest
}

func (e *enumerator) extend(route []event, begun, done, rests int) {
	_, onTime := e.price(route, false)
	if !onTime {
		return
	}
	if begun == done && rests == 1<<len(e.v.Breaks)-1 {
		if cost, onTime := e.price(route, true); onTime && cost < e.cheapest[done] && e.passes(route, done) {
			e.cheapest[done] = cost
		}
	}
	for i := range e.v.Breaks {
		if rests>>i&1 == 0 {
			e.extend(append(route, event{rest: &e.v.Breaks[i]}), begun, done, rests|1<<i)
		}
	}
	for i, r := range e.p.Rides {
		next, bit := event{ride: i, pickup: true}, 1<<i
		switch {
		case done&bit != 0 || r.Vehicle != "" && r.Vehicle != e.v.ID:
		case begun&bit != 0 || e.stop(next) == nil:
			e.extend(append(route, event{ride: i}), begun|bit, done|bit, rests)
		case r.Dropoff == nil:
			e.extend(append(route, next), begun|bit, done|bit, rests)
		default:
			e.extend(append(route, next), begun|bit, done, rests)
		}
	}
}

func (e *enumerator) leg(from, to geo.Location) (time, distance, cost float64) {
	if from == (geo.Location{}) {
		return 0, 0, 0
	}
	travel := e.p.Travel
	if e.v.Profile != "" {
		travel = travel.Profiles[e.v.Profile]
	}
	a, indexed := from.Index()
	b, _ := to.Index()
	switch distance = geo.Distance(from, to); {
	case indexed:
		if time, distance = travel.Durations[a][b], travel.Distances[a][b]; math.IsInf(distance, 1) {
			time = distance
		}
	case from.Surface() == geo.Earth:
		distance *= cmp.Or(travel.DetourFactor, 1.3)
		time = distance * 3.6 / cmp.Or(travel.SpeedKMH, 30)
	case travel.Round:
		time, distance = math.Round(distance), math.Round(distance)
	default:
		time = distance
	}
	time /= cmp.Or(e.v.SpeedFactor, 1)
	switch {
	case e.v.Rates != nil:
		return time, distance, e.v.Rates.PerSecond*time + e.v.Rates.PerMetre*distance
	case e.p.Objective.Minimize == dispatch.Distance:
		return time, distance, distance
	}
	return time, distance, time
}

func (e *enumerator) dwell(s *dispatch.Stop, from geo.Location) float64 {
	service, setup := cmp.Or(s.ServiceByType[e.v.Type], s.Service), cmp.Or(s.SetupByType[e.v.Type], s.Setup)
	if from == s.Location {
		return service
	}
	return service + setup
}

// firstOpen returns the first moment from t that is in a window, or infinity.
func firstOpen(windows []dispatch.Window, t float64) float64 {
	if len(windows) == 0 {
		return t
	}
	first := math.Inf(1)
	for _, w := range windows {
		if t <= w.To.Seconds() {
			first = min(first, max(t, w.From.Seconds()))
		}
	}
	return first
}

func within(x float64, limit *float64) bool { return limit == nil || x <= *limit+1e-7 }

// price returns the cost of a route, or of its beginning, on its earliest timetable.
// It puts off the departure and the pickups until no limit on a duration is broken.
func (e *enumerator) price(route []event, whole bool) (cost float64, onTime bool) {
	v, origin := e.v, e.p.Origin().Seconds()
	shift := cmp.Or(v.Shift, new(window(origin, math.MaxFloat64)))
	departure := max(origin, shift.From.Seconds())
	var notBefore, pickedUp [8]float64
	for range 40 {
		here, clock, rested, restsOver := v.Start, departure, 0.0, departure
		driving, distance, stops, settled := 0.0, 0.0, 0, true
		driveTo := func(l geo.Location) {
			time, length, legCost := e.leg(here, l)
			here, driving, distance, cost = l, driving+time, distance+length, cost+legCost
			clock, rested = max(clock+time+rested, restsOver), 0
		}
		cost = v.FixedCost
		for _, at := range route {
			if at.rest != nil {
				restsOver, rested = firstOpen(at.rest.Windows, max(clock, restsOver))+at.rest.Duration, rested+at.rest.Duration
				continue
			}
			r, s := &e.p.Rides[at.ride], e.stop(at)
			dwell := e.dwell(s, here)
			driveTo(s.Location)
			if at.pickup {
				clock = max(clock, notBefore[at.ride])
			}
			clock, stops = firstOpen(s.Windows, clock), stops+1
			switch {
			case at.pickup:
				pickedUp[at.ride] = clock + dwell
			case r.PickedUpAt != nil && !within(clock-r.PickedUpAt.Seconds(), r.MaxRideTime):
				return 0, false
			case r.PickedUpAt == nil && !within(clock-pickedUp[at.ride], r.MaxRideTime):
				notBefore[at.ride], settled = clock-*r.MaxRideTime-e.pickupDwell(route, at.ride), false
			}
			if !at.pickup {
				cost += e.p.Objective.WaitWeight * max(clock-ready(r, origin), 0)
			}
			if clock += dwell; v.Rates != nil {
				cost += v.Rates.PerServiceSecond * dwell
			}
		}
		if whole && v.End != nil {
			driveTo(*v.End)
		}
		finish := max(clock+rested, restsOver)
		if !(finish <= shift.To.Seconds()) || !within(driving, v.MaxDriving) || !within(distance, v.MaxDistance) || v.MaxStops != nil && stops > *v.MaxStops {
			return 0, false
		}
		if !within(finish-departure, v.MaxDuration) {
			departure, settled = finish-*v.MaxDuration, false
		}
		if settled {
			return cost, true
		}
	}
	return 0, false
}

func (e *enumerator) pickupDwell(route []event, ride int) float64 {
	here := e.v.Start
	for _, at := range route {
		if at.rest == nil && at.ride == ride {
			break
		} else if at.rest == nil {
			here = e.stop(at).Location
		}
	}
	return e.dwell(e.p.Rides[ride].Pickup, here)
}

func ready(r *dispatch.Ride, origin float64) float64 {
	switch {
	case r.PickedUpAt != nil:
		return r.PickedUpAt.Seconds()
	case r.Pickup == nil || len(r.Pickup.Windows) == 0:
		return origin
	}
	return firstOpen(r.Pickup.Windows, math.Inf(-1))
}

// passes puts a route to the checker, as the plan for a problem of just its vehicle and rides.
func (e *enumerator) passes(route []event, rides int) bool {
	v := *e.v
	v.Route = v.Route[:v.Locked]
	alone := dispatch.Problem{Now: new(e.p.Origin()), Vehicles: []dispatch.Vehicle{v}, Travel: e.p.Travel}
	for i, r := range e.p.Rides {
		if rides>>i&1 == 1 {
			alone.Rides = append(alone.Rides, r)
		}
	}
	planned := dispatch.Route{Vehicle: v.ID}
	for _, at := range route {
		stop := dispatch.PlannedStop{Type: dispatch.Dropoff, Ride: e.p.Rides[at.ride].ID}
		if at.rest != nil {
			stop = dispatch.PlannedStop{Type: dispatch.BreakStop, Break: at.rest.ID}
		} else if at.pickup {
			stop.Type = dispatch.Pickup
		}
		planned.Stops = append(planned.Stops, stop)
	}
	return len(dispatch.Check(&alone, &dispatch.Plan{Routes: []dispatch.Route{planned}})) == 0
}
