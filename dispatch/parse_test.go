package dispatch_test

import (
	"bytes"
	"encoding/json"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

func window(from, to float64) dispatch.Window {
	return dispatch.Window{From: dispatch.Seconds(from), To: dispatch.Seconds(to)}
}

func TestParseReadsEveryKey(t *testing.T) {
	want := &dispatch.Problem{
		Now: new(dispatch.Date(time.Date(2026, 3, 2, 8, 0, 0, 0, time.FixedZone("", 3600)))),
		Vehicles: []dispatch.Vehicle{{
			ID: "van", Start: geo.LatLon(38.7, -9.1), End: new(geo.LatLon(38.8, -9.2)),
			Capacity: dispatch.Load{4, 2}, Shift: new(window(0, 3600.5)),
			Route:    []dispatch.StopRef{{Ride: "ré", Type: dispatch.Pickup}},
			Metadata: []byte(`{"k":1,"k":12345678901234567890}`),
		}, {
			Skills: []string{"ramp"}, Type: "bus", Profile: "slow", SpeedFactor: 0.5, FixedCost: 1, Locked: 2,
			Rates:       &dispatch.Rates{PerSecond: 3, PerMetre: 4, PerServiceSecond: 5},
			Breaks:      []dispatch.Break{{ID: "tea", Duration: 6, Windows: windows(7, 8), MaxLoad: dispatch.Load{0}}},
			MaxDuration: new(9.0), MaxDriving: new(10.0), MaxDistance: new(11.0), MaxStops: new(0),
		}},
		Rides: []dispatch.Ride{{
			ID: "ré", Load: dispatch.Load{2}, Metadata: []byte(`"text"`),
			Pickup: &dispatch.Stop{
				Location: geo.XY(1, 2).WithIndex(1), Service: 60,
				Windows: []dispatch.Window{window(5, 6)}, Metadata: []byte(`[1.0]`),
			},
			Dropoff: &dispatch.Stop{Location: geo.Index(0), Windows: []dispatch.Window{window(7, 8), window(9, 10)}},
		}, {
			Returns: dispatch.Load{1, 2}, Skills: []string{"lift"}, Priority: -3, MaxRideTime: new(0.0),
			Group: "g", Vehicle: "van", PickedUpAt: new(dispatch.Seconds(4)),
			Dropoff: &dispatch.Stop{
				Location: geo.LatLon(2, 1), Setup: 5,
				ServiceByType: map[string]float64{"bus": 6}, SetupByType: map[string]float64{"bus": 7},
			},
		}},
		Travel: dispatch.Travel{
			SpeedKMH: 25, DetourFactor: 1.2, Round: true,
			Durations: geo.Matrix{{0, math.Inf(1)}, {1.5, 0}}, Distances: geo.Matrix{{0, 1000}, {20, 0}},
			Costs: geo.Matrix{{1}}, Profiles: map[string]dispatch.Travel{"slow": {SpeedKMH: 5}, "plain": {}},
		},
		Objective: dispatch.Objective{
			Minimize: dispatch.Distance, FewestVehicles: true, Priorities: dispatch.Sum, WaitWeight: 2, ChangePenalty: 3,
		},
		Options: dispatch.Options{
			TimeLimitMS: 0.5, Iterations: 1e6, Seed: -math.MaxInt64, Threads: 2,
			Policy: "onnx", Model: "m", Operators: []string{"N1", "B2"}, Construction: "paper", Geometry: true,
		},
	}
	if got := parse(t, everyKey); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
}

func TestNullIsAbsent(t *testing.T) {
	got := parse(t, "\ufeff"+`{"now": null, "vehicles": [{"end": null, "capacity": null}], "options": {"threads": null}}`)
	if want := (&dispatch.Problem{Vehicles: make([]dispatch.Vehicle, 1)}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestBrokenJSONIsMalformed(t *testing.T) {
	for text, want := range map[string]string{
		``:                           "line 1, column 1: the input is empty",
		"{\n\"rides\": [":            "line 2, column 11: the input ends too soon",
		"{\n  \"é\": 1,\n  now: 1}":  "line 3, column 4: invalid character",
		`{"é": tru}`:                 "line 1, column 10",
		`{"rides": [{},]}`:           "line 1, column 14: a trailing comma",
		"{\"now\": 1 ,\n}":           "line 1, column 11: a trailing comma",
		`{"metadata": {"a": [1, ]}}`: "line 1, column 22: a trailing comma",
		`{"rides": [1,,2]}`:          "invalid character",
		`{"rides": [}`:               "line 1, column 12",
		`{"now": NaN}`:               "line 1, column 9",
		"{\"\xff\": 1}":              "invalid UTF-8",
		"{}\n {}":                    "line 2, column 2: there is more",
		strings.Repeat("[", 1e6):     "depth",
	} {
		_, err := dispatch.Parse([]byte(text))
		got := inputError(t, err)
		if !got.Malformed {
			t.Errorf("%.20q is not called malformed: %v", text, got)
		}
		wantFindings(t, got.Findings, ": "+want)
	}
}

func TestParseNamesThePlaceAndTheCause(t *testing.T) {
	pickup := func(keys string) string { return `{"rides": [{}, {"pickup": {` + keys + `}}]}` }
	vehicle := func(keys string) string { return `{"vehicles": [{` + keys + `}]}` }
	nested := strings.Repeat("[", 65) + strings.Repeat("]", 65)
	for _, c := range []struct{ text, want string }{
		{`[]`, ": must be an object, not a list"},
		{`null`, ": must be an object, not null"},
		{`{"routes": [], "summary": {}}`, ": a plan, not a problem"},
		{`{"colour": 1}`, "colour: the keys here are now, vehicles, rides"},
		{`{"": 1}`, `[""]: the keys here are`},
		{`{"travel": {"profiles": {"a": {}, "a": {}}}}`, "travel.profiles.a: is given twice"},
		{`{"travel": {"profiles": {"a": {"profiles": {}}}}}`, "travel.profiles.a.profiles: unknown key"},
		{vehicle(`"driver": "Ana"`), "vehicles[0].driver: the keys here are id, start"},
		{vehicle(`"maxStops": 1`), `vehicles[0].maxStops: did you mean "max_stops"?`},
		{vehicle(`"start": {"latitude": 1}`), `vehicles[0].start.latitude: did you mean "lat"?`},
		{vehicle(`"speed_factor": 0`), "vehicles[0].speed_factor: must be above 0"},
		{`{"rides": {}}`, "rides: must be a list, not an object"},
		{`{"rides": [{}, null]}`, "rides[1]: must be an object, not null"},
		{`{"Rides": []}`, `Rides: unknown key "Rides"; did you mean "rides"?`},
		{`{"now": 1, "n\u006fw": 1}`, "now: is given twice"},
		{`{"a/b\n": 1}`, `["a/b\n"]: unknown key "a/b\n"`},
		{`{"now": "2026-03-02 08:00"}`, "now: is not an RFC 3339 date"},
		{`{"now": "2026-02-30T08:00:00Z"}`, "now: is not an RFC 3339 date"},
		{`{"now": true}`, "now: must be a date or a number of seconds, not true"},
		{`{"now": 1e999}`, "now: is too large"},

		{pickup(`"time_window": [0, 5]`), `rides[1].pickup.time_window: did you mean "window"?`},
		{pickup(`"time_windows": []`), `rides[1].pickup.time_windows: did you mean "windows"?`},
		{pickup(`"window": [0, 5], "windows": [[0, 5]]`), "rides[1].pickup.windows: not both"},
		{pickup(`"windows": [], "window": [0, 5]`), "rides[1].pickup.window: not both"},
		{pickup(`"window": [0]`), "rides[1].pickup.window: must be [from, to], not a list of 1"},
		{pickup(`"window": [0, null]`), "rides[1].pickup.window[1]: not null"},
		{pickup(`"service": "60"`), "rides[1].pickup.service: must be a number, not a string"},

		{vehicle(`"id": 7`), "vehicles[0].id: must be a string, not a number"},
		{vehicle(`"start_location": [0, 0]`), `vehicles[0].start_location: did you mean "start"?`},
		{vehicle(`"skill": "ramp"`), `vehicles[0].skill: did you mean "skills"?`},
		{vehicle(`"start": {"lng": 1}`), `vehicles[0].start.lng: did you mean "lon"?`},
		{vehicle(`"start": {"lat": 1}`), "vehicles[0].start: needs both lat and lon"},
		{vehicle(`"start": {"index": 1.5}`), "vehicles[0].start.index: must be a whole number"},
		{vehicle(`"start": [1, 2, 3]`), "vehicles[0].start: must be [lon, lat], not a list of 3"},
		{vehicle(`"capacity": []`), "vehicles[0].capacity: must not be an empty list"},
		{vehicle(`"capacity": "4"`), "vehicles[0].capacity: must be a number or a list of numbers"},
		{vehicle(`"metadata": ` + nested), "vehicles[0].metadata: nested more than 64 deep"},

		{`{"travel": {"durations": [[0, 1], [1, "0"]]}}`, "travel.durations[1][1]: must be a number"},
		{`{"travel": {"durations": [[0, 1e999]]}}`, "travel.durations[0][1]: is too large"},
		{`{"travel": {"durations": [0]}}`, "travel.durations[0]: must be a list"},
		{`{"travel": {"durations": [[ 0 , null , [1, 2], 3]]}}`, "travel.durations[0][2]: not a list"},
		{`{"travel": {"round": 1}}`, "travel.round: must be true or false"},
		{`{"travel": {"speed_kmh": 0}}`, "travel.speed_kmh: must be above 0"},
		{`{"travel": {"detour_factor": -1}}`, "travel.detour_factor: must be above 0"},
		{`{"options": {"time_limit_ms": 0}}`, "options.time_limit_ms: must be above 0"},
		{`{"options": {"iterations": -5}}`, "options.iterations: must be above 0"},
		{`{"options": {"threads": 0}}`, "options.threads: must be above 0"},
		{`{"options": {"threads": "2"}}`, "options.threads: must be a whole number"},
		{`{"options": {"seed": 9223372036854775808}}`, "options.seed: is too large"},
	} {
		t.Run(c.want, func(t *testing.T) {
			_, err := dispatch.Parse([]byte(c.text))
			got := inputError(t, err)
			if got.Malformed {
				t.Error("good JSON is called malformed")
			}
			wantFindings(t, got.Findings, c.want)
		})
	}
}

func TestParseReportsManyMistakesAtOnce(t *testing.T) {
	_, err := dispatch.Parse([]byte(`{"rides": [` + strings.Repeat(`{"lod": 1, "id": 2},`, 75) + `{}]}`))
	got := inputError(t, err).Findings
	if len(got) != 101 {
		t.Fatalf("got %d findings, want 100 and a count of the rest", len(got))
	}
	wantFindings(t, got[98:], "rides[49].lod: load", "rides[49].id: string", ": and 50 more")
}

func TestParsePlanIsStrict(t *testing.T) {
	_, err := dispatch.ParsePlan([]byte(`{
		"routes": [{"stops": [{"arival": 1}]}],
		"search": {"operators": {"N1": {"calls": "1"}, "N1": {}}}}`))
	wantFindings(t, inputError(t, err).Findings,
		`routes[0].stops[0].arival: "arrival"`, "search.operators.N1.calls: whole number", "search.operators.N1: twice")
}

func TestParsePlanKnowsAProblem(t *testing.T) {
	_, err := dispatch.ParsePlan([]byte(lineProblem))
	wantFindings(t, inputError(t, err).Findings, ": a problem, not a plan")
	_, err = dispatch.ParsePlan([]byte(`{"routes": [{}], "vehicles": 1}`))
	wantFindings(t, inputError(t, err).Findings, "vehicles: unknown key")
}

func TestLocationsAreReadAsGeoReadsThem(t *testing.T) {
	for text, valid := range map[string]bool{
		`{}`: true, `[1, 2]`: true, `{"lat": 1, "lon": 2}`: true, `{"x": 1, "y": 2, "index": 3}`: true,
		`{"index": 3, "x": null}`: true,

		`[1]`: false, `[1, 2, 3]`: false, `[1, null]`: false, `"here"`: false, `{"y": 1}`: false, `{"LAT": 1, "lon": 2}`: false,
		`{"lat": 1, "lon": 2, "x": 1, "y": 2}`: false, `{"index": 1, "index": 1}`: false, `{"index": 0.5}`: false,
	} {
		var alone geo.Location
		var stop dispatch.Stop
		errAlone := json.Unmarshal([]byte(text), &alone)
		errInStop := json.Unmarshal([]byte(`{"location": `+text+`}`), &stop)
		if (errAlone == nil) != valid || (errInStop == nil) != valid || alone != stop.Location {
			t.Errorf("%s: got %v (%v) alone and %v (%v) in a stop", text, alone, errAlone, stop.Location, errInStop)
		}
	}
}

// FuzzParse holds that any input is either refused with findings or survives a round trip.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{everyKey, lineProblem, matrixProblem, earthProblem, `{"now": "12026-01-01t00:00:00.5z"}`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		input := bytes.Clone(data)
		p, err := dispatch.Parse(input)
		if !bytes.Equal(input, data) {
			t.Fatal("Parse changed its input")
		}
		if err != nil {
			if len(inputError(t, err).Findings) == 0 {
				t.Fatal("refused without a finding")
			}
			return
		}
		if !json.Valid(bytes.TrimPrefix(data, []byte("\ufeff"))) {
			t.Fatal("took broken JSON")
		}
		if p.Validate() != nil {
			return
		}
		first := marshal(t, p)
		again := parse(t, first)
		if second := marshal(t, again); second != first {
			t.Fatalf("%s came back as %s", first, second)
		}
		if err := again.Validate(); err != nil {
			t.Fatalf("%s is no longer valid: %v", first, err)
		}
	})
}
