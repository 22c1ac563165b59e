package operator

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// n1 swaps two stops of one block.
func n1(w *Workspace, c Call) { w.explore(c, offerN1) }

func offerN1(w *Workspace, r *tour.Route, i int) {
	first, end := r.Block(i)
	for j := first; j < end; j++ {
		if j != i {
			w.offerExchange(r, i, i+1, j, j+1)
		}
	}
}
