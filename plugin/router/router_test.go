package router

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/inference"
	"github.com/tandem-dispatch/tandem/internal/onnxruntime/runtimetest"
	"github.com/tandem-dispatch/tandem/models"
	"github.com/tandem-dispatch/tandem/plugin"
)

func request(policy, model string) plugin.Request {
	p := &dispatch.Problem{
		Vehicles: []dispatch.Vehicle{{ID: "a", Start: geo.XY(0, 0)}, {ID: "b", Start: geo.XY(20, 20)}},
		Options:  dispatch.Options{Iterations: 2000, Policy: policy, Model: model},
	}
	for i := range 15 {
		p.Rides = append(p.Rides, dispatch.Ride{
			ID:      fmt.Sprint(i),
			Pickup:  &dispatch.Stop{Location: geo.XY(float64(i*7%23), float64(i*11%19))},
			Dropoff: &dispatch.Stop{Location: geo.XY(float64(i*5%17), float64(i*13%29))},
		})
	}
	return plugin.Request{Problem: p}
}

func open(t *testing.T, config Config) *Router {
	t.Helper()
	r, err := New(config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := r.Close(); err != nil {
			t.Error(err)
		}
	})
	return r
}

// withoutRuntime stands in for a machine that lacks it, since a process cannot
// unload the library. The tests of cmd/tandem use a real one.
func withoutRuntime(r *Router) *Router {
	r.model.load = func() (*inference.Model, error) { return nil, inference.ErrNoRuntime }
	return r
}

func modelFile(t *testing.T, content []byte) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "tuned.onnx")
	if err := os.WriteFile(file, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return file
}

func solve(t *testing.T, r *Router, request plugin.Request) *dispatch.Plan {
	t.Helper()
	plan, err := r.Solve(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func isRefusal(t *testing.T, err error, path, text string) {
	t.Helper()
	bad, ok := errors.AsType[*dispatch.InputError](err)
	if !ok || bad.Findings[0].Path != path || !strings.Contains(bad.Findings[0].Message, text) {
		t.Errorf("error = %v, want an InputError at %q with %q", err, path, text)
	}
}

func TestPlanNamesWhatSteered(t *testing.T) {
	runtimetest.Need(t)
	embedded := open(t, Config{})
	own := open(t, Config{ModelFile: modelFile(t, models.Default()), AnyPolicy: true})
	for _, c := range []struct {
		router        *Router
		request       plugin.Request
		policy, model string
	}{
		{embedded, request("", ""), "onnx", "default"},
		{embedded, request("onnx", "default"), "onnx", "default"},
		{embedded, request("adaptive", ""), "adaptive", ""},
		{embedded, request("random", ""), "random", ""},
		{own, request("", ""), "onnx", "tuned.onnx"},
		{own, request("", "tuned.onnx"), "onnx", "tuned.onnx"},
		{own, request("adaptive", ""), "adaptive", ""},
	} {
		plan := solve(t, c.router, c.request)
		if s := plan.Search; s.Policy != c.policy || s.Model != c.model || s.Decisions == 0 || len(plan.Warnings) > 0 {
			t.Errorf("%+v gave %+v with warnings %v", c.request.Problem.Options, s, plan.Warnings)
		}
	}
}

func TestBadChoicesAreRefused(t *testing.T) {
	file := modelFile(t, models.Default())
	embedded, own := open(t, Config{}), open(t, Config{ModelFile: file})
	for _, c := range []struct {
		router     *Router
		request    plugin.Request
		path, text string
	}{
		{embedded, plugin.Request{}, "", "no problem"},
		{embedded, request("greedy", ""), "options.policy", "onnx, adaptive or random"},
		{embedded, request("", file), "options.model", `has "default"`},
		{embedded, request("random", "default"), "options.model", "uses no model"},
		{own, request("", "default"), "options.model", `has "tuned.onnx"`},
		{own, request("", file), "options.model", `has "tuned.onnx"`},
		{own, request("adaptive", ""), "options.policy", "would not use the model"},
	} {
		_, err := c.router.Solve(t.Context(), c.request)
		isRefusal(t, err, c.path, c.text)
	}
}

func TestBadModelFiles(t *testing.T) {
	_, err := New(Config{ModelFile: filepath.Join(t.TempDir(), "missing.onnx")})
	isRefusal(t, err, "", "missing.onnx")

	file := modelFile(t, []byte("not a network"))
	r := open(t, Config{ModelFile: file})
	_, err = r.Describe(t.Context())
	isRefusal(t, err, file, "ONNX")
	_, err = r.Solve(t.Context(), request("", ""))
	isRefusal(t, err, file, "ONNX")
}

func TestWithoutTheRuntime(t *testing.T) {
	const advice = "tandem runtime install"
	r := withoutRuntime(open(t, Config{}))
	for range 2 {
		plan := solve(t, r, request("", ""))
		if s := plan.Search; s.Policy != "adaptive" || s.Model != "" || !strings.Contains(fmt.Sprint(plan.Warnings), advice) {
			t.Errorf("search = %+v, warnings = %v", s, plan.Warnings)
		}
	}
	if d, err := r.Describe(t.Context()); err != nil || d.Model != "" || d.ModelHash != "" {
		t.Errorf("Describe = %+v, %v; want no model", d, err)
	}

	_, err := r.Solve(t.Context(), request("onnx", ""))
	isRefusal(t, err, "options.policy", advice)
	_, err = r.Solve(t.Context(), request("", "default"))
	isRefusal(t, err, "options.model", advice)
	file := modelFile(t, models.Default())
	_, err = withoutRuntime(open(t, Config{ModelFile: file})).Solve(t.Context(), request("", ""))
	isRefusal(t, err, file, advice)
}

func TestModelIsLoadedOnlyWhenNeeded(t *testing.T) {
	runtimetest.Need(t)
	r := open(t, Config{})
	solve(t, r, request("adaptive", ""))
	if r.model.begun.Load() {
		t.Error("an adaptive search loaded the model")
	}

	got, err := r.Describe(t.Context())
	want := plugin.Description{
		Engine:    "tandem " + capacitated.Version,
		Model:     "default",
		ModelHash: fmt.Sprintf("%x", sha256.Sum256(models.Default())),
	}
	if err != nil || got != want || r.model.loaded == nil {
		t.Errorf("Describe = %+v, %v; want %+v and the model loaded", got, err, want)
	}
}

func TestLoadingCountsAsElapsed(t *testing.T) {
	runtimetest.Need(t)
	const loading = 50 * time.Millisecond
	r := open(t, Config{})
	r.model.load = func() (*inference.Model, error) {
		time.Sleep(loading)
		return nil, inference.ErrNoRuntime
	}
	late := request("", "")
	late.Problem.Options.Iterations, late.Elapsed = 1, time.Hour
	if got, least := solve(t, r, late).Search.ElapsedMS, (time.Hour + loading).Milliseconds(); got < least {
		t.Errorf("elapsed_ms = %d, want at least %d", got, least)
	}
}

func TestCloseDrainsSearches(t *testing.T) {
	runtimetest.Need(t)
	r := open(t, Config{})
	load, started, proceed := r.model.load, make(chan struct{}), make(chan struct{})
	r.model.load = func() (*inference.Model, error) {
		m, err := load()
		close(started)
		<-proceed
		return m, err
	}

	var running sync.WaitGroup
	running.Go(func() {
		plan, err := r.Solve(t.Context(), request("", ""))
		if err != nil || plan.Search.Policy != "onnx" || len(plan.Warnings) > 0 {
			t.Errorf("the search lost its model: %+v, %v", plan, err)
		}
	})
	<-started
	running.Go(func() { r.Close() })
	for r.mu.TryRLock() { // until Close is waiting
		r.mu.RUnlock()
		time.Sleep(time.Millisecond)
	}
	close(proceed)
	running.Wait()

	if _, err := r.Solve(t.Context(), request("adaptive", "")); !errors.Is(err, errClosed) {
		t.Errorf("after Close, error = %v", err)
	}
}
