package capacitated

import (
	"fmt"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/rules"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
	"github.com/tandem-dispatch/tandem/dispatch"
)

// plan turns each vehicle's stops in the network into a plan, measured exactly and not
// in the search's units.
func (in *instance) plan(routes [][]int32) (*dispatch.Plan, error) {
	p, judge := in.problem, in.book.NewJudge()
	plan := &dispatch.Plan{Summary: dispatch.Summary{Optimal: len(p.Rides) == 0}}
	served := make([]bool, len(p.Rides))
	for v := range int32(len(routes)) {
		if in.book.Restless(v) {
			plan.Warnings = append(plan.Warnings, dispatch.Finding{
				Path: fmt.Sprintf("vehicles[%d].breaks", v), Message: "they cannot all be taken within its shift, so it can be given no ride",
			})
		}
		stops := in.Route(nil, v, routes[v])
		if len(stops) == 0 {
			continue
		}
		for _, stop := range stops {
			served[tour.RideOf(stop)] = true
		}
		if f := judge.Try(v, stops); f.Broken() {
			return nil, fmt.Errorf("the search made a route for vehicles[%d] that breaks a rule, which is a bug: %+v", v, f)
		}
		route := dispatch.Route{Vehicle: p.Vehicles[v].ID, Metadata: p.Vehicles[v].Metadata, Stops: in.plannedStops(&p.Vehicles[v], judge)}
		for _, leg := range in.book.Legs(v, stops) {
			route.Distance, route.Duration = route.Distance+leg.Distance, route.Duration+leg.Duration
			plan.Summary.Cost += leg.Cost
		}
		plan.Routes = append(plan.Routes, route)
		plan.Summary.Vehicles++
		plan.Summary.Cost += judge.Surcharge
		plan.Summary.Distance += route.Distance
		plan.Summary.Duration += route.Duration
		if judge.Overruns(v, stops) {
			plan.Warnings = append(plan.Warnings, dispatch.Finding{
				Path:    fmt.Sprintf("vehicles[%d]", v),
				Message: "its riders aboard and locked stops take it past its shift, a limit or a break, so it was given no other ride",
			})
		}
	}
	for i, ride := range p.Rides {
		if !served[i] {
			reason, detail := in.explain(i)
			plan.Unassigned = append(plan.Unassigned, dispatch.Unassigned{Ride: ride.ID, Reason: reason, Detail: detail, Metadata: ride.Metadata})
		}
	}
	if in.Blurred && len(plan.Unassigned) > 0 {
		plan.Warnings = append(plan.Warnings, dispatch.Finding{
			Path: "rides", Message: "there are too many different priorities to rank them all, so the lowest counted as equal; use fewer, or objective.priorities sum",
		})
	}
	return plan, nil
}

// plannedStops writes out the timetable that a judge has just made.
func (in *instance) plannedStops(vehicle *dispatch.Vehicle, judge *rules.Judge) []dispatch.PlannedStop {
	at := func(seconds float64) *dispatch.Time { return new(in.origin.Add(seconds)) }
	stops := make([]dispatch.PlannedStop, 0, len(judge.Calls)+len(judge.Rests)+1)
	stops = append(stops, dispatch.PlannedStop{Type: dispatch.Start, Location: vehicle.Start, Departure: at(judge.Departure)})
	rests, last := judge.Rests, len(judge.Calls)-1
	for k, call := range judge.Calls {
		for ; len(rests) > 0 && rests[0].Before == k; rests = rests[1:] {
			b, start := &vehicle.Breaks[rests[0].Break], rests[0].Start
			stops = append(stops, dispatch.PlannedStop{Type: dispatch.BreakStop, Break: b.ID, Arrival: at(start), Start: at(start), Departure: at(start + b.Duration)})
		}
		if k == last {
			break
		}
		ride := &in.problem.Rides[tour.RideOf(call.Stop)]
		stop, kind := ride.Dropoff, dispatch.Dropoff
		if tour.IsPickup(call.Stop) {
			stop, kind = ride.Pickup, dispatch.Pickup
		}
		stops = append(stops, dispatch.PlannedStop{
			Type: kind, Ride: ride.ID, Location: stop.Location, Load: slices.Clone(judge.Load(k + 1)), LateSeconds: judge.Late(k),
			Arrival: at(call.Arrival), Start: at(call.Start), Departure: at(call.Start + call.Dwell),
			Metadata: stop.Metadata, RideMetadata: ride.Metadata,
		})
	}
	if vehicle.End != nil {
		stops = append(stops, dispatch.PlannedStop{Type: dispatch.End, Location: *vehicle.End, Arrival: at(judge.Finish)})
	}
	return stops
}
