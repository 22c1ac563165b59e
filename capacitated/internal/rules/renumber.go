package rules

import (
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// Route appends a vehicle's whole route in the book to stops, given its stops in the network.
func (x *Relaxation) Route(stops []int32, vehicle int32, open []int32) []int32 {
	stops = append(stops, x.book.vehicles[vehicle].locked...)
	for _, stop := range open {
		stops = append(stops, tour.Pickup(x.Rides[tour.RideOf(stop)])|stop&1)
	}
	return stops
}

// Owed returns the stops in the network that a vehicle must make, in an order that works.
func (x *Relaxation) Owed(vehicle int32) []int32 { return x.toNetwork(x.book.vehicles[vehicle].owed) }

// WarmStart returns the stops in the network that a vehicle's route lists, followed by
// any that it owes. It leaves out the rides that are listed in part or are not the
// vehicle's to serve, and reports whether there were none.
func (x *Relaxation) WarmStart(vehicle int32) (stops []int32, whole bool) {
	b, v := x.book, &x.book.vehicles[vehicle]
	listed := make(map[int32]bool, len(v.listed))
	for _, stop := range v.listed {
		listed[stop] = true
	}
	whole = true
	for _, stop := range v.listed {
		index := tour.RideOf(stop)
		r := &b.rides[index]
		switch {
		case slices.Contains(v.locked, stop):
		case x.rideOf[index] == none || b.bars(vehicle, index) != Kept,
			!r.committed && b.stop(tour.Mate(stop)) != nil && !listed[tour.Mate(stop)]:
			whole = false
		default:
			stops = append(stops, stop)
		}
	}
	for _, stop := range v.owed {
		if !listed[stop] {
			stops = append(stops, stop)
		}
	}
	return x.toNetwork(stops), whole
}

func (x *Relaxation) toNetwork(stops []int32) []int32 {
	out := make([]int32, len(stops))
	for i, stop := range stops {
		out[i] = tour.Pickup(x.rideOf[tour.RideOf(stop)]) | stop&1
	}
	return out
}
