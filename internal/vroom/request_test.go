package vroom

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const oneJob = `"jobs": [{"id": 1, "location_index": 1}]`

func withJob(keys string) string {
	return onLine("", `"jobs": [{"id": 1, "location_index": 1, `+keys+`}]`)
}

func withMatrices(vehicleKeys, matrices string) string {
	return `{"vehicles": [{"id": 1, "start_index": 0` + vehicleKeys + `}], ` + oneJob + `, "matrices": ` + matrices + `}`
}

// badRequests holds the start of the error for each.
var badRequests = []struct{ request, want string }{
	{`{"vehicles": [`, "the request is not valid JSON"},
	{`[]`, "the request must be a JSON object"},
	{`null`, "the request must be a JSON object"},
	{`{` + oneJob + `}`, "vehicles: is missing"},
	{`{"vehicles": [], ` + oneJob + `}`, "vehicles: needs at least one"},
	{`{"vehicles": [7], ` + oneJob + `}`, "vehicles[0]: must be an object"},
	{`{"vehicles": [{"id": 1}], ` + oneJob + `}`, "vehicles[0]: needs a start or an end"},
	{onLine("", `"jobs": [], "shipments": []`), "the request needs at least one job or shipment"},
	{onLine("", `"jobs": {}`), "jobs: must be a list"},
	{onLine("", `"jobs": [{"location_index": 1}]`), "jobs[0].id: is missing"},
	{onLine("", `"jobs": [{"id": "1", "location_index": 1}]`), "jobs[0].id: must be a whole number"},
	{onLine("", `"jobs": [{"id": 1}]`), "jobs[0]: needs a location"},
	{onLine("", `"jobs": [{"id": 1, "location_index": 1}, {"id": 1, "location_index": 2}]`), "jobs[1].id: 1 is already the id of jobs[0]"},
	{onLine("", `"shipments": [{"pickup": {"id": 1, "location_index": 1}}]`), "shipments[0].delivery: is missing"},

	{withJob(`"service": 1.5`), "jobs[0].service: must be a whole number"},
	{withJob(`"service": -1`), "jobs[0].service: must be a whole number"},
	{withJob(`"setup": null`), "jobs[0].setup: must be a whole number"},
	{withJob(`"description": null`), "jobs[0].description: must be a string"},
	{withJob(`"location": [1]`), "jobs[0].location: must be [lon, lat]"},
	{withJob(`"skills": ["ramp"]`), "jobs[0].skills[0]: must be a whole number"},
	{withJob(`"priority": 101`), "jobs[0].priority: must be a whole number from 0 to 100"},
	{withJob(`"delivery": [1]`), "jobs[0].delivery: has length 1, but vehicles[0].capacity has length 0"},
	{withJob(`"service_per_type": {"": 1}`), "jobs[0].service_per_type: names an empty type"},
	{withJob(`"time_windows": []`), "jobs[0].time_windows: is empty"},
	{withJob(`"time_windows": [0, 1]`), "jobs[0].time_windows[0]: must be a list"},
	{withJob(`"time_windows": [[9, 1]]`), "jobs[0].time_windows[0]: ends at 1, before it starts at 9"},
	{withJob(`"time_windows": [[5, 9], [0, 5]]`), "jobs[0].time_windows: [0, 5] and [5, 9] overlap or touch"},
	{withJob(`"time_windows": [[0, 1772438400000]]`), "jobs[0].time_windows[0][1]: must be a whole number from 0 to 4294967295"},

	{onLine(`"speed_factor": 0`, oneJob), "vehicles[0].speed_factor: must be from"},
	{onLine(`"speed_factor": 5.1`, oneJob), "vehicles[0].speed_factor: must be from"},
	{onLine(`"capacity": [1]}, {"id": 2, "start_index": 0`, oneJob), "vehicles[1].capacity: is missing"},
	{onLine(`"capacity": [0`+strings.Repeat(",0", maxDimensions)+`]`, oneJob), "vehicles[0].capacity: has length 65"},
	{onLine(`"breaks": [{"id": 1}, {"id": 1}]`, oneJob), "vehicles[0].breaks[1].id: 1 is already"},
	{onLine(`"breaks": [{"id": 1, "max_load": [1]}]`, oneJob), "vehicles[0].breaks[0].max_load: has length 1"},
	{onLine(`"profile": "boat"`, oneJob), `vehicles[0].profile: "boat" has no matrices`},
	{onLine(`"end_index": 5`, oneJob), "vehicles[0].end_index: must be a row of matrices.car, 0 to 4, not 5"},
	{onLine(`"end": [2, 48]`, oneJob), "vehicles[0].end_index: is missing"},
	{onLine("", oneJob+`, "options": {"g": true}`), "vehicles[0].start: is missing; geometry needs"},
	{onLine("", oneJob+`, "options": {"l": -1}`), "options.l: cannot be negative"},
	{`{"vehicles": [{"id": 1, "start_index": 0}], ` + oneJob + `}`, "vehicles[0].start_index: needs matrices"},
	{`{"vehicles": [{"id": 1, "start": [2, 48]}], "jobs": [{"id": 1, "location": [48, 200]}]}`, "jobs[0].location[1]: must be between"},

	{withMatrices("", `{"car": {"durations": []}}`), "matrices.car.durations: has no rows"},
	{withMatrices("", `{"car": {"durations": [[0, 1], [1]]}}`), "matrices.car.durations[1]: has 1 cells"},
	{withMatrices("", `{"car": {"durations": [[0, 1], 1]}}`), "matrices.car.durations[1]: must be a list"},
	{withMatrices("", `{"car": {"durations": [[0, null], [1, 0]]}}`), "matrices.car.durations[0][1]: must be a whole number"},
	{withMatrices("", `{"car": {"distances": [[0, 1], [1, 0]]}}`), "matrices.car.durations: is missing"},
	{withMatrices("", `{"car": {"durations": [[0, 1], [1, 0]], "costs": [[0]]}}`), "jobs[0].location_index: must be a row"},
	{withMatrices(`, "max_distance": 9`, `{"car": {"durations": [[0, 1], [1, 0]]}}`), "matrices.car: has no distances"},
	{withMatrices(`, "costs": {"per_km": 9}`, `{"car": {"durations": [[0, 1], [1, 0]]}}`), "matrices.car: has no distances"},
	{
		withMatrices(`, "costs": {"per_hour": 9}`, `{"car": {"durations": [[0, 1], [1, 0]], "costs": [[0, 1], [1, 0]]}}`),
		"vehicles[0].costs.per_hour: cannot be used with matrices.car.costs",
	},
	{
		withMatrices(`, "speed_factor": 0.01, "costs": {"per_hour": 4000000000}`, `{"car": {"durations": [[0, 4000000000], [1, 0]]}}`),
		"vehicles[0].costs: the route's cost",
	},

	{onLine(`"steps": [{"type": "lunch"}]`, oneJob), "vehicles[0].steps[0].type: must be start, job"},
	{onLine(`"steps": [{"type": "job"}]`, oneJob), "vehicles[0].steps[0].id: is missing"},
	{onLine(`"steps": [{"type": "end"}, {"type": "job", "id": 1}]`, oneJob), "vehicles[0].steps[0]: the end cannot be"},
	{onLine(`"steps": [{"type": "pickup", "id": 1}]`, oneJob), "vehicles[0].steps[0]: there is no pickup with the id 1"},
	{onLine(`"steps": [{"type": "break", "id": 1}]`, oneJob), "vehicles[0].steps[0]: the vehicle has no break"},
	{onLine(`"steps": [{"type": "job", "id": 1}, {"type": "job", "id": 1}]`, oneJob), "vehicles[0].steps[1]: job 1 is already"},
	{onLine(`"max_travel_time": 99, "steps": [{"type": "job", "id": 1}]`, oneJob), "vehicles[0].steps[0]: the route has a max_travel_time violation"},
	{onLine(`"steps": [{"type": "job", "id": 1, "service_before": 99}]`, oneJob+`, "options": {"c": true}`), "vehicles[0].steps: no timing meets"},
}

func TestBadRequestsNameThePlaceAndTheCause(t *testing.T) {
	for _, c := range badRequests {
		_, err := answer(t, c.request, Settings{})
		if got := Explain(err); got.Code != BadInput || !strings.HasPrefix(got.Message, c.want) {
			t.Errorf("got %+v (%v), want code 2 and %q", got, err, c.want)
		}
	}
}

func TestWhatHasNoEffectGetsOneWarning(t *testing.T) {
	request, err := Read([]byte(onLine(`"time_windows": [[0, 9]]`, `"options": {"x": 5, "t": "4"},
		"jobs": [{"id": 1, "location_index": 1, "oid": 7}, {"id": 2, "location_index": 1, "oid": 8}]`)), Settings{})
	if err != nil {
		t.Fatal(err)
	}
	var paths []string
	for _, w := range request.warnings {
		paths = append(paths, w.Path)
	}
	wantEqual(t, "warnings", paths, []string{"vehicles[0].time_windows", "jobs[0].oid", "options.t", "options.x"})
}

func TestOptions(t *testing.T) {
	type outcome struct {
		geometry, planMode bool
		threads            int
		limitMS            float64
	}
	for options, want := range map[string]outcome{
		`{}`:                          {geometry: true},
		`{"g": false, "c": 1}`:        {planMode: true},
		`{"g": "false", "c": ""}`:     {geometry: true},
		`{"g": null, "t": 2, "l": 2}`: {threads: 2, limitMS: 2000},
		`{"g": 0, "t": 1e9, "l": 0}`:  {threads: maxThreads, limitMS: 1},
		`{"g": 0, "l": 300}`:          {},
	} {
		r, err := Read([]byte(`{"vehicles": [{"id": 1, "start": [2, 48]}], "jobs": [{"id": 1, "location": [2, 49]}],
			"options": `+options+`}`), Settings{Geometry: true})
		if err != nil {
			t.Fatal(err)
		}
		o := r.Problem.Options
		wantEqual(t, options, outcome{o.Geometry, r.PlanMode, o.Threads, o.TimeLimitMS}, want)
	}
}

func TestPlace(t *testing.T) {
	r, err := Read([]byte(onLine("", oneJob+`,
		"shipments": [{"pickup": {"id": 1, "location_index": 1}, "delivery": {"id": 1, "location_index": 2}}]`)), Settings{})
	if err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{
		"rides[0].dropoff.location.lat": "jobs[0].location[1]",
		"rides[1].dropoff.window":       "shipments[0].delivery.time_windows",
		"vehicles[0].shift":             "vehicles[0].time_window",
		"options.threads":               "options.t",
		"travel.profiles.car.durations": "matrices.car.durations",
		"rides":                         "",
		"rides[2]":                      "rides[2]",
		"":                              "",
	} {
		wantEqual(t, path, r.Place(path), want)
	}
}

// FuzzAnswer wants a reply that accounts for every task, or else bad input.
func FuzzAnswer(f *testing.F) {
	for _, c := range badRequests {
		f.Add(c.request, false)
	}
	files, _ := filepath.Glob("testdata/*.json")
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(data), false)
		f.Add(string(data), true)
	}
	f.Add(everyViolation, true)
	f.Fuzz(func(t *testing.T, text string, planMode bool) {
		settings := Settings{PlanMode: planMode}
		reply, err := answer(t, text, settings)
		if err != nil {
			if Explain(err).Code != BadInput {
				t.Fatalf("%v is not bad input", err)
			}
			return
		}
		request, _ := Read([]byte(text), settings)
		missing := -len(reply.Unassigned)
		for _, ride := range request.rides {
			missing += len(ride.tasks)
		}
		for _, route := range reply.Routes {
			for _, s := range route.Steps {
				if s.Job != nil {
					missing--
				}
			}
		}
		if missing != 0 || !request.PlanMode && len(reply.Summary.Violations) > 0 {
			t.Errorf("%d tasks are missing, with the violations %v", missing, reply.Summary.Violations)
		}
	})
}
