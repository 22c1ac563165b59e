package bench

import (
	"context"
	"errors"
	"io"
	"math"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/plugin"
)

// scripted is a router that gives its answers in turn.
type scripted struct {
	answers []func() (*dispatch.Plan, error)
	asked   []dispatch.Options
}

func (s *scripted) Solve(_ context.Context, request plugin.Request) (*dispatch.Plan, error) {
	s.asked = append(s.asked, request.Problem.Options)
	return s.answers[len(s.asked)-1]()
}

func (*scripted) Describe(context.Context) (plugin.Description, error) {
	return plugin.Description{Engine: "scripted"}, nil
}

// twoWays has a ride to each side of the depot. One vehicle drives 40 for both, and two drive 30.
func twoWays() *dispatch.Problem {
	ride := func(id string, x float64) dispatch.Ride {
		return dispatch.Ride{ID: id, Pickup: &dispatch.Stop{Location: geo.XY(0, 0)}, Dropoff: &dispatch.Stop{Location: geo.XY(x, 0)}}
	}
	return &dispatch.Problem{
		Vehicles:  []dispatch.Vehicle{{ID: "1", Start: geo.XY(0, 0)}, {ID: "2", Start: geo.XY(0, 0)}},
		Rides:     []dispatch.Ride{ride("east", 10), ride("west", -20)},
		Objective: dispatch.Objective{FewestVehicles: true},
		Options:   dispatch.Options{Seed: 7, TimeLimitMS: 99},
	}
}

func route(vehicle string, length float64, rides ...string) dispatch.Route {
	r := dispatch.Route{Vehicle: vehicle, Distance: length, Duration: length}
	for _, id := range rides {
		r.Stops = append(r.Stops, dispatch.PlannedStop{Type: dispatch.Pickup, Ride: id}, dispatch.PlannedStop{Type: dispatch.Dropoff, Ride: id})
	}
	return r
}

func answer(unassigned []dispatch.Unassigned, routes ...dispatch.Route) func() (*dispatch.Plan, error) {
	plan := &dispatch.Plan{Routes: routes, Unassigned: unassigned, Search: dispatch.Search{Policy: "fixed"}}
	total := 0.0
	for _, r := range routes {
		total += r.Distance
	}
	plan.Summary = dispatch.Summary{Cost: total, Distance: total, Duration: total, Vehicles: len(routes)}
	return func() (*dispatch.Plan, error) { return plan, nil }
}

var (
	optimal    = answer(nil, route("1", 40, "east", "west"))
	longer     = answer(nil, route("1", 50, "west", "east"))
	twoRoutes  = answer(nil, route("1", 10, "east"), route("2", 20, "west"))
	leavesOne  = answer([]dispatch.Unassigned{{Ride: "west", Reason: dispatch.ReasonNoRoom}}, route("1", 10, "east"))
	wrongTotal = answer(nil, route("1", 5, "east", "west"))
)

func broken() (*dispatch.Plan, error) { return nil, errors.New("out of order") }

// measure runs one file with a seed for each answer.
func measure(ctx context.Context, t *testing.T, name string, best *Best, answers ...func() (*dispatch.Plan, error)) *Report {
	t.Helper()
	suite := &Suite{Name: name, Files: []*File{{Path: name, Best: best, Problem: twoWays()}}}
	if best != nil {
		suite.BestFile = bestName
	}
	runner := Runner{Router: &scripted{answers: answers}, Budgets: []Budget{{TimeLimit: time.Second}}, Seeds: len(answers)}
	report, err := runner.Run(ctx, []*Suite{suite})
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func wantText(t *testing.T, write func(io.Writer) error, patterns ...string) {
	t.Helper()
	var b strings.Builder
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	for _, pattern := range patterns {
		if !regexp.MustCompile("(?m)" + pattern).MatchString(b.String()) {
			t.Errorf("no match for %s in\n%s", pattern, &b)
		}
	}
}

func TestCheapPlansGetNoFlatteringGap(t *testing.T) {
	for reference, best := range map[Reference]*Best{BestKnown: {Vehicles: 1, Cost: 40}, BestFound: nil} {
		report := measure(t.Context(), t, "a", best, leavesOne, twoRoutes, longer, optimal)
		suite := report.Suites[0]
		var gaps []*float64
		for _, run := range suite.Rounds[0].Runs {
			gaps = append(gaps, run.Gap)
		}
		if diff := cmp.Diff([]*float64{nil, new(100.0), new(25.0), new(0.0)}, gaps); diff != "" || suite.Reference != reference {
			t.Errorf("%s, want %s: %s", suite.Reference, reference, diff)
		}
		wantText(t, report.Table, `Unassigned +Extra vehicles +Cost gap +Mean gap`, `^  a +1s +4 +1 +1 \(\+33.33%\) +0.00% +\+41.67% in 3 of 4 `)
		if point := report.Chart().Series[0].Points[0]; !point.Hollow || point.X != 1000 {
			t.Errorf("the plot has %+v, want a hollow point at the time limit", point)
		}
	}
}

func TestASmallerFleetCancelsNoExtraVehicle(t *testing.T) {
	s := summarize([]Run{{Outcome: &Outcome{ExtraVehicles: new(1)}}, {Outcome: &Outcome{ExtraVehicles: new(-1)}}})
	if !s.hasExtraVehicles() {
		t.Error("the extra vehicle is hidden")
	}
}

func TestFailedRunsAreReported(t *testing.T) {
	report := measure(t.Context(), t, "a", &Best{Cost: 40}, wrongTotal, broken)
	if report.Failed() != 2 || !math.IsNaN(report.Chart().Series[0].Points[0].Y) {
		t.Errorf("%d runs failed, and the plot has %+v", report.Failed(), report.Chart().Series)
	}
	wantText(t, report.Table, `^  a +2 +none `, `^Failed: a, 1s, seed 7: the plan fails its check: routes\[0\]`, `seed 8: out of order$`)
	wantText(t, report.CSV, `^a,a,1000,,8,[\d.]+,best_known,{13}out of order$`)
	wantText(t, report.JSON, `"mean_gap_percent": null`, `"fault": "out of order"`)
}

func TestInterruptionKeepsFinishedRuns(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cutShort := func() (*dispatch.Plan, error) {
		cancel()
		return longer()
	}
	report := measure(ctx, t, "a", &Best{Cost: 40}, optimal, cutShort, nil)
	wantText(t, report.Table, `^  a +1s +1 of 3 +0.00% `, `^Interrupted after 1 of 3 runs`)
}

func TestNamesStayText(t *testing.T) {
	report := measure(t.Context(), t, "=1+1\x1b[2J", nil, optimal)
	wantText(t, report.Table, `^  =1\+1\\x1b\[2J +1 `, `^No best known values for =1\+1\\x1b`)
	wantText(t, report.CSV, `^'=1\+1\\x1b\[2J,'=1\+1\\x1b\[2J,1000,`)
}

func TestRunsReplaceTheProblemsBudget(t *testing.T) {
	router := &scripted{answers: []func() (*dispatch.Plan, error){optimal, optimal, optimal, optimal}}
	runner := Runner{Router: router, Budgets: []Budget{{Iterations: 5}, {TimeLimit: time.Second}}, Seeds: 2}
	if _, err := runner.Run(t.Context(), []*Suite{{Files: []*File{{Problem: twoWays()}}}}); err != nil {
		t.Fatal(err)
	}
	want := []dispatch.Options{{Iterations: 5, Seed: 7}, {Iterations: 5, Seed: 8}, {TimeLimitMS: 1000, Seed: 7}, {TimeLimitMS: 1000, Seed: 8}}
	if diff := cmp.Diff(want, router.asked); diff != "" {
		t.Error(diff)
	}
}

func TestLadder(t *testing.T) {
	for budget, want := range map[Budget]string{
		{TimeLimit: time.Second}:                "30ms, 100ms, 300ms, 1s",
		{TimeLimit: 10 * time.Millisecond}:      "1ms, 3ms, 10ms",
		{Iterations: 1}:                         "1 iteration",
		{Iterations: 17}:                        "1 iteration, 2 iterations, 5 iterations, 17 iterations",
		{TimeLimit: time.Second, Iterations: 4}: "300ms or 1 iteration, 1s or 4 iterations",
	} {
		var rungs []string
		for _, rung := range budget.Ladder() {
			rungs = append(rungs, rung.String())
		}
		if got := strings.Join(rungs, ", "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
