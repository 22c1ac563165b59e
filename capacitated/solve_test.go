package capacitated_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
)

func parse(t *testing.T, text string) *dispatch.Problem {
	t.Helper()
	p, err := dispatch.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// solve returns a search's plan, however small the problem. A nil policy is the adaptive one.
func solve(t testing.TB, p *dispatch.Problem, policy capacitated.Policy) *dispatch.Plan {
	t.Helper()
	if policy == nil {
		policy = capacitated.Adaptive()
	}
	return solveWith(t, p, capacitated.Settings{Policy: policy})
}

// solveWith returns a plan that has passed the checker.
func solveWith(t testing.TB, p *dispatch.Problem, settings capacitated.Settings) *dispatch.Plan {
	t.Helper()
	plan, err := capacitated.Solve(t.Context(), p, settings)
	if err != nil {
		text, _ := json.Marshal(p)
		t.Fatalf("%v\n%s", err, text)
	}
	if broken := dispatch.Check(p, plan); len(broken) > 0 {
		t.Fatal(broken)
	}
	return plan
}

// order writes a plan as "van: +a -a".
func order(plan *dispatch.Plan) string {
	var words []string
	for _, r := range plan.Routes {
		words = append(words, r.Vehicle+":")
		for _, s := range r.Stops {
			if sign, ok := map[dispatch.StopType]string{dispatch.Pickup: "+", dispatch.Dropoff: "-"}[s.Type]; ok {
				words = append(words, sign+s.Ride)
			}
		}
	}
	return strings.Join(words, " ")
}

func TestRandomProblemsGetValidPlans(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 600 {
		p := randomProblem(rng, 1+rng.IntN(30), 1+rng.IntN(5))
		if rng.IntN(3) > 0 {
			addRules(rng, p)
		}
		p.Options = dispatch.Options{Iterations: 300, Threads: 1 + rng.IntN(2), Construction: []string{"cheapest", "paper"}[rng.IntN(2)]}
		if rng.IntN(2) == 0 {
			p.Options.Operators = capacitated.Operators()
		}
		solve(t, p, capacitated.Random())
	}
}

func TestSameSeedIterationsAndThreadsGiveTheSamePlan(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	differences := 0
	for trial := range 9 {
		p := randomProblem(rng, 40, 5)
		if trial%2 == 1 {
			addRules(rng, p)
		}
		run := func(seed int64) *dispatch.Plan {
			p.Options = dispatch.Options{Iterations: 1001, Seed: seed, Threads: 1 + trial%3}
			plan := solve(t, p, nil)
			plan.Search.ElapsedMS = 0
			return plan
		}
		first, again := run(1), run(1)
		if order(first) != order(again) || !cmp.Equal(first.Search, again.Search) || first.Search.Iterations != 1001 {
			t.Fatalf("trial %d:\n%s\n%s\n%+v\n%+v", trial, order(first), order(again), first.Search, again.Search)
		}
		if !cmp.Equal(first.Search, run(2).Search) {
			differences++
		}
	}
	if differences == 0 {
		t.Error("the seed makes no difference")
	}
}

func TestOperatorsRestrictTheSearch(t *testing.T) {
	p := cityProblem(rand.New(rand.NewPCG(3, 3)), 30, 6)
	lone := bare(30, 1, inACity(rand.New(rand.NewPCG(3, 3))))
	suiting := func(name string) *dispatch.Problem {
		if name == "hop" {
			return lone
		}
		return p
	}
	for _, name := range capacitated.Operators() {
		p := suiting(name)
		p.Options = dispatch.Options{Iterations: 500, Operators: []string{name}}
		got := solve(t, p, nil).Search.Operators
		if len(got) != 1 || got[name].Calls != 500 {
			t.Errorf("only %s: got %v", name, got)
		}
	}
	p.Options, lone.Options = dispatch.Options{Iterations: 5000}, dispatch.Options{Iterations: 1000}
	counts := map[*dispatch.Problem]map[string]dispatch.OperatorCount{p: solve(t, p, nil).Search.Operators, lone: solve(t, lone, nil).Search.Operators}
	for _, name := range capacitated.Operators() {
		got := counts[suiting(name)]
		if baseline := name == "naive" || name == "insertion"; baseline == (got[name].Calls > 0) {
			t.Errorf("by default, %s made %d calls; the operators are %v", name, got[name].Calls, slices.Sorted(maps.Keys(got)))
		}
	}
}

func TestAnOperatorThatCannotApplyEndsTheSearch(t *testing.T) {
	p := cityProblem(rand.New(rand.NewPCG(4, 4)), 3, 1)
	p.Options = dispatch.Options{Iterations: 1e15, Operators: []string{"N3-cross"}}
	if plan := solve(t, p, nil); plan.Search.Iterations != 0 || !warns(plan, "none of them applies") {
		t.Errorf("%d iterations across one vehicle, with warnings %v", plan.Search.Iterations, plan.Warnings)
	}
}

func TestUnknownNamesAreRefused(t *testing.T) {
	p := cityProblem(rand.New(rand.NewPCG(5, 5)), 3, 1)
	p.Options = dispatch.Options{Operators: []string{"N1", "N4"}, Construction: "best"}
	_, err := capacitated.Solve(t.Context(), p, capacitated.Settings{})
	if _, ok := errors.AsType[*dispatch.InputError](err); !ok ||
		!strings.Contains(err.Error(), `options.operators[1]: "N4"`) || !strings.Contains(err.Error(), `options.construction: "best"`) {
		t.Errorf("got %v", err)
	}
}

// onALine returns a problem on the x axis, for a van at 0. A ride is "id from to" and
// the extra keys of its pickup, its drop-off and itself.
func onALine(t *testing.T, van string, rides ...[6]string) *dispatch.Problem {
	t.Helper()
	var list []string
	for _, r := range rides {
		list = append(list, fmt.Sprintf(
			`{"id": %q, "pickup": {"location": {"x": %s, "y": 0} %s}, "dropoff": {"location": {"x": %s, "y": 0} %s} %s}`,
			r[0], r[1], r[3], r[2], r[4], r[5]))
	}
	return parse(t, fmt.Sprintf(`{"now": 0, "vehicles": [{"id": "van", "start": {"x": 0, "y": 0} %s}], "rides": [%s]}`, van, strings.Join(list, ",")))
}

func TestUnassignedRidesSayWhy(t *testing.T) {
	plan := solve(t, onALine(t, `, "capacity": 4, "shift": [0, 1000]`,
		[6]string{"near", "10", "20", `, "window": [10, 10]`},
		[6]string{"rival", "-10", "-50", `, "window": [10, 10]`},
		[6]string{"big", "10", "20", "", "", `, "load": 6`},
		[6]string{"soon", "200", "210", `, "window": [0, 80]`},
		[6]string{"far", "10", "300", "", `, "window": [0, 295]`},
		[6]string{"long", "10", "1030"},
	), nil)
	var got []string
	for _, u := range plan.Unassigned {
		got = append(got, fmt.Sprint(u.Ride, " ", u.Reason, ": ", u.Detail))
	}
	want := []string{
		"rival no_room: an empty vehicle", "big capacity: needs 6; the largest vehicle takes 4",
		"soon time_window: the best placed vehicle would reach the pickup 120 after", "far time_window: even driven straight there, it would reach the drop-off 5 after",
		"long vehicle_limit: serving it alone, the best placed vehicle would overrun its shift by 30",
	}
	if order(plan) != "van: +near -near" || !slices.EqualFunc(got, want, strings.HasPrefix) {
		t.Errorf("%s\n%s", order(plan), strings.Join(got, "\n"))
	}

	plan = solve(t, parse(t, `{"vehicles": [{"id": "van", "start": {"index": 0}}],
		"rides": [{"id": "a", "pickup": {"location": {"index": 0}}, "dropoff": {"location": {"index": 1}}}],
		"travel": {"durations": [[0, null], [5, 0]]}}`), nil)
	if len(plan.Unassigned) != 1 || plan.Unassigned[0].Reason != dispatch.ReasonUnreachable {
		t.Errorf("got %+v", plan.Unassigned)
	}
}

func TestExactFitsAreServed(t *testing.T) {
	// In floats, 0.1 + 0.2 is more than 0.3.
	plan := solve(t, onALine(t, `, "capacity": 0.3, "shift": [0, 0.7]`,
		[6]string{"a", "0.1", "0.7", `, "window": [0, 0.1]`, "", `, "load": 0.1`},
		[6]string{"b", "0.3", "0.6", `, "window": [0, 0.3]`, `, "window": [0, 0.6]`, `, "load": 0.2`},
	), nil)
	if got := order(plan); got != "van: +a +b -b -a" {
		t.Errorf("got %q, unassigned %v", got, plan.Unassigned)
	}
}

func TestEverythingInOnePlace(t *testing.T) {
	plan := solve(t, onALine(t, "", [6]string{"a", "0", "0"}, [6]string{"b", "0", "0"}), nil)
	if len(plan.Unassigned) > 0 || plan.Summary.Cost != 0 {
		t.Errorf("got %+v", plan)
	}
}

func TestNoRides(t *testing.T) {
	if plan := solve(t, onALine(t, ""), nil); len(plan.Routes) > 0 || !plan.Summary.Optimal {
		t.Errorf("got %+v", plan)
	}
}

func TestAWarmStartIsNeverMadeWorse(t *testing.T) {
	p := cityProblem(rand.New(rand.NewPCG(6, 6)), 60, 12)
	p.Options.Iterations = 1
	cold := solve(t, p, nil)
	p.Options.Iterations = 5000
	good := solve(t, p, nil)
	for _, r := range good.Routes {
		v := &p.Vehicles[slices.IndexFunc(p.Vehicles, func(v dispatch.Vehicle) bool { return v.ID == r.Vehicle })]
		for _, s := range r.Stops[1:] {
			v.Route = append(v.Route, dispatch.StopRef{Ride: s.Ride, Type: s.Type})
		}
	}
	p.Options.Iterations = 20
	warm := solve(t, p, nil)
	if warm.Summary.Cost > good.Summary.Cost+1e-6 || good.Summary.Cost >= cold.Summary.Cost || len(warm.Warnings) > 0 {
		t.Errorf("cold %v, good %v, warm %v; warnings %v", cold.Summary.Cost, good.Summary.Cost, warm.Summary.Cost, warm.Warnings)
	}
}

func TestAStaleWarmStartIsRepaired(t *testing.T) {
	route := `, "route": [{"ride": "a", "type": "pickup"}, {"ride": "a", "type": "dropoff"},
		{"ride": "b", "type": "pickup"}, {"ride": "b", "type": "dropoff"}, {"ride": "c", "type": "pickup"}]`
	plan := solve(t, onALine(t, route, [6]string{"a", "50", "60"}, [6]string{"b", "10", "20", `, "window": [0, 30]`}, [6]string{"c", "70", "80"}), nil)
	if got := order(plan); got != "van: +b -b +a -a +c -c" || len(plan.Warnings) != 1 || plan.Warnings[0].Path != "vehicles[0].route" {
		t.Errorf("got %q with warnings %v", got, plan.Warnings)
	}
}

func TestCancellingGivesTheBestPlanSoFar(t *testing.T) {
	p := cityProblem(rand.New(rand.NewPCG(7, 7)), 20, 10)
	p.Options = dispatch.Options{Iterations: 1e15, Threads: 2}
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	plan, err := capacitated.Solve(ctx, p, capacitated.Settings{})
	if err != nil || len(plan.Routes) == 0 || len(plan.Warnings) != 1 {
		t.Errorf("got %+v, %v", plan, err)
	}
}

func TestASpentTimeLimitStillGivesAPlan(t *testing.T) {
	p := cityProblem(rand.New(rand.NewPCG(8, 8)), 20, 10)
	p.Options.TimeLimitMS = 1000
	plan, err := capacitated.Solve(t.Context(), p, capacitated.Settings{Elapsed: time.Minute})
	if err != nil || len(plan.Routes) == 0 || plan.Search.Iterations > 0 || plan.Search.ElapsedMS < 60_000 || len(plan.Warnings) != 1 {
		t.Errorf("got %+v, %v", plan, err)
	}
}
