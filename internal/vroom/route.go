package vroom

import (
	"fmt"
	"math"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// route is a vehicle's steps, from a start to an end, with their legs measured.
type route struct {
	vehicle  *vehicle
	visits   []visit
	geometry string
}

// visit is a step with all that its timing needs.
type visit struct {
	step
	// place is nil for a break. An open route's ends take that of the nearest task.
	place    *place
	location geo.Location
	// next is the leg that begins here, or for a break the leg that it interrupts.
	next           leg
	setup, service ticks
	windows        []span
	// begin is when the setup starts, once the route has been timed.
	begin ticks
}

func (v *visit) stay() ticks { return v.setup + v.service }

// newRoute lays out steps for the index-th vehicle of a surveyed problem.
func (r *Request) newRoute(problem *dispatch.Problem, index int, steps []step) (*route, error) {
	v, rules := r.vehicles[index], &problem.Vehicles[index]
	out := &route{vehicle: v, visits: make([]visit, len(steps))}
	travel := problem.Travel
	if rules.Profile != "" {
		travel = travel.Profiles[rules.Profile]
	}

	var previous *visit
	for i, s := range steps {
		here := &out.visits[i]
		*here = v.newVisit(s, problem, rules)
		if here.place == nil {
			continue
		}
		if previous != nil {
			previous.next = measure(&travel, v.pace(), previous.location, here.location)
			if previous.next.duration == never || math.IsInf(previous.next.distance, 1) {
				return nil, fmt.Errorf("%w from %s to %s", errNoRoad, previous.place.path, here.place.path)
			}
			if samePlace(&travel, previous.location, here.location) {
				here.setup = 0
			}
		}
		previous = here
	}
	out.fillGaps()
	return out, nil
}

func (v *vehicle) newVisit(s step, problem *dispatch.Problem, rules *dispatch.Vehicle) visit {
	out, shift := visit{step: s}, always
	if rules.Shift != nil {
		shift = spans([]dispatch.Window{*rules.Shift})[0]
	}
	switch s.kind {
	case startStep:
		out.place, out.location, out.windows = v.start, rules.Start, []span{{shift.from, never}}
	case endStep:
		out.place, out.windows = v.end, []span{{0, shift.to}}
		if rules.End != nil {
			out.location = *rules.End
		}
	case breakStep:
		out.service, out.windows = toTicks(s.rest.rules.Duration), spans(s.rest.rules.Windows)
	default:
		ride := &problem.Rides[s.task.ride.index]
		stop := ride.Dropoff
		if s.task.stopType() == dispatch.Pickup {
			stop = ride.Pickup
		}
		out.place, out.location, out.windows = s.task.place, stop.Location, spans(stop.Windows)
		out.setup = forType(stop.SetupByType, rules.Type, stop.Setup)
		out.service = forType(stop.ServiceByType, rules.Type, stop.Service)
	}
	return out
}

func forType(byType map[string]float64, vehicleType string, otherwise float64) ticks {
	if seconds, ok := byType[vehicleType]; ok {
		return toTicks(seconds)
	}
	return toTicks(otherwise)
}

// fillGaps gives the ends of an open route their places, and each break its leg.
func (r *route) fillGaps() {
	first, last := &r.visits[0], &r.visits[len(r.visits)-1]
	var latest *place
	for i := range r.visits {
		v := &r.visits[i]
		if v.kind == breakStep {
			v.next = r.visits[i-1].next
		} else if v.place != nil {
			latest = v.place
		}
		if first.place == nil {
			first.place = latest
		}
	}
	last.place = latest
}

// stops returns the route as a plan would have it, with only what drawing needs.
func (r *route) stops() dispatch.Route {
	out := dispatch.Route{Vehicle: r.vehicle.path}
	for _, v := range r.visits {
		stop := dispatch.PlannedStop{Type: dispatch.StopType(v.kind), Location: v.location}
		if v.task != nil {
			stop.Type, stop.Ride = v.task.stopType(), v.task.ride.path
		}
		out.Stops = append(out.Stops, stop)
	}
	return out
}
