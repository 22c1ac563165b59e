package plugin_test

import (
	"bufio"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/plugin"
)

func launch(t *testing.T, options plugin.Options) *plugin.Client {
	t.Helper()
	client, err := plugin.Launch(options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { client.Close() })
	return client
}

func order(what string) plugin.Request {
	return plugin.Request{Problem: &dispatch.Problem{Options: dispatch.Options{Policy: what}}}
}

func mustSolve(t *testing.T, client *plugin.Client, request plugin.Request) *dispatch.Plan {
	t.Helper()
	plan, err := client.Solve(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func pid(t *testing.T, client *plugin.Client) int {
	t.Helper()
	description, err := client.Describe(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	id, err := strconv.Atoi(description.Engine)
	if err != nil {
		t.Fatal(err)
	}
	return id
}

// listenTo directs a plugin's output to a function that waits for a line with some text.
func listenTo(t *testing.T, options *plugin.Options) (await func(text string)) {
	t.Helper()
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { r.Close(); w.Close() })
	options.Stderr = w
	_ = r.SetReadDeadline(time.Now().Add(time.Minute))
	lines := bufio.NewScanner(r)
	return func(text string) {
		t.Helper()
		for lines.Scan() {
			if strings.Contains(lines.Text(), text) {
				return
			}
		}
		t.Fatalf("the plugin never printed %q: %v", text, lines.Err())
	}
}

func TestDescriptionCrosses(t *testing.T) {
	got, err := launch(t, as("plugin")).Describe(t.Context())
	if err != nil || got.Engine == "" || got.Model != "strings" || got.ModelHash != "c0ffee" {
		t.Errorf("Describe = %+v, %v", got, err)
	}
}

func TestElapsedCrosses(t *testing.T) {
	request := order("")
	request.Elapsed = time.Hour
	if got := mustSolve(t, launch(t, as("plugin")), request).Search.ElapsedMS; got < time.Hour.Milliseconds() {
		t.Errorf("the router saw %d ms elapsed, want at least an hour", got)
	}
}

func TestInputErrorKeepsItsFindings(t *testing.T) {
	client := launch(t, as("plugin"))
	_, err := client.Solve(t.Context(), order("refuse"))
	got, _ := errors.AsType[*dispatch.InputError](err)
	if diff := cmp.Diff(refusal, got); diff != "" {
		t.Errorf("error %v (-want +got):\n%s", err, diff)
	}
	if _, err := client.Solve(t.Context(), plugin.Request{}); !errors.As(err, &got) {
		t.Errorf("a request without a problem gave %v, want an InputError", err)
	}
}

func TestFailuresLeaveThePluginRunning(t *testing.T) {
	client := launch(t, as("plugin"))
	before := pid(t, client)
	for what, want := range map[string]string{
		"fail":           "out of ideas",
		"panic":          "panic: lost the map",
		"return nothing": "no result",
		"lose a service": "no road service",
	} {
		_, err := client.Solve(t.Context(), order(what))
		if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, plugin.ErrUnavailable) {
			t.Errorf("%s: error = %v, want the router's own, with %q", what, err, want)
		}
	}
	if after := pid(t, client); after != before {
		t.Errorf("process %d was replaced by %d", before, after)
	}
}

func TestLargeMessagesPassBothWays(t *testing.T) {
	const size = 1100 // 9 MiB
	matrix := make(geo.Matrix, size)
	for i := range matrix {
		matrix[i] = slices.Repeat([]float64{float64(i)}, size)
	}
	request := order("echo matrix")
	request.Problem.Travel.Durations = matrix
	routes := mustSolve(t, launch(t, as("plugin")), request).Routes
	if len(routes) != size || !slices.Equal(routes[size-1].Stops[0].Load, matrix[size-1]) {
		t.Errorf("the matrix came back changed, with %d rows", len(routes))
	}
}

func TestConnectionIsMutualTLS(t *testing.T) {
	if plan := mustSolve(t, launch(t, as("plugin")), order("identify")); len(plan.Warnings) == 0 {
		t.Error("the plugin verified no certificate of the host's")
	}
}

func TestHostKeepsItsSecrets(t *testing.T) {
	t.Setenv("DATABASE_PASSWORD", "hunter2")
	t.Setenv("TANDEM_ONNXRUNTIME", "/opt/onnxruntime.so")
	var environment []string
	for _, w := range mustSolve(t, launch(t, as("plugin")), order("environment")).Warnings {
		environment = append(environment, w.Message)
	}
	if slices.Contains(environment, "DATABASE_PASSWORD=hunter2") {
		t.Error("the plugin got the host's secret")
	}
	if !slices.Contains(environment, "TANDEM_ONNXRUNTIME=/opt/onnxruntime.so") {
		t.Error("the plugin was not told where the runtime is")
	}
}

func TestDeadlineBringsTheBestPlan(t *testing.T) {
	client := launch(t, as("plugin"))
	pid(t, client) // so that connecting takes none of the grace
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	plan, err := client.Solve(ctx, order("wait"))
	if err != nil || len(plan.Warnings) != 1 {
		t.Errorf("Solve = %+v, %v; want the plan that was cut short", plan, err)
	}
}

func TestCancellingStopsTheSearch(t *testing.T) {
	options := as("plugin")
	await := listenTo(t, &options)
	client := launch(t, options)

	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	result := make(chan error, 1)
	go func() {
		_, err := client.Solve(ctx, order("wait"))
		result <- err
	}()
	await("waiting")
	cancel()
	if err := <-result; !errors.Is(err, context.Canceled) {
		t.Errorf("error = %v, want context.Canceled", err)
	}
	await("stopped")
}

func TestDeadPluginIsRelaunchedOnce(t *testing.T) {
	client := launch(t, as("plugin"))
	first := pid(t, client)
	if _, err := client.Solve(t.Context(), order("die")); !errors.Is(err, plugin.ErrUnavailable) {
		t.Fatalf("error = %v, want ErrUnavailable", err)
	}

	engines := make([]string, 8)
	var calls sync.WaitGroup
	for i := range engines {
		calls.Go(func() {
			description, err := client.Describe(t.Context())
			if err != nil {
				t.Error(err)
			}
			engines[i] = description.Engine
		})
	}
	calls.Wait()
	if distinct := slices.Compact(engines); len(distinct) != 1 || distinct[0] == strconv.Itoa(first) {
		t.Errorf("after process %d came %v, want one new process", first, distinct)
	}
	mustSolve(t, client, order(""))
}

func TestFailedLaunchSaysWhy(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "router")
	if _, err := plugin.Launch(plugin.Options{Path: missing}); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("error = %v, want ErrNotExist", err)
	}

	options := as("broken")
	await := listenTo(t, &options)
	if _, err := plugin.Launch(options); !errors.Is(err, plugin.ErrUnavailable) {
		t.Errorf("error = %v, want ErrUnavailable", err)
	}
	await("no licence for this router")
}

func TestServeNeedsAHost(t *testing.T) {
	if err := plugin.Serve(puppet{}); err == nil || !strings.Contains(err.Error(), "tandem serve") {
		t.Errorf("error = %v, want one that says how to run a plugin", err)
	}
}
