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
	}, {
		"skills": ["ramp"], "type": "bus", "profile": "slow", "speed_factor": 0.5, "fixed_cost": 1, "locked": 2,
		"rates": {"per_second": 3, "per_metre": 4, "per_service_second": 5},
		"breaks": [{"id": "tea", "duration": 6, "windows": [[7, 8]], "max_load": 0}],
		"max_duration": 9, "max_driving": 10, "max_distance": 11, "max_stops": 0
	}],
	"rides": [{
		"id": "ré", "load": 2, "metadata": "text",
		"pickup": {"location": {"x": 1, "y": 2, "index": 1}, "service": 60, "window": [5, 6], "metadata": [1.0]},
		"dropoff": {"location": {"index": 0}, "windows": [[7, 8], [9, 10]]}
	}, {
		"returns": [1, 2], "skills": ["lift"], "priority": -3, "max_ride_time": 0, "group": "g", "vehicle": "van", "picked_up_at": 4,
		"dropoff": {"location": [1, 2], "setup": 5, "service_by_type": {"bus": 6}, "setup_by_type": {"bus": 7}}
	}],
	"travel": {"speed_kmh": 25, "detour_factor": 1.2, "round": true,
		"durations": [[0, null], [1.5, 0]], "distances": [[0, 1e3], [20, 0]],
		"costs": [[1]], "profiles": {"slow": {"speed_kmh": 5}, "plain": {}}},
	"objective": {"minimize": "distance", "fewest_vehicles": true, "priorities": "sum", "wait_weight": 2, "change_penalty": 3},
	"options": {"time_limit_ms": 0.5, "iterations": 1e6, "seed": -9223372036854775807, "threads": 2.0,
		"policy": "onnx", "model": "m", "operators": ["N1", "B2"], "construction": "paper", "geometry": true}
}`
