package operator

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// crossPartners is how many of the nearest stops n3Cross takes a second ride from.
const crossPartners = 24

// n3Cross is N3 across vehicles: two rides take each other's places, if both
// vehicles have the room and the time.
func n3Cross(w *Workspace, c Call) { w.explore(c, offerN3Cross) }

func offerN3Cross(w *Workspace, r *tour.Route, i int) {
	a := locate(r, r.At(i))
	near := w.neighbours.Of(r.At(i))
	for _, stop := range near[:min(len(near), crossPartners)] {
		other := w.Fleet.RouteOf(tour.RideOf(stop))
		if other == nil || other == r {
			continue
		}
		b := locate(other, stop)
		if a.single() != b.single() {
			continue
		}
		substitute(&w.move[0], r, other, []substitution{{a.pickup, b.pickup}, {a.dropoff, b.dropoff}})
		substitute(&w.move[1], other, r, []substitution{{b.pickup, a.pickup}, {b.dropoff, a.dropoff}})
		w.offer()
	}
}
