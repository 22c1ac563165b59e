package operator

import (
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// n3 swaps two rides of one route: pickup for pickup, and drop-off for drop-off.
func n3(w *Workspace, c Call) { w.explore(c, offerN3) }

func offerN3(w *Workspace, r *tour.Route, i int) {
	a := locate(r, r.At(i))
	for j := 1; j < r.Len()-1; j++ {
		if stop := r.At(j); j == a.pickup || stop != w.Fleet.Net.Present(tour.Pickup(tour.RideOf(stop))) {
			continue
		}
		b := locate(r, r.At(j))
		if a.single() != b.single() {
			continue
		}
		swaps := [...]substitution{{a.pickup, b.pickup}, {a.dropoff, b.dropoff}, {b.pickup, a.pickup}, {b.dropoff, a.dropoff}}
		slices.SortFunc(swaps[:], func(x, y substitution) int { return x.position - y.position })
		substitute(&w.move[0], r, r, swaps[:])
		w.offer()
	}
}

// positions is where a ride's stops are on its route. A one-ended ride has both at its one stop.
type positions struct{ pickup, dropoff int }

func (p positions) single() bool { return p.pickup == p.dropoff }

// locate returns the positions of the ride that a stop belongs to.
func locate(r *tour.Route, stop int32) positions {
	net, ride := r.Network(), tour.RideOf(stop)
	return positions{r.Position(net.Present(tour.Pickup(ride))), r.Position(net.Present(tour.Dropoff(ride)))}
}

// substitution gives a position the stop at another, source.
type substitution struct{ position, source int }

// substitute makes s the route r with stops taken from donor. The substitutions
// must be in order of position.
func substitute(s *tour.Splice, r, donor *tour.Route, substitutions []substitution) {
	s.Reset()
	next := 0
	for _, sub := range slices.Compact(substitutions) {
		s.Add(r, next, sub.position)
		s.Add(donor, sub.source, sub.source+1)
		next = sub.position + 1
	}
	s.Add(r, next, r.Len())
}
