package router

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/inference"
	"github.com/tandem-dispatch/tandem/internal/onnxruntime/runtimetest"
	"github.com/tandem-dispatch/tandem/models"
	"github.com/tandem-dispatch/tandem/plugin"
)

// stalled returns a router whose model does not load until proceed is called.
func stalled(t *testing.T) (r *Router, proceed func()) {
	t.Helper()
	runtimetest.Need(t)
	r = open(t, Config{})
	load, gate := r.model.load, make(chan struct{})
	r.model.load = func() (*inference.Model, error) {
		<-gate
		return load()
	}
	return r, func() { close(gate) }
}

func within(ms float64, iterations int64, policy string) plugin.Request {
	limited := request(policy, "")
	limited.Problem.Options.TimeLimitMS, limited.Problem.Options.Iterations = ms, iterations
	return limited
}

func TestNoLimitAndNoCloseWaitsForTheModel(t *testing.T) {
	for _, limited := range []plugin.Request{within(10, 0, ""), within(40, 0, ""), within(10, 0, "onnx"), within(40, 100, "")} {
		r, _ := stalled(t)
		plan := solve(t, r, limited)
		if s := plan.Search; s.Policy != "adaptive" || s.Model != "" || !slices.Contains(plan.Warnings, tooLate) {
			t.Errorf("%+v gave %+v with warnings %v", limited.Problem.Options, s, plan.Warnings)
		}
		if !r.model.begun.Load() {
			t.Errorf("%+v left the model unloaded for later searches", limited.Problem.Options)
		}
	}
}

func TestCancellingEndsTheWaitForTheModel(t *testing.T) {
	r, _ := stalled(t)
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if plan, err := r.Solve(ctx, request("", "")); err != nil || plan.Search.Policy != "adaptive" {
		t.Errorf("Solve = %+v, %v", plan, err)
	}
	if _, err := r.Describe(ctx); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("Describe: %v", err)
	}
}

func TestALateModelChangesNoSearchThatRepeats(t *testing.T) {
	for _, repeatable := range []plugin.Request{within(0, 2000, ""), within(0, 0, ""), within(1e6, 2000, "")} {
		repeatable.Problem.Options.Threads = 2
		r, proceed := stalled(t)
		time.AfterFunc(10*time.Millisecond, proceed)
		cold, warm := solve(t, r, repeatable), solve(t, r, repeatable)
		cold.Search.ElapsedMS = warm.Search.ElapsedMS
		if diff := cmp.Diff(warm.Search, cold.Search); diff != "" || cold.Summary != warm.Summary || cold.Search.Policy != "onnx" {
			t.Errorf("%+v: %+v, then %+v\n%s", repeatable.Problem.Options, cold.Summary, warm.Summary, diff)
		}
	}
}

func TestAModelThatFailsLateStopsTheSearch(t *testing.T) {
	runtimetest.Need(t)
	file := modelFile(t, models.Default())
	r := open(t, Config{ModelFile: file})
	r.model.load = func() (*inference.Model, error) { return nil, errors.New("a node is unknown") }
	_, err := r.Solve(t.Context(), within(1e9, 0, ""))
	isRefusal(t, err, file, "a node is unknown")
}

func TestTheModelTakesOverFromItsStandIn(t *testing.T) {
	r, proceed := stalled(t)
	s := &steering{router: r, options: dispatch.Options{TimeLimitMS: 1e6}, began: time.Now().Add(-2 * time.Minute), stop: func() {}}
	defer s.end()
	policy, err := s.policy(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	agent := policy.Start(rand.New(rand.NewPCG(1, 1)))
	choose := func() {
		o := capacitated.Observation{Stops: make([]float32, capacitated.StopFeatures), Allowed: make([]bool, len(policy.Actions()))}
		o.Allowed[1] = true
		if action, err := agent.Choose(&o); action != 1 || err != nil {
			t.Errorf("Choose = %d, %v", action, err)
		}
		agent.Learn(capacitated.Outcome{})
	}
	choose()
	proceed()
	<-r.model.done
	choose()

	plan := &dispatch.Plan{Search: dispatch.Search{Policy: policy.Name(), Decisions: 2}}
	err = s.report(t.Context(), plan)
	if got := plan.Search; err != nil || got.Policy != "onnx" || got.Decisions != 1 || len(plan.Warnings) > 0 {
		t.Errorf("got %+v, %v", plan, err)
	}
}

func TestASearchGivesWayOnlyToAnOverdueModel(t *testing.T) {
	for _, c := range []struct {
		limitMS float64
		elapsed time.Duration
		want    float64
	}{{1e6, 0, briefWait}, {1e6, 10 * time.Minute, longestWait}, {30, 20 * time.Millisecond, briefWait}} {
		s := steering{options: dispatch.Options{TimeLimitMS: c.limitMS}, began: time.Now().Add(-c.elapsed)}
		if got := s.patience(); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestTheStandInKeepsToTheModelsActions(t *testing.T) {
	actions := []capacitated.Action{{Operator: "N1"}, {Operator: "strings", Strength: 99, Temperature: 2}, {Operator: "N2"}}
	s := newStandIn(actions, rand.New(rand.NewPCG(1, 1)))
	for range 100 {
		if action, err := s.Choose(&capacitated.Observation{Allowed: []bool{false, true, true}}); action < 1 || err != nil {
			t.Fatalf("Choose = %d, %v", action, err)
		}
	}
}
