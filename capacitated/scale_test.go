package capacitated_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
)

func warns(plan *dispatch.Plan, words string) bool {
	return slices.ContainsFunc(plan.Warnings, func(f dispatch.Finding) bool { return strings.Contains(f.Message, words) })
}

func TestAFirstPlanWithNoTimeIsHastyButWhole(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, p := range []*dispatch.Problem{bare(600, 1, inACity(rng)), cityProblem(rng, 600, 300)} {
		p.Options.Iterations = 1
		careful := solve(t, p, nil)
		p.Options.TimeLimitMS = 10
		hasty := solveWith(t, p, capacitated.Settings{Elapsed: time.Minute})
		if len(hasty.Unassigned) > len(careful.Unassigned) || hasty.Summary.Cost <= careful.Summary.Cost || !warns(hasty, "the time ran out") {
			t.Errorf("in haste %+v with %d unassigned and %v; with care %+v with %d",
				hasty.Summary, len(hasty.Unassigned), hasty.Warnings, careful.Summary, len(careful.Unassigned))
		}
	}
}

func TestCancellingStopsTheFirstPlan(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, construction := range []string{"cheapest", "paper"} {
		p := cityProblem(rand.New(rand.NewPCG(2, 2)), 8000, 400)
		p.Options.Construction = construction
		plan, err := capacitated.Solve(ctx, p, capacitated.Settings{})
		if err != nil || len(plan.Routes) == 0 || len(plan.Unassigned) == 0 || !warns(plan, "before it had tried every ride") {
			t.Errorf("%s: got %d unassigned, %v, %v", construction, len(plan.Unassigned), plan.Warnings, err)
		}
	}
}

// Large problems take the paths that small ones never do: shortlists, and routes split among threads.
func TestThreadsShareALargePlan(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for trial := range 6 {
		p := cityProblem(rng, 500, []int{40, 200}[trial%2])
		if trial >= 2 {
			addRules(rng, p)
		}
		run := func(threads int, iterations int64) *dispatch.Plan {
			p.Options = dispatch.Options{Threads: threads, Iterations: iterations}
			return solve(t, p, nil)
		}
		first, shared := run(1, 1), run(2+trial%2, 3000)
		if again := run(2+trial%2, 3000); order(again) != order(shared) || shared.Search.Iterations != 3000 {
			t.Errorf("trial %d: %d iterations, and a second run cost %v, not %v", trial, shared.Search.Iterations, again.Summary.Cost, shared.Summary.Cost)
		}
		if trial < 2 && len(shared.Unassigned) >= len(first.Unassigned) && shared.Summary.Cost >= first.Summary.Cost {
			t.Errorf("trial %d: from %+v to %+v", trial, first.Summary, shared.Summary)
		}
	}
}

// A budget that is large for the problem brings in founders, grafts and assemblies.
func TestPopulationsKeepEveryRule(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for trial := range 60 {
		p := randomProblem(rng, 8+rng.IntN(12), 3+rng.IntN(6))
		if trial%3 > 0 {
			addRules(rng, p)
		}
		p.Options = dispatch.Options{Threads: 1 + trial%2}
		solveWith(t, p, capacitated.Settings{Policy: capacitated.Adaptive(), Effort: 50 * time.Millisecond})
	}
}

func TestALongRouteWithRideLimitsHasRoomForEveryRide(t *testing.T) {
	p := bare(300, 1, inACity(rand.New(rand.NewPCG(5, 5))))
	for i := range p.Rides {
		p.Rides[i].MaxRideTime = new(3600.0)
	}
	p.Options.Iterations = 1
	if plan := solve(t, p, nil); len(plan.Unassigned) > 0 {
		t.Errorf("%d rides are unassigned, such as %+v", len(plan.Unassigned), plan.Unassigned[0])
	}
}

func TestAFleetFarTooSmallTakesTheShortRides(t *testing.T) {
	p := cityProblem(rand.New(rand.NewPCG(6, 6)), 3000, 5)
	p.Options.Iterations = 1
	first := solve(t, p, nil)
	p.Options.Iterations = 0
	// A policy that only swaps stops leaves the choice of rides to the triage.
	triaged := solveWith(t, p, capacitated.Settings{Policy: always(capacitated.Action{Operator: "N1"}, func(*capacitated.Observation) {}), Effort: 100 * time.Millisecond})
	if before, after := len(p.Rides)-len(first.Unassigned), len(p.Rides)-len(triaged.Unassigned); after < 3*before/2 {
		t.Errorf("%d rides are served, against %d in the first plan", after, before)
	}
}

func TestAFleetFarTooSmallStillGainsWithPriorities(t *testing.T) {
	p := cityProblem(rand.New(rand.NewPCG(7, 7)), 200, 5)
	for i := range p.Rides {
		p.Rides[i].Priority = int64(i % 3)
	}
	missed := func(iterations int64) (top int) {
		p.Options.Iterations = iterations
		for _, u := range solve(t, p, nil).Unassigned {
			if i := slices.IndexFunc(p.Rides, func(r dispatch.Ride) bool { return r.ID == u.Ride }); p.Rides[i].Priority == 2 {
				top++
			}
		}
		return top
	}
	if first, last := missed(1), missed(20_000); 3*last > 2*first {
		t.Errorf("%d rides of the top priority are left out, against %d in the first plan", last, first)
	}
}
