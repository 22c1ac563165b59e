package vroom

import (
	"slices"

	"github.com/tandem-dispatch/tandem/dispatch"
)

func (r *Request) translate(options dispatch.Options) error {
	r.Problem = &dispatch.Problem{Now: new(dispatch.Seconds(0)), Options: options}
	mapped, err := r.translateTravel()
	if err != nil {
		return err
	}
	for _, v := range r.vehicles {
		r.Problem.Vehicles = append(r.Problem.Vehicles, r.translateVehicle(v, mapped))
	}
	for _, ride := range r.rides {
		r.Problem.Rides = append(r.Problem.Rides, ride.translate(mapped))
	}
	r.translatePriorities()
	return nil
}

func (r *Request) translateVehicle(v *vehicle, mapped bool) dispatch.Vehicle {
	out := v.rules
	out.ID, out.FixedCost, out.Rates = v.path, v.costs.fixed, r.rates(v)
	if v.start != nil {
		out.Start = v.start.location(mapped)
	}
	if v.end != nil {
		out.End = new(v.end.location(mapped))
	}
	if pace := v.pace(); pace != ticksPerSecond {
		out.SpeedFactor = float64(ticksPerSecond / pace)
	}
	for _, b := range v.breaks {
		out.Breaks = append(out.Breaks, b.rules)
		// VROOM charges for breaks as for tasks, and a vehicle that is used takes them all.
		out.FixedCost += b.rules.Duration * v.costs.perTaskHour / secondsPerHour
	}
	return out
}

func (r *ride) translate(mapped bool) dispatch.Ride {
	out := dispatch.Ride{ID: r.path, Skills: r.skills}
	for _, t := range r.tasks {
		stop := t.stop
		stop.Location = t.place.location(mapped)
		if t.stopType() == dispatch.Pickup {
			out.Pickup, out.Load = &stop, t.pickup
			continue
		}
		out.Dropoff, out.Load = &stop, t.delivery
		if !isZero(t.pickup) {
			out.Returns = t.pickup
		}
	}
	return out
}

// stopType makes a job a drop-off, unless it only collects.
func (t *task) stopType() dispatch.StopType {
	if t.kind == pickupStep || isZero(t.delivery) && !isZero(t.pickup) {
		return dispatch.Pickup
	}
	return dispatch.Dropoff
}

func isZero(load dispatch.Load) bool {
	return !slices.ContainsFunc(load, func(x float64) bool { return x != 0 })
}

// translatePriorities folds VROOM's first two aims, the sum of the tasks'
// priorities and then their number, into one sum: a point of priority outweighs
// all the tasks together.
func (r *Request) translatePriorities() {
	first := r.rides[0]
	if !slices.ContainsFunc(r.rides, func(other *ride) bool {
		return other.priority != first.priority || len(other.tasks) != len(first.tasks)
	}) {
		return // serving the most rides meets both aims
	}
	point := int64(2*len(r.rides) + 1)
	r.Problem.Objective.Priorities = dispatch.Sum
	for i, ride := range r.rides {
		r.Problem.Rides[i].Priority = int64(len(ride.tasks)) * (ride.priority*point + 1)
	}
}
