// Package capacitated is the solver: a problem goes in, and a checked plan comes out.
//
// It builds a first plan, squeezes rides into fewer vehicles where that matters, and
// then anneals, with a [Policy] choosing the operator for each burst of calls. One vehicle
// with a few rides gets an exact plan instead.
package capacitated

import (
	"context"
	"fmt"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// Version changes whenever the same problem, options and policy may give another
// plan, so that caches can tell.
const Version = "4"

// Settings holds what a search needs beyond the problem and its options.
type Settings struct {
	// Policy stands in for the options Policy and Model, which the caller resolves.
	// With one, the search always runs, even where an exact plan could be had.
	Policy Policy
	// DefaultPolicy is called if Policy is nil and the problem needs a search, so that
	// an exact plan does not wait for a model to load. If nil, the policy is [Adaptive].
	DefaultPolicy func() (Policy, error)
	// Elapsed is how much of the time limit was spent before the call.
	Elapsed time.Duration
	// Effort limits each thread to the work that takes about this long. Work is counted,
	// not timed, so the search repeats exactly and a slow operator still pays its way.
	Effort time.Duration
}

// Solve plans a problem. A mistake in the problem is a [*dispatch.InputError]. If ctx
// ends first, Solve returns the best plan so far, with a warning.
func Solve(ctx context.Context, problem *dispatch.Problem, settings Settings) (*dispatch.Plan, error) {
	began := time.Now().Add(-settings.Elapsed)
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	in, err := compile(problem)
	if err != nil {
		return nil, err
	}
	plan, err := in.solve(ctx, began, settings)
	if err != nil {
		return nil, err
	}
	plan.Warnings = append(problem.Doubts(), plan.Warnings...)
	if broken := dispatch.Check(problem, plan); len(broken) > 0 {
		return nil, fmt.Errorf("the search made a plan that fails its check, which is a bug: %s", broken[0])
	}
	plan.Search.ElapsedMS = time.Since(began).Milliseconds()
	return plan, nil
}

// solve returns an exact plan if it may and can, and otherwise that of a search.
func (in *instance) solve(ctx context.Context, began time.Time, settings Settings) (*dispatch.Plan, error) {
	if settings.Policy != nil {
		return in.search(ctx, began, settings)
	}
	if proof := in.newProof(); proof != nil {
		if route, proven := proof.run(ctx, began); proven {
			return proof.plan(route)
		}
		// The time that is left may be too short to load a model.
		return in.search(ctx, began, settings)
	}
	if settings.DefaultPolicy != nil {
		var err error
		if settings.Policy, err = settings.DefaultPolicy(); err != nil {
			return nil, err
		}
	}
	return in.search(ctx, began, settings)
}

func (in *instance) search(ctx context.Context, began time.Time, settings Settings) (*dispatch.Plan, error) {
	method, err := newMethod(in.problem.Options, settings.Policy)
	if err != nil {
		return nil, err
	}
	s := newSearch(in, method, newBudget(ctx, in, began, settings.Effort))
	plan, err := in.plan(s.run())
	if err != nil {
		return nil, err
	}
	s.report(plan)
	if ctx.Err() != nil {
		plan.Warnings = append(plan.Warnings, dispatch.Finding{Message: "the search was stopped early; this is the best plan so far"})
	}
	return plan, nil
}
