package vroom

import (
	"slices"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// addWarmStart gives each vehicle of a surveyed problem the tasks in its steps as
// its route. The search would repair a route that breaks a rule, but VROOM refuses
// it, and clients use that to test a route.
func (r *Request) addWarmStart(problem *dispatch.Problem) error {
	for i, v := range r.vehicles {
		// The search places the breaks.
		steps := slices.DeleteFunc(slices.Clone(v.steps), func(s step) bool { return s.kind == breakStep })
		if len(steps) <= 2 {
			continue
		}
		rt, err := r.newRoute(problem, i, steps)
		if err != nil {
			return err
		}
		rt.schedule()
		reported, err := r.report(rt)
		if err != nil {
			return err
		}
		var stops []dispatch.StopRef
		for k, s := range reported.Steps {
			if len(s.Violations) > 0 {
				return invalid(steps[k].path, "the route has a %s violation at its %s step; plan mode lists them all", s.Violations[0].Cause, s.Type)
			}
			if t := steps[k].task; t != nil {
				stops = append(stops, dispatch.StopRef{Ride: t.ride.path, Type: t.stopType()})
			}
		}
		problem.Vehicles[i].Route = stops
	}
	return nil
}
