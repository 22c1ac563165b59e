package dispatch_test

import (
	"errors"
	"strings"
	"testing"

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

func parsePlan(t *testing.T, text string) *dispatch.Plan {
	t.Helper()
	plan, err := dispatch.ParsePlan([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func inputError(t *testing.T, err error) *dispatch.InputError {
	t.Helper()
	var input *dispatch.InputError
	if !errors.As(err, &input) {
		t.Fatalf("got %v, want an InputError", err)
	}
	return input
}

// matches reports whether f is as want describes it: "path: part of the message".
func matches(f dispatch.Finding, want string) bool {
	path, part, _ := strings.Cut(want, ": ")
	return f.Path == path && strings.Contains(f.Message, part)
}

// wantFindings fails unless there are just the findings described, in order.
func wantFindings(t *testing.T, got []dispatch.Finding, want ...string) {
	t.Helper()
	ok := len(got) == len(want)
	for i := 0; ok && i < len(got); i++ {
		ok = matches(got[i], want[i])
	}
	if !ok {
		t.Errorf("got %q, want %q", got, want)
	}
}

// everyKey is a problem that uses each key, and so is not a valid one.
const everyKey = `{
	"now": "2026-03-02T08:00:00+01:00",
	"vehicles": [{
		"id": "van", "start": {"lat": 38.7, "lon": -9.1}, "end": [-9.2, 38.8], "capacity": [4, 2],
		"shift": [0, 3600.5], "route": [{"ride": "r\u00e9", "type": "pickup"}], "metadata": {"k":1,"k":12345678901234567890}
	}],
	"rides": [{
		"id": "ré", "load": 2, "metadata": "text",
		"pickup": {"location": {"x": 1, "y": 2, "index": 1}, "service": 60, "window": [5, 6], "metadata": [1.0]},
		"dropoff": {"location": {"index": 0}, "windows": [[7, 8], [9, 10]]}
	}],
	"travel": {"speed_kmh": 25, "detour_factor": 1.2, "round": true,
		"durations": [[0, null], [1.5, 0]], "distances": [[0, 1e3], [20, 0]]},
	"objective": {"minimize": "distance", "fewest_vehicles": true},
	"options": {"time_limit_ms": 0.5, "iterations": 1e6, "seed": -9223372036854775807, "threads": 2.0,
		"policy": "onnx", "model": "m", "operators": ["N1", "B2"], "construction": "paper"}
}`
