package fleet

import (
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

const (
	// largeFleet is the most targets that are all tried for every ride.
	largeFleet = 128
	// A shortlist has this many routes that pass nearby, and samples this many used and unused vehicles.
	nearRoutes, sampleSize = 8, 4
)

// targets are vehicles that could take a ride: first the used ones, then unused ones.
type targets struct {
	vehicles []int32
	used     int
}

// roster keeps track of the targets.
type roster struct {
	kinds [][]int32 // the vehicles of each
	all   targets   // with one unused vehicle of each kind
	stale bool
	short set
	turn  int // where the next sample begins
}

func newRoster(vehicles []tour.Vehicle) roster {
	r := roster{all: targets{vehicles: make([]int32, 0, len(vehicles))}, stale: true, short: newSet(len(vehicles))}
	for v, vehicle := range vehicles {
		for len(r.kinds) <= int(vehicle.Kind) {
			r.kinds = append(r.kinds, nil)
		}
		r.kinds[vehicle.Kind] = append(r.kinds[vehicle.Kind], int32(v))
	}
	return r
}

// Large reports whether there are too many vehicles to try each for every ride.
func (f *Fleet) Large() bool { return len(f.allTargets().vehicles) > largeFleet }

func (f *Fleet) allTargets() targets {
	if f.stale {
		f.listTargets()
	}
	return f.all
}

func (f *Fleet) listTargets() {
	vehicles := f.all.vehicles[:0]
	vehicles = append(vehicles, f.used.items...)
	for _, kind := range f.kinds {
		if i := slices.IndexFunc(kind, f.spare); i >= 0 {
			vehicles = append(vehicles, kind[i])
		}
	}
	f.all, f.stale = targets{vehicles, len(f.used.items)}, false
	if f.Net.Metrics() > 1 { // so that one scan covers many
		byMetric := func(a, b int32) int { return int(f.Net.Vehicles[a].Metric - f.Net.Vehicles[b].Metric) }
		slices.SortStableFunc(vehicles[:f.all.used], byMetric)
		slices.SortStableFunc(vehicles[f.all.used:], byMetric)
	}
	f.Work += 3 * int64(len(f.routes))
}

// spare reports whether a vehicle is there to be used.
func (f *Fleet) spare(vehicle int32) bool { return !f.used.has(vehicle) && !f.ceded[vehicle] }

// Kinds returns how many kinds of vehicle there are.
func (f *Fleet) Kinds() int { return len(f.kinds) }

// Vacant returns a vehicle of a kind that has no stops, or -1.
func (f *Fleet) Vacant(kind int32) int32 {
	for _, v := range f.kinds[kind] {
		if len(f.routes[v].Stops()) == 0 {
			return v
		}
	}
	return none
}

// shortlist returns the given vehicles, those that call at the first of some stops, and
// a sample of the rest that goes round them all in time.
func (f *Fleet) shortlist(vehicles, stops []int32) targets {
	short := &f.short
	short.clear()
	for _, stop := range stops {
		if v := f.vehicleOf[tour.RideOf(stop)]; v >= 0 {
			if short.add(v); len(short.items) == nearRoutes {
				break
			}
		}
	}
	for _, v := range vehicles {
		if f.used.has(v) {
			short.add(v)
		}
	}
	sample := func(from []int32) {
		for i := range min(len(from), sampleSize) {
			short.add(from[(f.turn+i)%len(from)])
		}
	}
	sample(f.all.vehicles[:f.all.used])
	used := len(short.items)
	for _, v := range vehicles {
		short.add(v)
	}
	sample(f.all.vehicles[f.all.used:])
	f.turn += sampleSize
	f.Work += workPerListed * int64(len(short.items))
	return targets{short.items, used}
}
