//go:build shared

package vroom

import (
	"cmp"
	"encoding/json"
	"os"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
)

// example reads one of VROOM's examples from the public data beside the checkout.
func example(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("../../../shared/data/vroom/example_" + name + ".json")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestExampleWithAMatrix(t *testing.T) {
	wantJSON(t, mustAnswer(t, string(example(t, "2")), Settings{}), string(example(t, "2_sol")))
}

// The example was timed on roads, so its legs are taken from its answer.
func TestExampleInPlanMode(t *testing.T) {
	var want Reply
	if err := json.Unmarshal(example(t, "3_sol"), &want); err != nil {
		t.Fatal(err)
	}
	request, err := Read(example(t, "3"), Settings{PlanMode: true})
	if err != nil {
		t.Fatal(err)
	}
	borrowLegs(request.Problem, want.Routes)
	routes, err := request.followSteps(t.Context(), &roadmap.Survey{Problem: request.Problem})
	if err != nil {
		t.Fatal(err)
	}
	got, err := request.reply(routes)
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "routes", outline(got), outline(&want))
	wantEqual(t, "cost", got.Summary.Cost, want.Summary.Cost)
	wantEqual(t, "delivery", got.Summary.Delivery, want.Summary.Delivery)
	for _, vs := range []violations{got.Summary.Violations, want.Summary.Violations} {
		slices.SortFunc(vs, func(a, b violation) int { return cmp.Compare(a.Cause, b.Cause) })
	}
	wantEqual(t, "violations", got.Summary.Violations, want.Summary.Violations)
}

func borrowLegs(problem *dispatch.Problem, routes []routeReply) {
	rows := map[orb.Point]int{}
	index := func(l *geo.Location) {
		if _, ok := rows[l.Point()]; !ok {
			rows[l.Point()] = len(rows)
		}
		*l = l.WithIndex(rows[l.Point()])
	}
	for i := range problem.Vehicles {
		index(&problem.Vehicles[i].Start)
		index(problem.Vehicles[i].End)
	}
	for _, ride := range problem.Rides {
		index(&ride.Dropoff.Location)
	}
	durations := make(geo.Matrix, len(rows))
	for i := range durations {
		durations[i] = make([]float64, len(rows))
	}
	for _, route := range routes {
		for i, to := range route.Steps[1:] {
			from := route.Steps[i]
			durations[rows[*from.Location]][rows[*to.Location]] = float64(to.Duration - from.Duration)
		}
	}
	problem.Travel.Profiles[defaultProfile] = dispatch.Travel{Durations: durations}
}
