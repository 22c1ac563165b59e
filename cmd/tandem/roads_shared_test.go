//go:build unix && shared

package main_test

import (
	"bytes"
	"encoding/json"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/internal/valhallatest"
)

// The last ride ends at sea.
const monaco = `{
  "vehicles": [
    {"id": "taxi", "start": [7.4197, 43.7384], "capacity": 3},
    {"id": "bike", "start": [7.4246, 43.7384], "capacity": 1, "profile": "bike"}
  ],
  "rides": [
    {"id": "casino", "load": 2, "pickup": {"location": [7.4276, 43.7392]}, "dropoff": {"location": [7.4155, 43.7277]}},
    {"id": "beach", "load": 2, "pickup": {"location": [7.4213, 43.7347]}, "dropoff": {"location": [7.4335, 43.7458]}},
    {"id": "parcel", "vehicle": "bike", "pickup": {"location": [7.4213, 43.7347]}, "dropoff": {"location": [7.4180, 43.7319]}},
    {"id": "yacht", "pickup": {"location": [7.4276, 43.7392]}, "dropoff": {"location": [7.48, 43.70]}}
  ],
  "options": {"iterations": 500, "geometry": true}
}`

func TestPlanOnMonacosStreets(t *testing.T) {
	url := valhallatest.Start(t, "../../../shared/data/roads/monaco.osm.pbf")
	roads := []string{"--roads", "valhalla:" + url, "--roads", "bike=valhalla:" + url + "#bicycle"}
	tandem, file := buildExecutable(t), filepath.Join(t.TempDir(), "monaco.json")
	if err := os.WriteFile(file, []byte(monaco), 0o600); err != nil {
		t.Fatal(err)
	}
	run := func(stdin []byte, args ...string) []byte {
		cmd := exec.CommandContext(t.Context(), string(tandem), append(args, roads...)...)
		cmd.Stdin, cmd.Stderr = bytes.NewReader(stdin), t.Output()
		output, err := cmd.Output()
		if err != nil {
			t.Fatalf("%s: %v\n%s", args[0], err, output)
		}
		return output
	}
	problem, err := dispatch.Parse([]byte(monaco))
	if err != nil {
		t.Fatal(err)
	}
	status, served := tandem.serve(t, roads...).post(t, problem)
	if status != http.StatusOK {
		t.Fatalf("got %d %s", status, served)
	}

	for _, text := range [][]byte{served, run(nil, "solve", file, "--output", "json")} {
		run(text, "check", file, "-")
		var plan dispatch.Plan
		if err := json.Unmarshal(text, &plan); err != nil || len(plan.Routes) != 2 || bytes.Contains(text, []byte(`"index"`)) {
			t.Fatalf("got %s (%v)", text, err)
		}
		if u := plan.Unassigned; len(u) != 1 || u[0].Ride != "yacht" || u[0].Reason != dispatch.ReasonUnreachable {
			t.Errorf("unassigned = %+v", u)
		}
		if !slices.ContainsFunc(plan.Warnings, func(w dispatch.Finding) bool { return w.Path == "rides[3].dropoff.location" }) {
			t.Errorf("warnings = %v", plan.Warnings)
		}
		for _, route := range plan.Routes {
			checkGeometry(t, route)
		}
	}
}

func checkGeometry(t *testing.T, route dispatch.Route) {
	t.Helper()
	line, length := decodePolyline(route.Geometry), 0.0
	for i := 1; i < len(line); i++ {
		length += geo.Distance(line[i-1], line[i])
	}
	if ratio := length / route.Distance; ratio < 0.9 || ratio > 1.1 {
		t.Errorf("%s: the line is %v m long, and the route %v", route.Vehicle, length, route.Distance)
	}
	for _, stop := range route.Stops {
		i := slices.IndexFunc(line, func(l geo.Location) bool { return geo.Distance(l, stop.Location) < 100 })
		if i < 0 {
			t.Fatalf("%s: the line misses the %s of %q", route.Vehicle, stop.Type, stop.Ride)
		}
		line = line[i:]
	}
}

func decodePolyline(text string) (line []geo.Location) {
	var at [2]int
	var axis, bits, shift int
	for _, c := range text {
		chunk := int(c) - 63
		bits, shift = bits|chunk&31<<shift, shift+5
		if chunk >= 32 {
			continue
		}
		at[axis] += bits>>1 ^ -(bits & 1)
		if axis, bits, shift = 1-axis, 0, 0; axis == 0 {
			line = append(line, geo.LatLon(float64(at[0])/1e5, float64(at[1])/1e5))
		}
	}
	return line
}
