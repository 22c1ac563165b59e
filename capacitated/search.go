package capacitated

import (
	"fmt"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated/internal/near"
	"github.com/tandem-dispatch/tandem/capacitated/internal/operator"
	"github.com/tandem-dispatch/tandem/dispatch"
)

// search runs the workers, one to a thread.
type search struct {
	in         *instance
	method     *method
	budget     budget
	neighbours *near.Lists
	workers    []*worker
	split      *split // nil while the workers search apart
	warnings   []dispatch.Finding
}

func newSearch(in *instance, m *method, b budget) *search {
	s := &search{in: in, method: m, budget: b, neighbours: near.NewLists(in.Net)}
	s.workers = []*worker{newWorker(in, m, s.neighbours, 0)}
	return s
}

// run returns the best stops found for each vehicle.
func (s *search) run() [][]int32 {
	first := s.workers[0]
	p := pacer{budget: s.budget, fleet: first.fleet, began: time.Now()}
	s.warnings = s.in.construct(first.space, s.method.paperConstruction, &p)
	s.warnings = append(s.warnings, p.warnings()...)
	first.fleet.Save(&first.best)
	if s.in.Net.Rides == 0 || s.budget.over() {
		return first.best.Routes
	}
	s.hire()
	plan, work := first.best.Clone(), first.fleet.Work
	s.together(func(thread int, w *worker) { w.begin(&plan, work, s.budget.meter(thread, len(s.workers))) })
	if len(s.workers) > 1 {
		return s.runThreads().Routes
	}
	first.advance(1)
	return first.leader().Routes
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
	if s.workers[0].stuck && account.Decisions == 0 {
		plan.Warnings = append(plan.Warnings, dispatch.Finding{
			Path: "options.operators", Message: "none of them applies to this problem, so this is the first plan, unimproved",
		})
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
