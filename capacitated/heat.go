package capacitated

import (
	"math"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
)

// strategy divides a worker's annealing into heats.
type strategy interface {
	// next ends the worker's heat, and gives it another and a plan to start from.
	next(w *worker)
	// final reports whether the current heat lasts to the end of the budget.
	final() bool
	// welcome offers the best plan of all threads.
	welcome(plan *fleet.Snapshot)
}

// heat is one anneal, from one progress to another. Temperatures are in mean legs.
type heat struct {
	from, until float64
	hot, cold   float64
	// melting is set until the heat has moved away from a plan that it must not end with.
	melting bool
}

const meltShare = 0.25

// elapsed returns how far the heat has run, from 0 to 1.
func (h *heat) elapsed(progress float64) float64 {
	return min((progress-h.from)/max(h.until-h.from, 1e-12), 1)
}

func (h *heat) temperature(progress float64) float64 {
	return h.hot * math.Pow(h.cold/h.hot, h.elapsed(progress))
}

// melt makes the heat forget the plan that it began with, once it is well under way.
func (w *worker) melt() {
	if w.heat.melting && w.heat.elapsed(w.meter.progress) > meltShare {
		w.heat.melting = false
		w.keepRecord()
		w.fleet.Save(&w.best)
	}
}
