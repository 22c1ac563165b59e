package operator

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// b2 exchanges a block of drop-offs with a later block of pickups.
func b2(w *Workspace, c Call) { w.explore(c, offerB2) }

func offerB2(w *Workspace, r *tour.Route, i int) {
	a, b := r.Block(i)
	first, end := across(r, i)
	for first < end {
		c, d := r.Block(first)
		if tour.IsPickup(r.At(c)) != tour.IsPickup(r.At(i)) {
			w.offerExchange(r, a, b, c, d)
		}
		first = d
	}
}
