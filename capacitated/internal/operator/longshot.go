package operator

import (
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// gamble puts a long shot, and perhaps others, at random places in a random route.
// Where a matrix has holes, two rides may each be the only way round for the other,
// and then inserting one at a time can never place them.
func (w *Workspace) gamble(ride int32) {
	f, net := w.Fleet, w.Fleet.Net
	w.take(ride)
	for range 2 {
		if other := f.Unassigned()[w.rng.IntN(len(f.Unassigned()))]; net.LongShot(other) {
			w.take(other)
		}
	}
	vehicle := w.rng.Int32N(int32(len(net.Vehicles)))
	if f.Ceded(vehicle) {
		return
	}
	w.stops = append(w.stops[:0], f.Route(vehicle).Stops()...)
	for _, ride := range w.rides {
		first := 0
		for _, stop := range [...]int32{tour.Pickup(ride), tour.Dropoff(ride)} {
			if !net.Stops[stop].Absent {
				at := first + w.rng.IntN(len(w.stops)+1-first)
				w.stops, first = slices.Insert(w.stops, at, stop), at+1
			}
		}
	}
	f.Set(vehicle, w.stops)
}
