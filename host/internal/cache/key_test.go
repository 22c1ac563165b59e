package cache

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/plugin"
)

const problemText = `{
  "vehicles": [{"id": "v", "start": {"index": 0}}],
  "rides": [{"id": "r", "pickup": {"location": {"index": 0}}, "dropoff": {"location": {"index": 1}},
             "metadata": {"a": 1, "b": 9007199254740992}}],
  "travel": {"durations": [[0, 5], [6, 0]], "distances": [[0, 70], [80, 0]]},
  "options": {"seed": 1, "iterations": 100}
}`

var someRouter = plugin.Description{Engine: "tandem 1", Model: "default", ModelHash: "aa"}

func keyOf(t *testing.T, text string, router plugin.Description) Key {
	t.Helper()
	problem, err := dispatch.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	key, err := NewKey(problem, router, "")
	if err != nil {
		t.Fatal(err)
	}
	return key
}

func TestKeyIgnoresSpelling(t *testing.T) {
	const respelt = `{"options":{"iterations":100,"seed":1},"travel":{"distances":[[0,7e1],[80,0]],"durations":[[0,5.0],[6,0]]},
		"rides":[{"metadata":{"b":9007199254740992,"a":1},"dropoff":{"location":{"index":1}},"pickup":{"location":{"index":0}},"id":"r"}],
		"vehicles":[{"start":{"index":0},"id":"v"}]}`
	if keyOf(t, problemText, someRouter) != keyOf(t, respelt, someRouter) {
		t.Error("the same problem has two keys")
	}
}

func TestKeyCoversAllThatAPlanDependsOn(t *testing.T) {
	original := keyOf(t, problemText, someRouter)
	for old, changed := range map[string]string{
		`"id": "v"`:        `"id": "w"`,
		`{"index": 0}}]`:   `{"index": 0}, "rates": {}}]`,
		`"id": "r"`:        `"id": "r", "max_ride_time": 0`,
		`{"index": 1}`:     `{"index": 1}, "metadata": {}`,
		`"seed": 1`:        `"seed": 2`,
		`"iterations"`:     `"time_limit_ms"`,
		`[6, 0]`:           `[null, 0]`,
		`[80, 0]`:          `[81, 0]`,
		`9007199254740992`: `9007199254740993`,
	} {
		if keyOf(t, strings.Replace(problemText, old, changed, 1), someRouter) == original {
			t.Errorf("%s and %s have the same key", old, changed)
		}
	}
	for _, router := range []plugin.Description{
		{Engine: "tandem 2", Model: "default", ModelHash: "aa"},
		{Engine: "tandem 1", Model: "renamed", ModelHash: "aa"},
		{Engine: "tandem 1", Model: "default", ModelHash: "bb"},
	} {
		if keyOf(t, problemText, router) == original {
			t.Errorf("%+v has the same key as %+v", router, someRouter)
		}
	}
}

func TestKeyCoversProfilesAndRoads(t *testing.T) {
	keys := map[Key]bool{}
	for _, c := range []struct {
		travel dispatch.Travel
		roads  string
	}{
		{dispatch.Travel{Durations: geo.Matrix{{0}}}, ""},
		{dispatch.Travel{Durations: geo.Matrix{{0}}}, "other roads"},
		{dispatch.Travel{Durations: geo.Matrix{{math.Inf(1)}}}, ""},
		{dispatch.Travel{Durations: geo.Matrix{{0}}, Costs: geo.Matrix{{1}}}, ""},
	} {
		problem := &dispatch.Problem{Travel: dispatch.Travel{Profiles: map[string]dispatch.Travel{"bike": c.travel}}}
		key, err := NewKey(problem, someRouter, c.roads)
		if err != nil || keys[key] || problem.Travel.Profiles["bike"].Durations == nil {
			t.Errorf("%+v: error %v, key repeated %v, travel left as %+v", c, err, keys[key], problem.Travel)
		}
		keys[key] = true
	}
}

func BenchmarkNewKey(b *testing.B) {
	problem, err := dispatch.Parse([]byte(problemText))
	if err != nil {
		b.Fatal(err)
	}
	problem.Rides = slices.Repeat(problem.Rides, 5000)
	for b.Loop() {
		if _, err := NewKey(problem, someRouter, ""); err != nil {
			b.Fatal(err)
		}
	}
}
