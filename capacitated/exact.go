package capacitated

import (
	"context"
	"math"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated/internal/exact"
	"github.com/tandem-dispatch/tandem/capacitated/internal/rules"
	"github.com/tandem-dispatch/tandem/dispatch"
)

// If a proof cannot finish, it leaves the search this share of its time, up to these milliseconds.
const (
	fallbackShare = 0.25
	fallbackMS    = 5
)

// proof is an instance that can be solved exactly. Its network has every ride.
type proof struct {
	instance
	exact *exact.Problem
	judge *rules.Judge
}

// newProof returns nil if the options ask for a search, or if the problem needs one.
func (in *instance) newProof() *proof {
	if o := &in.problem.Options; o.Policy != "" || o.Model != "" || len(o.Operators) > 0 || o.Construction != "" {
		return nil
	}
	problem, whole := in.book.Exact()
	if problem == nil {
		return nil
	}
	p := &proof{instance: *in, exact: problem, judge: in.book.NewJudge()}
	p.Relaxation = whole
	return p
}

// run returns the vehicle's whole route, and false if it could not prove one the best.
func (p *proof) run(ctx context.Context, began time.Time) (route []int32, proven bool) {
	elapsedMS := func() float64 { return float64(time.Since(began)) / float64(time.Millisecond) }
	stopMS := math.Inf(1)
	if limit := p.problem.Options.TimeLimitMS; limit > 0 {
		stopMS = limit - min(fallbackShare*(limit-elapsedMS()), fallbackMS)
	}
	route, proven = exact.Solve(p.exact, func() bool { return ctx.Err() != nil || elapsedMS() > stopMS })
	// A judge adds up loads in the route's order, so rounding could make it disagree.
	return route, proven && p.allows(route)
}

func (p *proof) allows(route []int32) bool { return len(route) == 0 || !p.judge.Try(0, route).Broken() }

// plan writes out the best route. A warm start that is as good stays, so that no driver
// is given a new order for nothing.
func (p *proof) plan(route []int32) (*dispatch.Plan, error) {
	listed, whole := p.WarmStart(0)
	current := p.Route(nil, 0, listed)
	allowed := p.allows(current)
	if allowed && !p.exact.Better(route, current) {
		route = current
	}
	plan, err := p.instance.plan([][]int32{p.Open(0, route)})
	if err != nil {
		return nil, err
	}
	if len(p.problem.Vehicles[0].Route) > 0 && (!allowed || !whole) {
		plan.Warnings = append(plan.Warnings, staleRoute(0))
	}
	plan.Summary.Optimal = true
	plan.Search = dispatch.Search{Policy: "exact", Operators: map[string]dispatch.OperatorCount{}}
	return plan, nil
}
