package operator

import (
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

const (
	// maxAbsent is the most unassigned rides with dues that a call tries again.
	maxAbsent = 12
	// A ride seldom goes back for less than this share of what taking it out saved.
	leastReturn = 0.55
	// A route gives one string, or one for each stopsPerString stops, or as many as
	// let a small fleet give minStrings.
	stopsPerString = 25
	minStrings     = 8
)

// strings is ruin and recreate after Christiaens and Vanden Berghe's SISR. It removes
// the rides of a few strings of stops that pass near one another, and puts them back
// one by one, together with any unassigned rides nearby.
func strings(w *Workspace, c Call) {
	f := w.Fleet
	w.begin()
	seed := w.drawSeed()
	if ride := tour.RideOf(seed); f.Net.LongShot(ride) && f.Owns(ride) && f.RouteOf(ride) == nil && w.rng.IntN(2) == 0 {
		w.gamble(ride)
		return
	}
	w.takeAbsent()
	w.ruin(seed, c.Strength)
	before := f.Score().Cost
	f.Remove(w.rides)
	w.shuffle()
	w.recreate(c.Bar, int64(leastReturn*float64(max(before-f.Score().Cost, 0))/float64(max(len(w.rides), 1))))
}

// takeAbsent adds some unassigned rides to the batch, wherever they are, if they have dues.
func (w *Workspace) takeAbsent() {
	if out := w.Fleet.Unassigned(); w.Fleet.Score().Dues > 0 {
		first := w.rng.IntN(len(out))
		for i := range min(len(out), maxAbsent) {
			w.take(out[(first+i)%len(out)])
		}
	}
}

// drawSeed returns the stop to ruin around. It favours unassigned rides, which need the room.
func (w *Workspace) drawSeed() int32 {
	f := w.Fleet
	if out := f.Unassigned(); len(out) > 0 && w.rng.Float64() < 0.45 {
		return f.Net.Present(tour.Pickup(out[w.rng.IntN(len(out))]) + w.rng.Int32N(2))
	}
	return f.Net.Present(w.rng.Int32N(2 * f.Net.Rides))
}

// ruin adds about strength rides to the batch, from strings around seed.
func (w *Workspace) ruin(seed int32, strength int) {
	f := w.Fleet
	want := len(w.rides) + 1 + w.rng.IntN(2*strength-1)
	unassigned := 0
	for _, stop := range w.neighbours.Of(seed) {
		ride := tour.RideOf(stop)
		r := f.RouteOf(ride)
		switch {
		case len(w.rides) >= want:
			return
		case w.taken(ride) || !f.Owns(ride):
		case r == nil:
			if unassigned++; unassigned <= strength/2+1 {
				w.take(ride)
				want++
			}
		case w.cuts[r.Vehicle()].stamp != w.stamp:
			w.cuts[r.Vehicle()] = cuts{w.stamp, 1}
			w.takeString(r, r.Position(stop), want, strength)
		case w.cuts[r.Vehicle()].count < max(r.Len()/stopsPerString, minStrings/len(f.Used())):
			w.cuts[r.Vehicle()].count++
			w.takeString(r, r.Position(stop), want, strength)
		}
	}
}

// takeString adds the rides of a string of stops through a position to the batch.
// Where windows or loads pin the order of stops, it often spares a run in the middle;
// elsewhere, longer unbroken strings do better.
func (w *Workspace) takeString(r *tour.Route, position, want, strength int) {
	stops, longest, split := r.Len()-2, 20, false
	if w.Fleet.Net.Constrained {
		longest, split = max(6*strength/5, 2), w.rng.IntN(2) == 0
	}
	length := 1 + w.rng.IntN(min(stops, longest, want-len(w.rides)+1))
	spared, spareFrom := 0, 0
	if split && length > 1 && length < stops {
		spared, spareFrom = 1+w.rng.IntN(min(stops-length, longest)), 1+w.rng.IntN(length-1)
	}
	length += spared
	lowest, highest := max(1, position-length+1), min(position, stops-length+1)
	first := lowest + w.rng.IntN(highest-lowest+1)
	for k := range length {
		if k < spareFrom || k >= spareFrom+spared {
			w.take(tour.RideOf(r.At(first + k)))
		}
	}
}
