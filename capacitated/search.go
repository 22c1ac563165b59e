package capacitated

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/operator"
	"github.com/tandem-dispatch/tandem/dispatch"
)

// rounds is how often threads meet to share their plans. They meet at fixed shares
// of the budget, not when one has news, which keeps a search repeatable.
const rounds = 16

// search runs the workers, one to a thread.
type search struct {
	in       *instance
	method   *method
	budget   budget
	workers  []*worker
	warnings []dispatch.Finding
}

func newSearch(in *instance, m *method, b budget) *search {
	s := &search{in: in, method: m, budget: b}
	neighbours := operator.NewNeighbours(in.Net)
	for thread := range m.threads {
		s.workers = append(s.workers, newWorker(in, m, neighbours, thread))
	}
	return s
}

// run returns the best stops found for each vehicle.
func (s *search) run(ctx context.Context) [][]int32 {
	first := s.workers[0]
	s.warnings = s.in.construct(first.space, s.method.paperConstruction)
	first.fleet.Save(&first.best)
	if s.in.Net.Rides == 0 {
		return first.best.Routes
	}
	for thread, w := range s.workers {
		w.begin(ctx, &first.best, s.budget.meter(thread, len(s.workers)))
	}
	if first.meter.clock >= 1 {
		s.warnings = append(s.warnings, dispatch.Finding{
			Path: "options.time_limit_ms", Message: "the time ran out before the search began, so this is the first plan, unimproved",
		})
	}
	if len(s.workers) == 1 {
		first.advance(ctx, 1)
		return first.record().Routes
	}
	for round := 1; round <= rounds; round++ {
		var running sync.WaitGroup
		for _, w := range s.workers {
			running.Go(func() { w.advance(ctx, float64(round)/rounds) })
		}
		running.Wait()
		if round < rounds && ctx.Err() == nil {
			s.exchange()
		}
	}
	return s.record().Routes
}

// record returns the best plan that any worker has found.
func (s *search) record() *fleet.Snapshot {
	return slices.MinFunc(s.workers, func(a, b *worker) int { return a.record().Score.Compare(&b.record().Score) }).record()
}

// exchange spreads a smaller fleet to every worker, and the best current plan to
// those in their final heat.
func (s *search) exchange() {
	record := s.record()
	var ahead *worker
	for _, w := range s.workers {
		if record.Score.Outranks(&w.best.Score) {
			w.restart(record)
		}
		if w.race.final() && (ahead == nil || w.fleet.Score().Less(ahead.fleet.Score())) {
			ahead = w
		}
	}
	for _, w := range s.workers {
		if w.race.final() && w != ahead {
			w.fleet.Adopt(ahead.fleet)
		}
	}
}

// report adds the account of the search to the plan.
func (s *search) report(plan *dispatch.Plan) {
	account := dispatch.Search{Policy: s.method.policy.Name(), Operators: map[string]dispatch.OperatorCount{}}
	plan.Warnings = append(plan.Warnings, s.warnings...)
	var failure error
	for _, w := range s.workers {
		account.Decisions += w.pilot.decisions
		account.Iterations += w.meter.iterations
		if w.pilot.failure != nil {
			failure = w.pilot.failure
		}
		for i, count := range w.counts {
			if name := operator.All[i].Name; s.method.enabled[i] {
				sum := account.Operators[name]
				account.Operators[name] = dispatch.OperatorCount{Calls: sum.Calls + count.Calls, Improved: sum.Improved + count.Improved}
			}
		}
	}
	if failure != nil {
		plan.Warnings = append(plan.Warnings, dispatch.Finding{
			Path:    "options.policy",
			Message: fmt.Sprintf("the %s policy failed, so the adaptive one took over: %v", account.Policy, failure),
		})
		account.Policy = Adaptive().Name()
	}
	plan.Search = account
}
