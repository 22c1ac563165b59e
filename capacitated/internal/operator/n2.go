package operator

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// n2 swaps a drop-off with a later pickup. The drop-off gets later and the pickup
// earlier, so neither can pass its mate.
func n2(w *Workspace, c Call) { w.explore(c, offerN2) }

func offerN2(w *Workspace, r *tour.Route, i int) {
	first, end := across(r, i)
	for j := first; j < end; j++ {
		if tour.IsPickup(r.At(j)) != tour.IsPickup(r.At(i)) {
			w.offerExchange(r, i, i+1, j, j+1)
		}
	}
}

// across returns the positions that the stop at i can move to without passing its
// mate: those before a pickup, or those after a drop-off.
func across(r *tour.Route, i int) (first, end int) {
	if tour.IsPickup(r.At(i)) {
		return 1, i
	}
	return i + 1, r.Len() - 1
}
