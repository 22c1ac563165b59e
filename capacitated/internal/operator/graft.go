package operator

import (
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// graftTries is how many grafts are grown, to keep the one with the fewest strays.
const graftTries = 4

// graft is some routes of a donor plan, and as many of the current plan for them to replace.
type graft struct {
	in, out []int32 // vehicles
	// strays is how many stops only one of the two sides has.
	strays int
}

// Graft replaces some routes by routes of another plan that serve much the same rides, after
// Nagata and Kobayashi's selective route exchange, and commits.
func (w *Workspace) Graft(donor *fleet.Snapshot) {
	f := w.Fleet
	var novel []int32
	donorOf := slices.Repeat([]int32{-1}, int(f.Net.Rides))
	for v, stops := range donor.Routes {
		for _, stop := range stops {
			donorOf[tour.RideOf(stop)] = int32(v)
		}
		if len(stops) > 0 {
			if r := f.RouteOf(tour.RideOf(stops[0])); r == nil || !slices.Equal(r.Stops(), stops) {
				novel = append(novel, int32(v))
			}
		}
	}
	if len(novel) == 0 {
		return
	}
	size, best := 1+w.rng.IntN(max(len(novel)/2, 1)), graft{strays: math.MaxInt}
	for range graftTries {
		if g := w.growGraft(donor, donorOf, novel[w.rng.IntN(len(novel))], size); g.strays < best.strays {
			best = g
		}
	}
	if w.transplant(donor, best); f.Settle(fleet.Bar{}) {
		w.takeUnassigned()
		w.shuffle()
		w.insertBatch(len(f.Used()), nil)
	}
}

// growGraft adds a route to each side in turn, always the one that leaves the fewest strays.
func (w *Workspace) growGraft(donor *fleet.Snapshot, donorOf []int32, first int32, size int) (g graft) {
	f := w.Fleet
	const taken = math.MinInt / 2
	// These count, by vehicle, the stops that its route shares with the other side.
	ours, theirs := make([]int, len(donor.Routes)), make([]int, len(donor.Routes))
	pick := func(shared []int, stops func(v int32) []int32) int32 {
		best, most := int32(-1), math.MinInt
		for v, n := range shared {
			if gain := 2*n - len(stops(int32(v))); n > 0 && gain > most {
				best, most = int32(v), gain
			}
		}
		if best >= 0 {
			g.strays, shared[best] = g.strays-most, taken
		}
		return best
	}
	theirs[first], g.strays = taken, len(donor.Routes[first])
	for in := first; in >= 0; in = pick(theirs, func(v int32) []int32 { return donor.Routes[v] }) {
		for _, stop := range donor.Routes[in] {
			if r := f.RouteOf(tour.RideOf(stop)); r != nil {
				ours[r.Vehicle()]++
			}
		}
		out := pick(ours, func(v int32) []int32 { return f.Route(v).Stops() })
		if out < 0 {
			break
		}
		if g.in, g.out = append(g.in, in), append(g.out, out); len(g.in) == size || g.strays == 0 {
			break
		}
		for _, stop := range f.Route(out).Stops() {
			if v := donorOf[tour.RideOf(stop)]; v >= 0 {
				theirs[v]++
			}
		}
	}
	f.Work += int64(4*len(donor.Routes)+200) * int64(len(g.in))
	return g
}

// transplant makes the exchange. The rides that would be served twice leave either the
// donor's routes or the others.
func (w *Workspace) transplant(donor *fleet.Snapshot, g graft) {
	f := w.Fleet
	for _, v := range g.out {
		f.Set(v, nil)
	}
	trimDonor := w.rng.IntN(2) == 0
	for _, v := range g.in {
		// A vehicle of the same kind can drive the route. Failing a free one, it displaces its own vehicle's.
		to := f.Vacant(f.Net.Vehicles[v].Kind)
		if to < 0 {
			to = v
			f.Set(to, nil)
		}
		w.begin()
		w.stops = w.stops[:0]
		for _, stop := range donor.Routes[v] {
			if !trimDonor || f.RouteOf(tour.RideOf(stop)) == nil {
				w.stops = append(w.stops, stop)
				w.take(tour.RideOf(stop))
			}
		}
		f.Remove(w.rides)
		f.Set(to, w.stops)
	}
}
