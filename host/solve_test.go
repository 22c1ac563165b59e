package host_test

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/host"
	"github.com/tandem-dispatch/tandem/internal/redistest"
	"github.com/tandem-dispatch/tandem/plugin"
)

func TestBadProblemsNeverReachTheRouter(t *testing.T) {
	router := &script{}
	s := start(t, host.Config{Router: router, MaxThreads: 2, MaxTimeLimit: time.Second})
	edit := func(old, changed string) string { return strings.Replace(problem(""), old, changed, 1) }
	for name, c := range map[string]struct {
		body       string
		status     int
		path, text string
	}{
		"empty":       {"", 400, "", "JSON"},
		"broken JSON": {`{"rides": [`, 400, "", "line 1, column 12"},
		"unknown key": {problem(`"sead": 1`), 422, "options.sead", "seed"},
		"repeated id": {edit(`[{"id": "van"`, `[{"id": "van", "start": {"x": 1, "y": 1}}, {"id": "van"`), 422, "vehicles[1].id", "van"},
		"window":      {edit(`"pickup": {`, `"pickup": {"window": [9, 1], `), 422, "rides[0].pickup.window", "before"},
		"time limit":  {problem(`"time_limit_ms": 1001`), 413, "options.time_limit_ms", "limit of 1000"},
		"threads":     {problem(`"threads": 3`), 413, "options.threads", "limit of 2"},
	} {
		t.Run(name, func(t *testing.T) { s.post(c.body).isRefusal(t, c.status, c.path, c.text) })
	}
	if n := router.solves.Load(); n != 0 {
		t.Errorf("the router was asked %d times", n)
	}
}

func TestRouterErrors(t *testing.T) {
	for _, c := range []struct {
		err        error
		status     int
		path, text string
	}{
		{&dispatch.InputError{Findings: []dispatch.Finding{{Path: "options.policy", Message: "unknown"}}}, 422, "options.policy", "unknown"},
		{&dispatch.InputError{}, 422, "", "no reason"},
		{fmt.Errorf("%w: secret", plugin.ErrUnavailable), 503, "", "stopped"},
		{context.DeadlineExceeded, 503, "", "in time"},
		{errors.New("secret"), 500, "", "log"},
	} {
		s := start(t, host.Config{Router: &script{solve: func(context.Context, plugin.Request) (*dispatch.Plan, error) {
			return nil, c.err
		}}})
		r := s.post(problem(""))
		r.isRefusal(t, c.status, c.path, c.text)
		if strings.Contains(r.body, "secret") {
			t.Errorf("the client was told the cause: %s", r.body)
		}
	}
}

func TestPanicFailsOneRequest(t *testing.T) {
	s := start(t, host.Config{MaxSolves: 1, Logger: slog.New(slog.DiscardHandler), Router: &script{
		solve: func(_ context.Context, request plugin.Request) (*dispatch.Plan, error) {
			if request.Problem.Options.Seed == 13 {
				panic("unlucky")
			}
			return onlyPlan(), nil
		},
	}})
	s.post(problem(`"seed": 13`)).isRefusal(t, 500, "", "log")
	s.post(problem("")).plan(t)
}

func TestWrongPlanIsRefused(t *testing.T) {
	s := start(t, host.Config{Router: &script{solve: func(context.Context, plugin.Request) (*dispatch.Plan, error) {
		plan := onlyPlan()
		plan.Routes[0].Stops = plan.Routes[0].Stops[:1]
		return plan, nil
	}}})
	r := s.post(problem(""))
	r.isRefusal(t, 500, "", "failed the check")
	if !strings.Contains(r.body, "never dropped off") {
		t.Errorf("the broken rule is not named: %s", r.body)
	}
}

func TestRouterIsToldTheTimeSpent(t *testing.T) {
	elapsed := make(chan time.Duration, 1)
	s := start(t, host.Config{Router: &script{solve: func(_ context.Context, request plugin.Request) (*dispatch.Plan, error) {
		elapsed <- request.Elapsed
		return onlyPlan(), nil
	}}})
	s.post(problem("")).plan(t)
	if got := <-elapsed; got <= 0 {
		t.Errorf("Elapsed = %v", got)
	}
}

func TestRepeatComesFromTheCache(t *testing.T) {
	router := &script{}
	s := start(t, host.Config{Router: router})
	ask := func(what, options string, cached bool) {
		t.Helper()
		before := router.solves.Load()
		got := s.post(problem(options)).plan(t).Search.Cached
		if searched := router.solves.Load() > before; got != cached || searched == cached {
			t.Errorf("%s: cached = %v and searched = %v", what, got, searched)
		}
	}
	ask("first", `"seed": 1, "threads": 1`, false)
	ask("other options", `"seed": 2, "threads": 1`, false)
	ask("repeat", `"threads":1,  "seed":1`, true)
	router.modelHash.Store("retrained")
	ask("other model", `"seed": 1, "threads": 1`, false)
}

func TestPlanIsNotCachedUnderAnotherModel(t *testing.T) {
	router := &script{}
	router.solve = func(context.Context, plugin.Request) (*dispatch.Plan, error) {
		router.modelHash.Store("relaunched")
		return onlyPlan(), nil
	}
	s := start(t, host.Config{Router: router})
	s.post(problem("")).plan(t)
	router.modelHash.Store("")
	if s.post(problem("")).plan(t).Search.Cached {
		t.Error("the first model was credited with the second one's plan")
	}
}

func TestEndlessSearchIsCutOffAndNotCached(t *testing.T) {
	s := start(t, host.Config{MaxTimeLimit: time.Millisecond, Router: &script{
		solve: func(ctx context.Context, request plugin.Request) (*dispatch.Plan, error) {
			if request.Problem.Options.TimeLimitMS != 0 {
				return nil, errors.New("a time limit makes the search unrepeatable")
			}
			<-ctx.Done()
			return onlyPlan(), nil
		},
	}})
	for range 2 {
		plan := s.post(problem(`"iterations": 1000000000000`)).plan(t)
		if plan.Search.Cached || len(plan.Warnings) != 1 || plan.Warnings[0].Path != "options.iterations" {
			t.Errorf("cached = %v, warnings = %v", plan.Search.Cached, plan.Warnings)
		}
	}
}

func TestBusyHostShedsSearchesOnly(t *testing.T) {
	router, started, release := held()
	wait := router.solve
	router.solve = func(ctx context.Context, request plugin.Request) (*dispatch.Plan, error) {
		if request.Problem.Options.Seed == 0 {
			return onlyPlan(), nil
		}
		return wait(ctx, request)
	}
	s := start(t, host.Config{Router: router, MaxSolves: 1})
	s.post(problem("")).plan(t)

	first := s.postLater(problem(`"seed": 1`))
	<-started
	s.post(problem(`"seed": 2`)).isRefusal(t, 503, "", "limit of 1 searches")
	if !s.post(problem("")).plan(t).Search.Cached {
		t.Error("a busy host did not use its cache")
	}
	release()
	(<-first).plan(t)
	s.post(problem(`"seed": 2`)).plan(t)
}

func TestTimeIsKeptForTheReply(t *testing.T) {
	s := start(t, host.Config{Router: &script{solve: func(_ context.Context, request plugin.Request) (*dispatch.Plan, error) {
		if request.Elapsed < time.Millisecond {
			t.Errorf("Elapsed = %v, which leaves nothing for the reply", request.Elapsed)
		}
		plan := onlyPlan()
		plan.Search.ElapsedMS = 100
		return plan, nil
	}}})
	if got := s.post(problem(`"time_limit_ms": 100`)).plan(t).Search.ElapsedMS; got != 99 {
		t.Errorf("elapsed_ms = %d, want the router's 100 less the reserve", got)
	}
}

func TestWrongPlanInRedisIsNotServed(t *testing.T) {
	store := redistest.Start(t)
	s := start(t, host.Config{RedisURL: store.URL()})
	client := redis.NewClient(&redis.Options{Addr: store.Addr})
	defer client.Close()

	var keys []string
	for len(keys) == 0 { // on a busy machine, the host may give up on a write
		s.post(problem("")).plan(t)
		var err error
		if keys, err = client.Keys(t.Context(), "*").Result(); err != nil {
			t.Fatal(err)
		}
	}
	record := strings.ReplaceAll(client.Get(t.Context(), keys[0]).Val(), `"van"`, `"bus"`)
	if err := client.Set(t.Context(), keys[0], record, 0).Err(); err != nil {
		t.Fatal(err)
	}
	if plan := s.post(problem("")).plan(t); plan.Search.Cached || plan.Routes[0].Vehicle != "van" {
		t.Errorf("got %+v", plan)
	}
}

func TestRedisOutageOnlyCostsTheCache(t *testing.T) {
	store := redistest.Start(t, "--requirepass", "hunter2")
	store.Stop()
	var log strings.Builder
	s := start(t, host.Config{RedisURL: "redis://:hunter2@" + store.Addr, Logger: slog.New(slog.NewTextHandler(&log, nil))})
	for range 2 {
		if s.post(problem("")).plan(t).Search.Cached {
			t.Error("a plan came from a stopped Redis")
		}
	}
	if r := s.get("/readyz"); r.status != http.StatusOK {
		t.Errorf("/readyz = %d %s", r.status, r.body)
	}
	s.stop()
	if text := log.String(); !strings.Contains(text, store.Addr) || strings.Contains(text, "hunter2") {
		t.Errorf("the log should name Redis but not its password:\n%s", text)
	}
}

func TestAPlanThatRanOutOfTimeIsNotCached(t *testing.T) {
	s := start(t, host.Config{Router: &script{solve: func(context.Context, plugin.Request) (*dispatch.Plan, error) {
		plan := onlyPlan()
		plan.Warnings = []dispatch.Finding{{Path: "options.time_limit_ms", Message: "the time ran out"}}
		return plan, nil
	}}})
	for range 2 {
		if s.post(problem(`"time_limit_ms": 1`)).plan(t).Search.Cached {
			t.Error("the plan was cached")
		}
	}
}

func TestAQueryStringIsRefused(t *testing.T) {
	start(t, host.Config{}).send(t.Context(), http.MethodPost, "/v1/solve?time_limit_ms=5", problem("")).
		isRefusal(t, http.StatusBadRequest, "", "takes no query string")
}
