package capacitated

import (
	"fmt"

	"github.com/tandem-dispatch/tandem/capacitated/internal/operator"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
	"github.com/tandem-dispatch/tandem/dispatch"
)

// construct makes the first plan: the warm starts, then the other rides. It returns
// a warning for each warm start that it had to repair.
func (in *instance) construct(space *operator.Workspace, paper bool) (warnings []dispatch.Finding) {
	var rideOf map[string]int32
	for v, vehicle := range in.problem.Vehicles {
		if len(vehicle.Route) == 0 {
			continue
		}
		if rideOf == nil {
			rideOf = in.ridesByID()
		}
		stops := wholeRides(vehicle.Route, rideOf)
		if fits := space.Resume(int32(v), stops); !fits || len(stops) < len(vehicle.Route) {
			warnings = append(warnings, dispatch.Finding{
				Path:    fmt.Sprintf("vehicles[%d].route", v),
				Message: "it breaks a rule or lists only one stop of a ride, so the rides that did not fit were planned afresh",
			})
		}
	}
	if paper {
		space.AppendAll()
	}
	space.InsertAll()
	return warnings
}

func (in *instance) ridesByID() map[string]int32 {
	rideOf := make(map[string]int32, len(in.rides))
	for ride, index := range in.rides {
		rideOf[in.problem.Rides[index].ID] = int32(ride)
	}
	return rideOf
}

// wholeRides returns the stops of a warm start, less those of rides that are not in
// the network or have only one stop listed.
func wholeRides(route []dispatch.StopRef, rideOf map[string]int32) (stops []int32) {
	listed := map[string]int{}
	for _, ref := range route {
		listed[ref.Ride]++
	}
	for _, ref := range route {
		ride, known := rideOf[ref.Ride]
		switch {
		case !known || listed[ref.Ride] < 2:
		case ref.Type == dispatch.Pickup:
			stops = append(stops, tour.Pickup(ride))
		default:
			stops = append(stops, tour.Dropoff(ride))
		}
	}
	return stops
}
