package operator

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// naive swaps two stops drawn at random, and wastes the call if that would put a
// drop-off before its pickup. It is the paper's baseline for the other operators.
func naive(w *Workspace, c Call) { w.explore(c, offerNaive) }

func offerNaive(w *Workspace, r *tour.Route, i int) {
	j := 1 + w.rng.IntN(r.Len()-2)
	i, j = min(i, j), max(i, j)
	passesMate := func(k int) bool {
		mate := r.Position(tour.Mate(r.At(k)))
		return i <= mate && mate <= j
	}
	if i != j && !passesMate(i) && !passesMate(j) {
		w.offerExchange(r, i, i+1, j, j+1)
	}
}
