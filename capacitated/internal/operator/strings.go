package operator

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// strings is ruin and recreate after Christiaens and Vanden Berghe's SISR. It removes
// the rides of a few strings of stops that pass near one another, and puts them back
// one by one, together with any unassigned rides nearby.
func strings(w *Workspace, c Call) {
	f := w.Fleet
	w.begin()
	w.ruin(w.drawSeed(), c.Strength)
	f.Remove(w.rides)
	w.shuffle()
	w.recreate(c.Limit)
}

// drawSeed returns the stop to ruin around. It favours unassigned rides, which need the room.
func (w *Workspace) drawSeed() int32 {
	f := w.Fleet
	if out := f.Unassigned(); len(out) > 0 && w.rng.Float64() < Tune.SeedOut {
		return tour.Pickup(out[w.rng.IntN(len(out))]) + w.rng.Int32N(2)
	}
	return w.rng.Int32N(2 * f.Net.Rides)
}

// ruin adds about strength rides to the batch, from strings around seed.
func (w *Workspace) ruin(seed int32, strength int) {
	f := w.Fleet
	want := len(w.rides) + 1 + w.rng.IntN(2*strength-1)
	unassigned := 0
	for _, stop := range w.neighbours.of(seed) {
		ride := tour.RideOf(stop)
		r := f.RouteOf(ride)
		switch {
		case len(w.rides) >= want:
			return
		case w.taken(ride):
		case r == nil:
			if unassigned++; unassigned <= strength/2+1 {
				w.take(ride)
				want++
			}
		case w.cuts[r.Vehicle()].stamp != w.stamp:
			w.cuts[r.Vehicle()] = cuts{w.stamp, 1}
			w.takeString(r, r.Position(stop), want)
		case w.cuts[r.Vehicle()].count < max(r.Len()/int(Tune.PerRoute), 8/len(f.Used())):
			w.cuts[r.Vehicle()].count++
			w.takeString(r, r.Position(stop), want)
		}
	}
}

// takeString adds the rides of a string of stops through a position to the batch.
// Sometimes it spares a run in the middle of the string.
func (w *Workspace) takeString(r *tour.Route, position, want int) {
	stops := r.Len() - 2
	length := 1 + w.rng.IntN(min(stops, int(Tune.MaxString), want-len(w.rides)+1))
	spared, spareFrom := 0, 0
	if length > 1 && length < stops && w.rng.Float64() < Tune.Split {
		spared, spareFrom = 1+w.rng.IntN(min(stops-length, int(Tune.MaxString))), 1+w.rng.IntN(length-1)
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
