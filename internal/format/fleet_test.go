package format

import (
	"testing"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

func TestFleet(t *testing.T) {
	want := Fleet{Vehicles: []dispatch.Vehicle{{
		ID: "van", Start: geo.LatLon(38.71, -9.14), End: new(geo.LatLon(38.77, -9.1)), Capacity: dispatch.Load{6},
		Shift: &dispatch.Window{From: date(t, "2026-03-02T08:00:00Z"), To: date(t, "2026-03-02T12:00:00Z")},
	}, {
		ID: "bus", Start: geo.LatLon(38.72, -9.15),
	}}}
	const list = `[
		{"id": "van", "start": [-9.14, 38.71], "end": [-9.1, 38.77], "capacity": 6,
		 "shift": ["2026-03-02T08:00:00Z", "2026-03-02T12:00:00Z"]},
		{"id": "bus", "start": [-9.15, 38.72]}
	]`
	for _, text := range []string{sample(t, "fleet.csv"), list, `{"vehicles": ` + list + `}`} {
		got, err := ReadFleet([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		wantEqual(t, got, want)
	}
	wantEqual(t, mustRead(t, sample(t, "rides.csv"), TableOptions{Fleet: want.Vehicles}).Problem.Vehicles, want.Vehicles)
}

func TestFleetRules(t *testing.T) {
	const table = "id;lat;lon;skills;fixed_cost;profile;max_duration;max_driving;max_distance;max_stops\n" +
		"van;1;2;ramp,oxygen;12,50;truck;8h;14400;90000;0\nbus;1;2;;;;;;;\n"
	const list = `[
		{"id": "van", "start": [2, 1], "skills": ["ramp", "oxygen"], "fixed_cost": 12.5, "profile": "truck",
		 "max_duration": 28800, "max_driving": 14400, "max_distance": 90000, "max_stops": 0},
		{"id": "bus", "start": [2, 1]}
	]`
	want := Fleet{Vehicles: []dispatch.Vehicle{{
		ID: "van", Start: geo.LatLon(1, 2), Skills: []string{"ramp", "oxygen"}, FixedCost: 12.5, Profile: "truck",
		MaxDuration: new(28800.0), MaxDriving: new(14400.0), MaxDistance: new(90000.0), MaxStops: new(0),
	}, {
		ID: "bus", Start: geo.LatLon(1, 2),
	}}}
	for _, text := range []string{table, list} {
		got, err := ReadFleet([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		wantEqual(t, got, want)
	}
	file := mustRead(t, sample(t, "rides.csv"), TableOptions{Fleet: want.Vehicles})
	wantEqual(t, file.Problem.Travel, dispatch.Travel{Profiles: map[string]dispatch.Travel{"truck": {}}})
	wantEqual(t, file.Warnings, []dispatch.Finding{
		{Message: `the profile "truck" gets the default estimate of travel, unless it has a road service`},
	})
}

func TestFleetFaults(t *testing.T) {
	for text, want := range map[string]string{
		edited(t, "fleet.csv", "bus", "van"):           `line 3, column "id": the id "van" is already used on line 2`,
		edited(t, "fleet.csv", "38.77", ""):            `line 2, column "end_lat": the latitude is empty`,
		edited(t, "fleet.csv", "12:00", "07:00"):       `line 2, column "shift_end": the shift ends at 2026-03-02 07:00, before it starts`,
		edited(t, "fleet.csv", "2026-03-02 12:00", ""): `line 2, column "shift_end": the shift has a start but no end`,
		edited(t, "fleet.csv", "2026-03-02 08:00", ""): `line 2, column "shift_start": the shift has an end but no start`,
		edited(t, "fleet.csv", "start_lon", "start_x"): "line 1: the header has no start_lon column",
		sample(t, "problem.json"):                      `a fleet has only "vehicles", not "rides"`,
		`[{"id": "van", "seats": 4}]`:                  "seats",
		"[]":                                           "the fleet has no vehicles",
		"id,lat,lon":                                   "there are no vehicles below the header",
		"lat,lon,max_distance\n1,2,90 km":              `line 2, column "max_distance": expected a number from 0 up, with no unit`,
		"lat,lon,fixed_cost\n1,2,1.500":                `line 2, column "fixed_cost": expected a number from 0 up`,
		"lat,lon,max_stops\n1,2,2.5":                   `line 2, column "max_stops": expected a whole number`,
		"three vans":                                   "expected vehicles in JSON, or a table",
	} {
		_, err := ReadFleet([]byte(text))
		wantInputError(t, err, want)
	}
}
