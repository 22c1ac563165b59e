package operator

import (
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// InsertAll puts each unassigned ride at its cheapest place, if it has one. It goes
// by time, and takes long rides first, which gives a route its outline early.
func (w *Workspace) InsertAll() {
	net := w.Fleet.Net
	w.takeUnassigned()
	w.sortBy(func(ride int32) float32 {
		if early := net.Stops[tour.Pickup(ride)].Early; early > 0 {
			return float32(early)
		}
		return -float32(net.Cost(tour.Pickup(ride), tour.Dropoff(ride)))
	})
	w.putFirst()
	for _, ride := range w.rides {
		if r, at := w.Fleet.Cheapest(ride, fleet.Reach{Limit: math.MaxInt64, Unused: true}); r != nil {
			w.Fleet.Insert(ride, r, at)
			w.Fleet.Settle(fleet.Bar{})
		}
	}
}

// Rebuild makes a new plan by the paper's construction. It costs far more than one by
// cheapest insertion, but anneals into more varied outlines, and often better ones.
func (w *Workspace) Rebuild() {
	w.Fleet.Clear()
	w.AppendAll()
	w.InsertAll()
}

// AppendAll is the paper's construction: the unassigned rides in random order, each
// dropped off straight after its pickup. Vehicles take them in turn. A ride that
// fits the end of no route stays unassigned.
func (w *Workspace) AppendAll() {
	f := w.Fleet
	w.takeUnassigned()
	w.sortBy(func(int32) float32 { return w.rng.Float32() })
	w.putFirst()
	vehicles, turn := len(f.Net.Vehicles), 0
	for _, ride := range w.rides {
		for range vehicles {
			r := f.Route(int32(turn % vehicles))
			turn++
			if end := r.Len() - 1; f.Net.Single(ride) || r.Fits(ride, end, end) {
				if f.Insert(ride, r, tour.Insertion{Pickup: end, Dropoff: end}); f.Settle(fleet.Bar{}) {
					break
				}
			}
		}
	}
}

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

func (w *Workspace) takeUnassigned() {
	w.begin()
	for _, ride := range w.Fleet.Unassigned() {
		w.take(ride)
	}
}
