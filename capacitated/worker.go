package capacitated

import (
	"context"
	"math/rand/v2"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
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
	meter  meter
	counts []dispatch.OperatorCount // by operator

	squeezer   *operator.Squeezer // nil once squeezing is over
	squeezedAt float64            // the progress at which squeezing last succeeded

	annealing annealing
	race      race
	pilot     pilot
}

func newWorker(in *instance, m *method, neighbours *operator.Neighbours, thread int) *worker {
	rng := rand.New(rand.NewPCG(m.seed, uint64(thread)))
	f := fleet.New(in.Net, in.problem.Objective.FewestVehicles, rng)
	return &worker{
		method: m, rng: rng, fleet: f, space: operator.NewWorkspace(f, neighbours, rng),
		counts: make([]dispatch.OperatorCount, len(operator.All)),
		pilot:  newPilot(m, rng),
	}
}

// begin readies the worker to search from the first plan.
func (w *worker) begin(ctx context.Context, first *fleet.Snapshot, m meter) {
	w.meter = m
	if w.method.ruins() {
		w.squeezer = operator.NewSqueezer(w.space)
	}
	w.restart(first)
	w.fleet.Work = 0
	w.meter.update(ctx, 0)
}

// restart takes up a plan that is at least as good as the worker's best.
func (w *worker) restart(plan *fleet.Snapshot) {
	w.fleet.Restore(plan)
	w.fleet.Save(&w.best)
	if w.squeezer != nil {
		w.nextSqueeze()
	}
}

// advance searches until a share of the budget is spent.
func (w *worker) advance(ctx context.Context, until float64) {
	for w.squeezer != nil && w.meter.progress < until {
		w.squeeze(ctx)
	}
	if w.meter.progress < until && !w.annealing.begun {
		w.open(ctx)
	}
	for applies := true; applies && w.meter.progress < until; {
		applies = w.burst(ctx, until)
	}
}

// count books one operator call. It reports whether the meter looked at the clock.
func (w *worker) count(ctx context.Context, op int, improved bool) bool {
	const workPerCall = 80
	w.fleet.Work += workPerCall
	w.meter.iterations++
	w.counts[op].Calls++
	if improved {
		w.counts[op].Improved++
	}
	if w.fleet.Score().Less(&w.best.Score) {
		w.fleet.Save(&w.best)
	}
	return w.meter.update(ctx, w.fleet.Work)
}
