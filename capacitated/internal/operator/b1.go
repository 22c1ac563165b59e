package operator

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// maxPart bounds the parts that b1 exchanges, or a long block would offer too many.
const maxPart = 4

// b1 exchanges two blocks of the same type, which are parts of one longer block.
func b1(w *Workspace, c Call) { w.explore(c, offerB1) }

// offerB1 offers the exchanges whose earlier part begins at a.
func offerB1(w *Workspace, r *tour.Route, a int) {
	_, end := r.Block(a)
	for b := a + 1; b < min(end, a+maxPart+1); b++ {
		for c := b; c < end; c++ {
			for d := c + 1; d <= min(end, c+maxPart); d++ {
				w.offerExchange(r, a, b, c, d)
			}
		}
	}
}
