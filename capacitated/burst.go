package capacitated

import "github.com/tandem-dispatch/tandem/capacitated/internal/operator"

const (
	// bursts is how many decisions a search makes, unless that leaves a burst less work
	// or fewer calls than these, which would spend too much of the time on deciding.
	bursts        = 256
	minBurstWork  = 1_000_000
	minBurstCalls = 8
	// polishedHeat multiplies the temperature for an operator that polishes.
	polishedHeat = 10
)

// burst lets the policy choose an action, and calls it many times. It reports
// false if no action can apply.
func (w *worker) burst(until float64) bool {
	a, m, f := &w.annealing, &w.meter, w.fleet
	action, ok := w.pilot.choose(w)
	if !ok {
		return false
	}
	op, strength := operatorIndex(action.Operator), min(max(action.Strength, 1), maxStrength)
	meanLeg, record, lowest := w.meanLeg(), w.leader().Score, *f.Score()
	scale := action.Temperature * meanLeg
	if operator.All[op].Polishes {
		scale *= polishedHeat
	}

	var outcome Outcome
	var temperature float64
	for limit, refreshAt := w.burstLimit(), f.Work; m.progress < until && !limit.reached(w); {
		if m.progress >= w.heat.until {
			w.strategy.next(w)
			if refreshAt, lowest = f.Work, *f.Score(); !w.busy() {
				break
			}
		}
		if f.Work >= refreshAt {
			w.melt()
			w.updateFines(meanLeg)
			refreshAt, temperature = f.Work+workBetweenLooks, scale*w.heat.temperature(m.progress)
		}
		w.call(op, operator.Call{Bar: w.bar(w.fines.fine, w.allowance(temperature)), Strength: strength})
		if score := f.Score(); score.Less(&lowest) {
			outcome.Descent += max(a.value(&lowest)-a.value(score), 0)
			lowest = *score
		}
	}
	outcome.BestGain = max(a.value(&record)-a.value(&w.leader().Score), 0)
	w.pilot.learn(outcome, a.value(f.Score()))
	return true
}

// burstLimit is where a burst ends: at a progress or a number of iterations, whichever
// comes first, but not before the minimums. So a cheap operator, which soon finds what
// it can, gets about as many calls as a dear one and far less time.
type burstLimit struct {
	progress               float64
	iterations             int64
	minWork, minIterations int64
}

func (w *worker) burstLimit() burstLimit {
	m, share := &w.meter, (1-w.annealing.from)/bursts
	limit := burstLimit{
		progress: m.progress + share, iterations: m.iterations + int64(2*share*m.expectedWork()/workPerIteration),
		minWork: w.fleet.Work + minBurstWork, minIterations: m.iterations + minBurstCalls,
	}
	if m.limit.iterations > 0 && !m.limit.byClock { // or one burst of a cheap operator could use them all
		limit.minWork = 0
	}
	return limit
}

func (l *burstLimit) reached(w *worker) bool {
	m := &w.meter
	return (m.progress >= l.progress || m.iterations >= l.iterations) && w.fleet.Work >= l.minWork && m.iterations >= l.minIterations
}
