package capacitated

import (
	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/operator"
)

// The opening gives each operator this many calls, within this share of the budget.
const (
	openingCalls = 32
	openingShare = 0.003
)

// annealing is the state of a worker that has finished squeezing.
type annealing struct {
	from float64 // the progress at which it began
	// The cost at that moment, and what a ride or a vehicle is taken to be worth,
	// turn scores into the percentages of an [Outcome].
	cost, ride, vehicle float64
}

// value returns a score as a percentage of the cost when annealing began.
func (a *annealing) value(s *fleet.Score) float64 {
	return 100 * (float64(s.Cost) + a.ride*float64(s.Unassigned) + a.vehicle*float64(s.Vehicles)) / a.cost
}

// elapsed returns how far annealing has run, from 0 to 1.
func (a *annealing) elapsed(progress float64) float64 { return (progress - a.from) / (1 - a.from) }

// meanLeg returns the cost of an average leg in the best plan, with its share of the
// surcharges but not of fixed costs, which few changes touch.
func (w *worker) meanLeg() float64 {
	record := w.leader()
	cost, legs := record.Score.Cost, 0
	for v, stops := range record.Routes {
		if vehicle := &w.fleet.Net.Vehicles[v]; len(stops) > 0 || vehicle.Engaged {
			cost, legs = cost-vehicle.FixedCost, legs+len(stops)+1
		}
	}
	return float64(max(cost, 1)) / float64(max(legs, 1))
}

// open begins annealing with a short descent by every operator in turn. It takes
// the cheap gains that a first plan leaves, whatever the policy would choose.
func (w *worker) open() {
	for op, enabled := range w.method.enabled {
		until := min(w.meter.progress+openingShare, 1)
		for calls := 0; enabled && w.applies(op) && calls < openingCalls && w.meter.progress < until; calls++ {
			w.call(op, operator.Call{Bar: w.bar(hardFine, 0), Strength: 3})
		}
	}
	if w.method.hops() && w.applies(hopOp) {
		w.strategy = newRace(w)
	} else {
		w.strategy = newPopulation(w)
	}
	w.fines.updated = w.meter.iterations
	cost := max(float64(w.best.Score.Cost), 1)
	w.annealing = annealing{
		from: w.meter.progress, cost: cost,
		ride: 2 * cost / float64(max(w.fleet.Served(), 1)), vehicle: cost / float64(max(len(w.fleet.Used()), 1)),
	}
}

// applies reports whether an operator could change the current plan.
func (w *worker) applies(op int) bool {
	applies := operator.All[op].Applies
	return applies == nil || applies(w.fleet)
}

// allowance draws how much worse a change may make the plan. Drawing it first is the
// Metropolis rule, in a form that operators can prune by.
func (w *worker) allowance(temperature float64) int64 {
	return 1 + int64(min(temperature*w.rng.ExpFloat64(), hardFine))
}

// call runs an operator once, and keeps its change if that passes the bar.
func (w *worker) call(op int, c operator.Call) {
	before := *w.fleet.Score()
	operator.All[op].Call(w.space, c)
	w.fleet.Settle(c.Bar)
	w.count(op, w.fleet.Score().Less(&before))
}
