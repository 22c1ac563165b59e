package operator

import (
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// Resume gives a vehicle the stops of a warm start. If they no longer fit, it keeps
// the rides that it has already and each other that fits beside them, and reports false.
func (w *Workspace) Resume(vehicle int32, stops []int32) bool {
	f := w.Fleet
	if f.Set(vehicle, stops); f.Settle(fleet.Bar{}) {
		return true
	}
	w.begin()
	for _, stop := range f.Route(vehicle).Stops() {
		w.take(tour.RideOf(stop))
	}
	for _, stop := range stops {
		ride := tour.RideOf(stop)
		if w.taken(ride) {
			continue
		}
		f.Set(vehicle, slices.DeleteFunc(slices.Clone(stops), func(stop int32) bool {
			return tour.RideOf(stop) != ride && !w.taken(tour.RideOf(stop))
		}))
		if f.Settle(fleet.Bar{}) {
			w.take(ride)
		}
	}
	return false
}
