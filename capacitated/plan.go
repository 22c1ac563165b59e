package capacitated

import (
	"math"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// plan turns each vehicle's stops into a plan, measured exactly and not in the
// search's units.
func (in *instance) plan(routes [][]int32) *dispatch.Plan {
	p := in.problem
	plan := &dispatch.Plan{Summary: dispatch.Summary{Optimal: len(p.Rides) == 0}}
	served := make([]bool, len(p.Rides))
	for v, stops := range routes {
		if len(stops) == 0 {
			continue
		}
		for _, stop := range stops {
			served[in.rides[tour.RideOf(stop)]] = true
		}
		route := in.route(v, stops)
		plan.Routes = append(plan.Routes, route)
		plan.Summary.Vehicles++
		plan.Summary.Distance += route.Distance
		plan.Summary.Duration += route.Duration
	}
	plan.Summary.Cost = plan.Summary.Duration
	if p.Objective.Minimize == dispatch.Distance {
		plan.Summary.Cost = plan.Summary.Distance
	}
	for i := range p.Rides {
		if !served[i] {
			plan.Unassigned = append(plan.Unassigned, in.unassigned(i))
		}
	}
	return plan
}

func (in *instance) unassigned(index int) dispatch.Unassigned {
	ride := &in.problem.Rides[index]
	u := dispatch.Unassigned{
		Ride: ride.ID, Metadata: ride.Metadata, Reason: dispatch.ReasonNoRoom,
		Detail: "an empty vehicle could serve it, but no route of this plan has the time or the room; add a vehicle or widen its windows",
	}
	if o, ok := in.hopeless[index]; ok {
		u.Reason, u.Detail = o.explain(in.problem, ride)
	}
	return u
}

// route schedules a vehicle's stops, each as early as it can be.
func (in *instance) route(v int, stops []int32) dispatch.Route {
	vehicle := &in.problem.Vehicles[v]
	route := dispatch.Route{Vehicle: vehicle.ID, Metadata: vehicle.Metadata, Stops: make([]dispatch.PlannedStop, 0, len(stops)+2)}
	here, clock, load, aboard := vehicle.Start, in.net.Vehicles[v].Start.Early, 0.0, 0
	now := func() *dispatch.Time { return new(in.origin.Add(clock)) }
	driveTo := func(l geo.Location) {
		distance, duration := leg(&in.problem.Travel, here, l)
		route.Distance, route.Duration = route.Distance+distance, route.Duration+duration
		here, clock = l, clock+duration
	}

	route.Stops = append(route.Stops, dispatch.PlannedStop{Type: dispatch.Start, Location: here, Departure: now()})
	for _, s := range stops {
		ride := &in.problem.Rides[in.rides[tour.RideOf(s)]]
		stop, kind, boarding := ride.Dropoff, dispatch.Dropoff, -1
		if tour.IsPickup(s) {
			stop, kind, boarding = ride.Pickup, dispatch.Pickup, 1
		}
		if load, aboard = load+in.net.Stops[s].Load, aboard+boarding; aboard == 0 {
			load = 0 // and not what is left over from adding fractions
		}
		driveTo(stop.Location)
		planned := dispatch.PlannedStop{
			Type: kind, Ride: ride.ID, Location: here, Arrival: now(), Load: dispatch.Load{load},
			Metadata: stop.Metadata, RideMetadata: ride.Metadata,
		}
		clock = max(clock, in.net.Stops[s].Early)
		planned.Start = now()
		clock += stop.Service
		planned.Departure = now()
		route.Stops = append(route.Stops, planned)
	}
	if vehicle.End != nil {
		driveTo(*vehicle.End)
		route.Stops = append(route.Stops, dispatch.PlannedStop{Type: dispatch.End, Location: here, Arrival: now()})
	}
	return route
}

func leg(travel *dispatch.Travel, from, to geo.Location) (distance, duration float64) {
	if travel.Durations != nil {
		a, _ := from.Index()
		b, _ := to.Index()
		if travel.Distances != nil {
			distance = travel.Distances[a][b]
		}
		return distance, travel.Durations[a][b]
	}
	distance = geo.Distance(from, to)
	if from.Surface() == geo.Earth {
		detour, speed := estimate(travel)
		return distance * detour, distance * detour / speed
	}
	if travel.Round {
		distance = math.Floor(distance + 0.5)
	}
	return distance, distance
}
