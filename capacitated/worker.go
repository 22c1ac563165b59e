package capacitated

import (
	"math/rand/v2"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/near"
	"github.com/tandem-dispatch/tandem/capacitated/internal/operator"
	"github.com/tandem-dispatch/tandem/dispatch"
)

// worker is one thread of a search. It squeezes while that pays, then anneals.
type worker struct {
	method *method
	rng    *rand.Rand
	fleet  *fleet.Fleet
	space  *operator.Workspace
	best   fleet.Snapshot // of the current heat
	record fleet.Snapshot // of the heats before; without routes if there were none
	meter  meter
	stuck  bool                     // whether no action could apply
	counts []dispatch.OperatorCount // by operator

	squeezing *squeezing // nil once that is over
	annealing annealing
	heat      heat
	fines     fines
	strategy  strategy // nil until annealing begins
	pilot     pilot
}

func newWorker(in *instance, m *method, neighbours *near.Lists, thread int) *worker {
	rng := rand.New(rand.NewPCG(m.seed, uint64(thread)))
	f := fleet.New(in.Net, in.problem.Objective.FewestVehicles, rng)
	return &worker{
		method: m, rng: rng, fleet: f, space: operator.NewWorkspace(f, neighbours, rng),
		counts: make([]dispatch.OperatorCount, len(operator.All)),
		pilot:  newPilot(m, rng),
	}
}

// begin readies the worker to search from the first plan.
func (w *worker) begin(first *fleet.Snapshot, firstPlanWork int64, m meter) {
	w.meter, w.space.Proceed = m, w.proceed
	w.restart(first)
	w.fleet.Work = 0
	w.meter.update(0)
	if w.method.enabled[stringsOp] {
		w.triage(firstPlanWork)
		w.squeezing = &squeezing{}
		w.nextSqueeze()
	}
}

// restart takes up a plan that is at least as good as the worker's best.
func (w *worker) restart(plan *fleet.Snapshot) {
	w.fleet.Restore(plan)
	w.fleet.Save(&w.best)
	if w.squeezing != nil {
		w.nextSqueeze()
	}
}

// proceed reports whether any budget is left. Long steps ask it often.
func (w *worker) proceed() bool {
	w.meter.update(w.fleet.Work)
	return w.busy()
}

func (w *worker) busy() bool { return w.meter.progress < 1 }

// final reports whether the worker anneals one plan for the rest of the budget.
func (w *worker) final() bool { return w.strategy != nil && w.strategy.final() }

// advance searches until a share of the budget is spent.
func (w *worker) advance(until float64) {
	for w.squeezing != nil && w.meter.progress < until {
		w.squeeze()
	}
	if w.meter.progress < until && w.strategy == nil {
		w.open()
	}
	for w.stuck = false; !w.stuck && w.meter.progress < until; {
		w.stuck = !w.burst(until)
	}
}

// leader returns the best plan that the worker has seen.
func (w *worker) leader() *fleet.Snapshot {
	if w.record.Routes != nil && w.record.Score.Less(&w.best.Score) {
		return &w.record
	}
	return &w.best
}

func (w *worker) keepBest() {
	if w.fleet.Score().Less(&w.best.Score) {
		w.fleet.Save(&w.best)
	}
}

func (w *worker) keepRecord() {
	if w.leader() == &w.best {
		w.record = w.best.Clone()
	}
}

// count books one operator call.
func (w *worker) count(op int, improved bool) {
	const workPerCall = 400
	w.fleet.Work += workPerCall
	w.meter.iterations++
	w.counts[op].Calls++
	if improved {
		w.counts[op].Improved++
	}
	w.keepBest()
	w.meter.update(w.fleet.Work)
}
