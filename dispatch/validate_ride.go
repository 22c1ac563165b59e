package dispatch

import (
	"maps"
	"slices"
)

// maxSummedPriority keeps the sum of priorities within an int64.
const maxSummedPriority = 1e12

// rides returns the index of each ride by its id.
func (v *validator) rides(vehicles map[string]int) map[string]int {
	ids := make(map[string]int, len(v.problem.Rides))
	for i := range v.problem.Rides {
		ride, at := &v.problem.Rides[i], top("rides").item(i)
		v.id(top("rides"), i, ride.ID, ids)
		v.stop(at.key("pickup"), ride.Pickup)
		v.stop(at.key("dropoff"), ride.Dropoff)
		v.load(at.key("load"), ride.Load)
		v.load(at.key("returns"), ride.Returns)
		v.limit(at.key("max_ride_time"), ride.MaxRideTime)
		v.ends(at, ride)
		if p := ride.Priority; v.problem.Objective.Priorities == Sum && (p < 0 || p > maxSummedPriority) {
			v.addf(at.key("priority"), "must be between 0 and %v when objective.priorities is %q, not %d", maxSummedPriority, Sum, p)
		}
		if _, known := vehicles[ride.Vehicle]; !known && ride.Vehicle != "" {
			v.addf(at.key("vehicle"), "there is no vehicle %s", quote(ride.Vehicle))
		}
		if ride.PickedUpAt != nil {
			v.time(at.key("picked_up_at"), *ride.PickedUpAt)
			if ride.Vehicle == "" {
				v.addf(at.key("picked_up_at"), "needs vehicle, to say which one the ride is aboard")
			}
		}
		v.metadata(at, ride.Metadata)
	}
	return ids
}

// ends validates that a ride has the stops that its other keys speak of.
func (v *validator) ends(at *path, ride *Ride) {
	aboard := ride.PickedUpAt != nil
	switch {
	case ride.Pickup == nil && ride.Dropoff == nil:
		v.addf(at, "needs a pickup, a dropoff or both")
	case aboard && ride.Dropoff == nil:
		v.addf(at.key("picked_up_at"), "needs a dropoff")
	case ride.MaxRideTime != nil && !aboard && (ride.Pickup == nil || ride.Dropoff == nil):
		v.addf(at.key("max_ride_time"), "needs a dropoff, and a pickup or picked_up_at")
	}
	if len(ride.Returns) > 0 && (aboard || ride.Pickup != nil) {
		v.addf(at.key("returns"), "is only for a ride with a dropoff, no pickup and no picked_up_at")
	}
}

func (v *validator) stop(at *path, s *Stop) {
	if s == nil {
		return
	}
	v.location(at.key("location"), s.Location)
	v.amount(at.key("service"), s.Service)
	v.amount(at.key("setup"), s.Setup)
	v.byType(at.key("service_by_type"), s.ServiceByType)
	v.byType(at.key("setup_by_type"), s.SetupByType)
	if len(s.Windows) == 1 {
		v.window(at.key("window"), s.Windows[0])
	} else {
		v.windows(at.key("windows"), s.Windows)
	}
	v.metadata(at, s.Metadata)
}

func (v *validator) byType(at *path, seconds map[string]float64) {
	if len(seconds) == 0 { // sorting allocates, even for nothing
		return
	}
	for _, name := range slices.Sorted(maps.Keys(seconds)) {
		v.amount(at.key(name), seconds[name])
	}
}
