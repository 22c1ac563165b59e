package capacitated_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// prove names no policy, so that the plan is exact if it can be.
func prove(t *testing.T, p *dispatch.Problem) *dispatch.Plan {
	t.Helper()
	return solveWith(t, p, capacitated.Settings{})
}

func isExact(plan *dispatch.Plan) bool { return plan.Summary.Optimal && plan.Search.Policy == "exact" }

func rankOfPlan(p *dispatch.Problem, plan *dispatch.Plan) rank {
	return rankOf(p, func(ride int) bool {
		return slices.ContainsFunc(plan.Unassigned, func(u dispatch.Unassigned) bool { return u.Ride == p.Rides[ride].ID })
	}, plan.Summary.Vehicles, plan.Summary.Cost)
}

// compareRanks takes costs that differ only by rounding as equal.
func compareRanks(a, b rank) int {
	if cost := len(a) - 1; math.Abs(a[cost]-b[cost]) <= 1e-11*b[cost] {
		a[cost] = b[cost]
	}
	return slices.Compare(a[:], b[:])
}

func asJSON(p *dispatch.Problem) []byte {
	text, _ := json.Marshal(p)
	return text
}

// provableProblem mixes the rules that an exact plan covers.
func provableProblem(rng *rand.Rand, rides int) *dispatch.Problem {
	p := randomProblem(rng, rides, 1)
	p.Now = new(dispatch.Seconds(0))
	m := mixer{rng: rng, p: p, horizon: 900 * float64(1+rides)}
	holes := func() {
		for _, row := range p.Travel.Durations {
			some(m, row, 4, func(cell *float64) { *cell = oneOf(m, math.Inf(1), 1e9, 1) })
		}
	}
	shortShift := func() { p.Vehicles[0].Shift = new(window(0, m.between(0.2, 0.7)*m.horizon)) }
	fewStops := func() { p.Vehicles[0].MaxStops = new(rng.IntN(2*rides + 1)) }
	for _, add := range []func(){
		holes, shortShift, fewStops, m.dimensions, m.skills, m.priorities, m.oneEnded, m.profiles, m.costs, m.groups, m.ties, m.aboard, m.noStart, m.routes,
	} {
		if rng.IntN(4) == 0 {
			add()
		}
	}
	p.Objective.WaitWeight = 0
	some(m, p.Rides, 1, func(r *dispatch.Ride) { r.Returns = nil })
	return p
}

func TestExactPlansMatchEnumeration(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	compared, partial := 0, 0
	for trial := range 1500 {
		rides := 1 + rng.IntN(4)
		if trial%300 == 0 {
			rides = 5
		}
		p := provableProblem(rng, rides)
		p.Options.Iterations = 1
		plan := prove(t, p)
		want, strict := optimum(p)
		if isExact(plan) != strict || strict && compareRanks(rankOfPlan(p, plan), want) != 0 {
			t.Fatalf("got %v by %s, want %v for\n%s", rankOfPlan(p, plan), plan.Search.Policy, want, asJSON(p))
		}
		if strict {
			compared, partial = compared+1, partial+min(len(plan.Unassigned), len(plan.Routes), 1)
		}
	}
	if compared < 1250 || partial < 250 {
		t.Errorf("only %d problems could be compared, and %d served some rides but not all", compared, partial)
	}
}

func TestOptimalIsNeverClaimedFalsely(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	claims := 0
	for range 1000 {
		p := randomProblem(rng, 1+rng.IntN(4), 1)
		addRules(rng, p)
		p.Options.Iterations = 1
		if plan := prove(t, p); plan.Summary.Optimal {
			claims++
			if want, strict := optimum(p); !strict || compareRanks(rankOfPlan(p, plan), want) != 0 {
				t.Fatalf("got %v, want %v for\n%s", rankOfPlan(p, plan), want, asJSON(p))
			}
		}
	}
	if claims < 130 {
		t.Errorf("only %d plans were optimal", claims)
	}
}

func TestNoSearchBeatsAnExactPlan(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 60 {
		p := provableProblem(rng, 6+rng.IntN(5))
		p.Options.Iterations = 2000
		plan := prove(t, p)
		if got, searched := rankOfPlan(p, plan), rankOfPlan(p, solve(t, p, capacitated.Adaptive())); isExact(plan) && compareRanks(searched, got) < 0 {
			t.Fatalf("got %v, but a search found %v for\n%s", got, searched, asJSON(p))
		}
	}
}

func TestWhatAsksForASearch(t *testing.T) {
	for name, c := range map[string]struct {
		rides, vehicles int
		options         dispatch.Options
		policy          capacitated.Policy
		want            string
	}{
		"nothing":        {10, 1, dispatch.Options{}, nil, "exact"},
		"a budget":       {3, 1, dispatch.Options{TimeLimitMS: 1e9, Iterations: 1e15, Threads: 2, Seed: 7}, nil, "exact"},
		"11 rides":       {11, 1, dispatch.Options{}, nil, "random"},
		"two vehicles":   {3, 2, dispatch.Options{}, nil, "random"},
		"a policy":       {3, 1, dispatch.Options{Policy: "random"}, nil, "random"},
		"a model":        {3, 1, dispatch.Options{Model: "default"}, nil, "random"},
		"operators":      {3, 1, dispatch.Options{Operators: []string{"N1"}}, nil, "random"},
		"a construction": {3, 1, dispatch.Options{Construction: "cheapest"}, nil, "random"},
		"a policy in Go": {3, 1, dispatch.Options{}, capacitated.Adaptive(), "adaptive"},
	} {
		p := cityProblem(rand.New(rand.NewPCG(4, 4)), c.rides, c.vehicles)
		p.Options = c.options
		asked := false
		plan, err := capacitated.Solve(t.Context(), p, capacitated.Settings{Policy: c.policy, DefaultPolicy: func() (capacitated.Policy, error) {
			asked = true
			return capacitated.Random(), nil
		}})
		if err != nil || plan.Search.Policy != c.want || plan.Summary.Optimal != (c.want == "exact") || asked != (c.want == "random") {
			t.Errorf("%s: got %+v, %v; asked for the default policy: %v", name, plan, err, asked)
		}
	}
}

func TestAFailingDefaultPolicyIsAnError(t *testing.T) {
	want := errors.New("no model")
	_, err := capacitated.Solve(t.Context(), cityProblem(rand.New(rand.NewPCG(5, 5)), 3, 2), capacitated.Settings{
		DefaultPolicy: func() (capacitated.Policy, error) { return nil, want },
	})
	if !errors.Is(err, want) {
		t.Errorf("got %v", err)
	}
}

func TestARideIsServedByWayOfAnother(t *testing.T) {
	for _, text := range []string{
		`{"vehicles": [{"id": "van", "start": {"index": 0}}], "rides": [
			{"id": "a", "pickup": {"location": {"index": 1}}, "dropoff": {"location": {"index": 3}}},
			{"id": "b", "pickup": {"location": {"index": 2}}, "dropoff": {"location": {"index": 4}}}],
		"travel": {"durations": [[0, 1, null, null, null], [null, 0, 1, null, null], [null, null, 0, 1, null], [null, null, null, 0, 1], [null, null, null, null, 0]]}}`,
		// Rounded, two legs of 1.4 are quicker than one of 2.8.
		`{"now": 0, "vehicles": [{"id": "van", "start": {"x": 0, "y": 0}}], "travel": {"round": true}, "rides": [
			{"id": "a", "pickup": {"location": {"x": 1.4, "y": 0}}, "dropoff": {"location": {"x": 5, "y": 0}}},
			{"id": "b", "pickup": {"location": {"x": 2.8, "y": 0}, "window": [0, 2]}, "dropoff": {"location": {"x": 9, "y": 0}}}]}`,
	} {
		if plan := prove(t, parse(t, text)); !isExact(plan) || order(plan) != "van: +a +b -a -b" {
			t.Errorf("got %q by %s", order(plan), plan.Search.Policy)
		}
	}
}

func TestAnExactPlanKeepsAWarmStartThatIsAsGood(t *testing.T) {
	for _, ids := range [][2]string{{"a", "b"}, {"b", "a"}} {
		p := onALine(t, "", [6]string{"a", "1", "2"}, [6]string{"b", "1", "2"})
		p.Vehicles[0].Route = []dispatch.StopRef{
			{Ride: ids[0], Type: dispatch.Pickup},
			{Ride: ids[1], Type: dispatch.Pickup},
			{Ride: ids[0], Type: dispatch.Dropoff},
			{Ride: ids[1], Type: dispatch.Dropoff},
		}
		want := "van: +" + ids[0] + " +" + ids[1] + " -" + ids[0] + " -" + ids[1]
		if plan := prove(t, p); !isExact(plan) || order(plan) != want || len(plan.Warnings) > 0 {
			t.Errorf("got %q with warnings %v, want %q", order(plan), plan.Warnings, want)
		}
	}
}

func TestAnExactPlanWarnsAndExplains(t *testing.T) {
	plan := prove(t, onALine(t, `, "capacity": 0.3, "shift": [0, 0.7], "route": [{"ride": "b", "type": "pickup"}]`,
		[6]string{"a", "0.1", "0.7", `, "window": [0, 0.1]`, "", `, "load": 0.1`},
		[6]string{"b", "0.3", "0.6", `, "window": [0, 0.3]`, `, "window": [0, 0.6]`, `, "load": 0.2`},
		[6]string{"big", "0.1", "0.2"},
	))
	if !isExact(plan) || order(plan) != "van: +a +b -b -a" || plan.Unassigned[0].Reason != dispatch.ReasonCapacity ||
		len(plan.Warnings) != 1 || plan.Warnings[0].Path != "vehicles[0].route" {
		t.Errorf("got %+v", plan)
	}
}

func TestAnUnfinishedProofLeavesThePlanToTheSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	late, endless := bare(10, 1, inACity(rng)), tradeOff(rng, func(time float64) float64 { return 1500 - time })
	late.Options.TimeLimitMS = 10
	endless.Vehicles[0].Shift = new(window(0, 10_000))
	for name, c := range map[string]struct {
		ctx     context.Context
		problem *dispatch.Problem
		elapsed time.Duration
	}{
		"cancelled":       {cancelled, bare(10, 1, inACity(rng)), 0},
		"out of time":     {t.Context(), late, time.Second},
		"too many labels": {t.Context(), endless, 0},
	} {
		plan, err := capacitated.Solve(c.ctx, c.problem, capacitated.Settings{Elapsed: c.elapsed})
		if err != nil || plan.Summary.Optimal || plan.Search.Policy != "adaptive" || len(plan.Unassigned) > 0 {
			t.Errorf("%s: got %+v, %v", name, plan, err)
		}
	}
}

// tradeOff returns 10 rides on a plane, as matrices, whose legs cost what distance makes of their time.
func tradeOff(rng *rand.Rand, distance func(time float64) float64) *dispatch.Problem {
	var points []geo.Location
	p := bare(10, 1, func() geo.Location {
		points = append(points, geo.XY(1000*rng.Float64(), 1000*rng.Float64()))
		return geo.Index(len(points) - 1)
	})
	p.Now, p.Objective.Minimize = new(dispatch.Seconds(0)), dispatch.Distance
	for a := range points {
		times, distances := make([]float64, len(points)), make([]float64, len(points))
		for b := range points {
			if a != b {
				times[b] = geo.Distance(points[a], points[b])
				distances[b] = distance(times[b])
			}
		}
		p.Travel.Durations, p.Travel.Distances = append(p.Travel.Durations, times), append(p.Travel.Distances, distances)
	}
	return p
}

// BenchmarkExact times Solve on 20 problems of each kind, and reports the slowest too.
// The quickest route through a tradeOff takes about 4,500.
func BenchmarkExact(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 1))
	same := func(time float64) float64 { return time }
	unrelated := func(float64) float64 { return 1000 * rng.Float64() }
	opposed := func(time float64) float64 { return 1500 - time + 200*rng.Float64() }
	shift := func(distance func(float64) float64, from, to float64) func() *dispatch.Problem {
		return func() *dispatch.Problem {
			p := tradeOff(rng, distance)
			p.Vehicles[0].Shift = new(window(0, from+(to-from)*rng.Float64()))
			return p
		}
	}
	wide := func(distance func(float64) float64) func() *dispatch.Problem {
		return func() *dispatch.Problem {
			p, length := tradeOff(rng, distance), 4000+3000*rng.Float64()
			mixer{rng: rng, p: p}.stops(1, func(s *dispatch.Stop) {
				from := length / 2 * rng.Float64()
				s.Windows = []dispatch.Window{window(from, from+length)}
			})
			return p
		}
	}
	for _, c := range []struct {
		name string
		make func() *dispatch.Problem
	}{
		{"3 rides", func() *dispatch.Problem { return bare(3, 1, inACity(rng)) }},
		{"5 rides", func() *dispatch.Problem { return bare(5, 1, inACity(rng)) }},
		{"8 rides", func() *dispatch.Problem { return bare(8, 1, inACity(rng)) }},
		{"10 rides", func() *dispatch.Problem { return bare(10, 1, inACity(rng)) }},
		{"one place", func() *dispatch.Problem { return bare(10, 1, func() geo.Location { return geo.XY(1, 1) }) }},
		{"one line", func() *dispatch.Problem {
			return bare(10, 1, func() geo.Location { return geo.XY(rng.Float64(), 0) })
		}},
		{"4 seats and 15 minutes", func() *dispatch.Problem { return cityProblem(rng, 10, 1) }},
		{"wide windows", wide(same)},
		{"short shift", shift(same, 2500, 4500)},
		{"unrelated cost, wide windows", wide(unrelated)},
		{"unrelated cost, short shift", shift(unrelated, 2500, 4500)},
		{"unrelated cost, long shift", shift(unrelated, 4500, 8000)},
		{"opposed cost, long shift", shift(opposed, 4500, 8000)},
	} {
		problems := make([]*dispatch.Problem, 20)
		for i := range problems {
			problems[i] = c.make()
		}
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			// Each problem counts at its quickest, which leaves out what else the machine was doing.
			quickest, i, proven := slices.Repeat([]time.Duration{math.MaxInt64}, len(problems)), 0, 0
			for ; b.Loop(); i++ {
				began := time.Now()
				plan, err := capacitated.Solve(b.Context(), problems[i%len(problems)], capacitated.Settings{})
				if err != nil {
					b.Fatal(err)
				}
				if quickest[i%len(problems)] = min(quickest[i%len(problems)], time.Since(began)); isExact(plan) {
					proven++
				}
			}
			b.ReportMetric(slices.Max(quickest[:min(i, len(problems))]).Seconds()*1000, "slowest-ms")
			b.ReportMetric(100*float64(proven)/float64(i), "%proven")
		})
	}
}
