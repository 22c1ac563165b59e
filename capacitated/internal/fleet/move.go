package fleet

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// Move rearranges one route, or two. For one, its second splice is empty.
type Move [2]tour.Splice

// Price returns the change in cost that a move would make, if it keeps the rules and
// that is less than limit.
func (f *Fleet) Price(m *Move, limit int64) (delta int64, ok bool) {
	f.Work += workPerPiece * int64(m[0].Pieces()+m[1].Pieces())
	delta = m[0].Delta() + m[1].Delta() - m[0].Surcharge() - m[1].Surcharge()
	if delta >= limit || !m[0].Feasible() || !m[1].Feasible() {
		return 0, false
	}
	for i := range m {
		if r := m[i].Route(); r != nil {
			f.countPricing(r)
		}
		surcharge, ok := m[i].Price(f.scratch[i])
		if delta += surcharge; !ok {
			return 0, false
		}
	}
	return delta, delta < limit
}

// Apply makes the move.
func (f *Fleet) Apply(m *Move) {
	// Each splice may read both routes, so neither changes until both are read.
	for i := range m {
		f.scratch[i] = m[i].AppendStops(f.scratch[i][:0])
	}
	for i := range m {
		if r := m[i].Route(); r != nil {
			f.Reorder(r.Vehicle(), f.scratch[i])
			f.assignAll(r, r.Vehicle())
		}
	}
}
