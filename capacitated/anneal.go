package capacitated

import (
	"context"
	"math"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/operator"
)

// In each heat the temperature falls from hot to cold, in mean legs of the best plan.
// Windows and loads make legs long beside the gains that are left, so with them it ends colder.
const (
	hot                   = 2.5
	cold, coldConstrained = 0.2, 0.1
)

const (
	// bursts is how many decisions a search makes, unless that leaves a burst less work
	// or fewer calls than these, which would spend too much of the time on deciding.
	bursts        = 64
	minBurstWork  = 500_000
	minBurstCalls = 8
	// The opening gives each operator this many calls, within this share of the budget.
	openingCalls = 32
	openingShare = 0.005
)

// annealing is the state of a worker that has finished squeezing.
type annealing struct {
	begun bool
	fine  float64 // for each unassigned ride; see fine.go
	from  float64 // the progress at which it began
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
	record := w.record()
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
func (w *worker) open(ctx context.Context) {
	for op, enabled := range w.method.enabled {
		until := min(w.meter.progress+openingShare, 1)
		for calls := 0; enabled && w.applies(op) && calls < openingCalls && w.meter.progress < until; calls++ {
			w.call(ctx, op, operator.Call{Bar: w.bar(hardFine, 0), Strength: 3})
		}
	}
	w.race = newRace(w.entrants(), w.meter.progress)
	cost := max(float64(w.best.Score.Cost), 1)
	w.annealing = annealing{
		begun: true, fine: fineMax * w.meanLeg(), from: w.meter.progress, cost: cost,
		ride: 2 * cost / float64(max(w.fleet.Served(), 1)), vehicle: cost / float64(max(len(w.fleet.Used()), 1)),
	}
}

// applies reports whether an operator could change the current plan.
func (w *worker) applies(op int) bool {
	return len(w.fleet.Used()) >= operator.All[op].Routes && len(w.fleet.Net.Vehicles) >= operator.All[op].Vehicles
}

// burst lets the policy choose an action, and calls it many times. It reports
// false if no action can apply.
func (w *worker) burst(ctx context.Context, until float64) bool {
	a, m := &w.annealing, &w.meter
	action, ok := w.pilot.choose(w)
	if !ok {
		return false
	}
	op, strength := operatorIndex(action.Operator), min(max(action.Strength, 1), maxStrength)
	end, minWork, minCalls := m.progress+(1-a.from)/bursts, w.fleet.Work+minBurstWork, m.iterations+minBurstCalls
	if m.limit.iterations > 0 { // or one burst of a cheap operator could use them all
		minWork = 0
	}
	meanLeg, record, lowest := w.meanLeg(), w.record().Score, *w.fleet.Score()

	var outcome Outcome
	var temperature float64
	for refresh := true; m.progress < until && (m.progress < end || w.fleet.Work < minWork || m.iterations < minCalls); {
		if m.progress >= w.race.until && !w.race.final() {
			w.nextHeat()
			refresh, lowest = true, *w.fleet.Score()
		}
		if refresh {
			w.adjustFine(meanLeg)
			temperature = action.Temperature * meanLeg * w.temperature()
		}
		// Drawing the allowance first is the Metropolis rule, in a form that operators can prune by.
		allowance := 1 + int64(min(temperature*w.rng.ExpFloat64(), hardFine))
		refresh = w.call(ctx, op, operator.Call{Bar: w.bar(a.fine, allowance), Strength: strength})
		if score := w.fleet.Score(); score.Less(&lowest) {
			outcome.Descent += max(a.value(&lowest)-a.value(score), 0)
			lowest = *score
		}
	}
	outcome.BestGain = max(a.value(&record)-a.value(&w.record().Score), 0)
	w.pilot.learn(outcome, a.value(w.fleet.Score()))
	return true
}

// temperature returns the schedule's temperature, in mean legs.
func (w *worker) temperature() float64 {
	to := cold
	if w.fleet.Net.Constrained {
		to = coldConstrained
	}
	return hot * math.Pow(to/hot, w.race.elapsed(w.meter.progress))
}

// call runs an operator once, and keeps its change if that passes the bar. It
// reports whether the meter looked at the clock.
func (w *worker) call(ctx context.Context, op int, c operator.Call) bool {
	before := *w.fleet.Score()
	operator.All[op].Call(w.space, c)
	w.fleet.Settle(c.Bar)
	return w.count(ctx, op, w.fleet.Score().Less(&before))
}
