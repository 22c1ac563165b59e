package render

import (
	"encoding/json"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// oneRide returns a problem at one location, and a plan for it that starts at origin.
func oneRide(at geo.Location, origin dispatch.Time) (*dispatch.Problem, *dispatch.Plan) {
	after := func(seconds float64) *dispatch.Time { return new(origin.Add(seconds)) }
	problem := &dispatch.Problem{Vehicles: []dispatch.Vehicle{{ID: "van", Start: at}, {ID: "bus", Start: at}}, Rides: make([]dispatch.Ride, 2)}
	return problem, &dispatch.Plan{
		Routes: []dispatch.Route{{Vehicle: "van", Distance: 8301, Duration: 3725.25, Stops: []dispatch.PlannedStop{
			{Type: dispatch.Start, Location: at, Departure: after(0)},
			{
				Type: dispatch.Pickup, Ride: "r1", Location: at, Metadata: json.RawMessage(`{"name": "東京駅"}`),
				Arrival: after(100), Start: after(190), Departure: after(250), Load: dispatch.Load{2},
			},
			{
				Type: dispatch.Dropoff, Ride: "r1", Location: at, Metadata: json.RawMessage(`[1]`),
				Arrival: after(3875.25), Start: after(3875.25), Departure: after(3875.25), Load: dispatch.Load{0},
			},
		}}},
		Unassigned: []dispatch.Unassigned{{Ride: "r2", Reason: dispatch.ReasonCapacity, Detail: "needs 6"}},
		Summary:    dispatch.Summary{Cost: 3725.25, Vehicles: 1, Distance: 8301, Duration: 3725.25},
		Search: dispatch.Search{
			Policy: "onnx", Model: "default", Decisions: 1, Iterations: 120, ElapsedMS: 8,
			Operators: map[string]dispatch.OperatorCount{"N1": {Calls: 20, Improved: 1}, "N2": {Calls: 100}, "N3": {}},
		},
	}
}

func tableOf(t *testing.T, problem *dispatch.Problem, plan *dispatch.Plan) string {
	t.Helper()
	var b strings.Builder
	if err := Table(&b, problem, plan); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func atHour(hour int) dispatch.Time {
	return dispatch.Date(time.Date(2026, 3, 2, hour, 0, 0, 0, time.FixedZone("", 9*3600)))
}

func TestTable(t *testing.T) {
	const want = `Vehicle van: 1 ride, driving 1h 02m 05s, distance 8.3 km
  Stop     Ride  Place                  Arrive    Wait     Leave  Load
  start          35.68000, 139.77000                    08:00:00
  pickup   r1    東京駅               08:01:40  1m 30s  08:04:10     2
  dropoff  r1    35.68000, 139.77000  09:04:35          09:04:35     0

Unassigned: 1 ride
  Ride  Reason    Detail
  r2    capacity  needs 6

Search: onnx policy (model default), 1 decision, 120 iterations, 8 ms
  Operator  Calls  Improved
  N2          100         0
  N1           20         1

Summary
  Rides     1 of 2 served
  Vehicles  1 of 2 used
  Driving   1h 02m 05s
  Distance  8.3 km
  Cost      3725.25
  Times     on 2026-03-02, in UTC+09:00
`
	problem, plan := oneRide(geo.LatLon(35.68, 139.77), atHour(8))
	if diff := cmp.Diff(want, tableOf(t, problem, plan)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestTableUnits(t *testing.T) {
	matrix := dispatch.Travel{Durations: geo.Matrix{{0}}}
	for name, c := range map[string]struct {
		at     geo.Location
		origin dispatch.Time
		travel dispatch.Travel
		want   []string
	}{
		"past midnight":  {geo.LatLon(1, 2), atHour(23), dispatch.Travel{}, []string{"2026-03-03 00:04:35", "Times     in UTC+09:00"}},
		"plain seconds":  {geo.LatLon(1, 2), dispatch.Seconds(0), dispatch.Travel{}, []string{" 3875 ", "8.3 km", "in seconds"}},
		"plane":          {geo.XY(0.125, 20), dispatch.Seconds(0), dispatch.Travel{}, []string{"driving 3725.25, distance 8301\n", "0.125, 20 "}},
		"bare matrix":    {geo.Index(0), dispatch.Seconds(0), matrix, []string{"driving 3725.25\n", "index 0"}},
		"matrix in time": {geo.Index(0), atHour(8), matrix, []string{"driving 1h 02m 05s\n"}},
	} {
		problem, plan := oneRide(c.at, c.origin)
		problem.Travel = c.travel
		got := tableOf(t, problem, plan)
		for _, want := range c.want {
			if !strings.Contains(got, want) {
				t.Errorf("%s: no %q in\n%s", name, want, got)
			}
		}
	}
}

func TestTableShowsTheRules(t *testing.T) {
	const want = `Vehicle van: 2 rides, driving 5m 00s, distance 2.5 km
  Stop     Ride    Place                Arrive     Leave  Load    Late
  start            at its first stop            08:00:00
  dropoff  aboard  1.00000, 2.00000   08:00:00  08:00:00  0, 0  1m 30s
  break            lunch              08:00:00  08:30:00
  pickup   parcel  1.00000, 2.00000   08:35:00  08:35:00  1, 2
`
	at, eight := geo.LatLon(1, 2), new(atHour(8))
	rested, later := new(eight.Add(1800)), new(eight.Add(2100))
	problem := &dispatch.Problem{Vehicles: []dispatch.Vehicle{{ID: "van", End: &at}}}
	got := tableOf(t, problem, &dispatch.Plan{Routes: []dispatch.Route{{Vehicle: "van", Distance: 2500, Duration: 300, Stops: []dispatch.PlannedStop{
		{Type: dispatch.Start, Departure: eight},
		{Type: dispatch.Dropoff, Ride: "aboard", Location: at, Arrival: eight, Departure: eight, Load: dispatch.Load{0, 0}, LateSeconds: 90},
		{Type: dispatch.BreakStop, Break: "lunch", Arrival: eight, Start: eight, Departure: rested},
		{Type: dispatch.Pickup, Ride: "parcel", Location: at, Arrival: later, Departure: later, Load: dispatch.Load{1, 2}},
	}}}})
	route, rest, _ := strings.Cut(got, "\nSearch")
	if diff := cmp.Diff(want, route); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if !strings.Contains(rest, "Late      1 stop\n") {
		t.Errorf("the summary counts no late stop:\n%s", rest)
	}
}

func TestTableFollowsTheVehiclesProfile(t *testing.T) {
	problem, plan := oneRide(geo.LatLon(1, 2).WithIndex(0), atHour(8))
	problem.Vehicles[0].Profile = "bike"
	problem.Travel.Profiles = map[string]dispatch.Travel{"bike": {Durations: geo.Matrix{{0}}}}
	if got := tableOf(t, problem, plan); !strings.Contains(got, "driving 1h 02m 05s\n") {
		t.Errorf("want no distance for a profile that has none, got\n%s", got)
	}
}

func TestTableKeepsTheDigitsOfATinyPlane(t *testing.T) {
	for scale, want := range map[float64]string{1.23456e-6: "0.000001235", 1.23456e-30: "1.235e-30"} {
		problem, plan := oneRide(geo.XY(scale, 0), dispatch.Seconds(scale))
		plan.Routes[0].Duration, plan.Summary.Cost = scale, scale
		got := tableOf(t, problem, plan)
		for _, text := range []string{"driving " + want, want + ", 0 ", "Cost      " + want} {
			if !strings.Contains(got, text) {
				t.Errorf("no %q in\n%s", text, got)
			}
		}
	}
}

func TestTableLetsNoEscapeThrough(t *testing.T) {
	const wipe = "\x1b[2J"
	problem, plan := oneRide(geo.XY(0, 0), dispatch.Seconds(0))
	plan.Routes[0].Vehicle, plan.Routes[0].Stops[1].Ride, plan.Search.Model = wipe, wipe, wipe
	plan.Routes[0].Stops[1].Metadata = json.RawMessage(`{"name": "\u001b[2J"}`)
	plan.Unassigned[0].Ride, plan.Unassigned[0].Detail = wipe, wipe
	if got := tableOf(t, problem, plan); strings.Contains(got, "\x1b") || strings.Count(got, `\x1b[2J`) != 6 {
		t.Errorf("want six escapes spelt out, got %q", got)
	}
}

func BenchmarkTable(b *testing.B) {
	problem, plan := oneRide(geo.LatLon(38.7, -9.2), dispatch.Date(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC)))
	stops := plan.Routes[0].Stops
	stops[1].Metadata, stops[2].Metadata = nil, nil
	plan.Routes[0].Stops = slices.Repeat(stops[1:], 10)
	plan.Routes = slices.Repeat(plan.Routes, 500)
	for b.Loop() {
		if err := Table(io.Discard, problem, plan); err != nil {
			b.Fatal(err)
		}
	}
}
