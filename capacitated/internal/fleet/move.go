package fleet

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// Move rearranges one route, or two. For one, its second splice is empty.
type Move [2]tour.Splice

// Delta returns the change in cost that the move would make.
func (m *Move) Delta() int64 { return m[0].Delta() + m[1].Delta() }

// Feasible reports whether the routes would keep their windows and capacities.
func (m *Move) Feasible() bool { return m[0].Feasible() && m[1].Feasible() }

// Apply makes the move.
func (f *Fleet) Apply(m *Move) {
	// Each splice may read both routes, so neither changes until both are read.
	for i := range m {
		f.scratch[i] = m[i].AppendStops(f.scratch[i][:0])
	}
	for i := range m {
		if r := m[i].Route(); r != nil {
			f.before(r)
			r.Set(f.scratch[i])
			f.after(r)
			f.assignAll(r, r.Vehicle())
			f.Work += workPerLeg * int64(r.Len())
		}
	}
}
