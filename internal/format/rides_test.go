package format

import (
	"strings"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

const placesHeader = "pickup_lat,pickup_lon,dropoff_lat,dropoff_lon"

func date(t *testing.T, rfc3339 string) dispatch.Time {
	t.Helper()
	parsed, err := time.Parse(time.RFC3339, rfc3339)
	if err != nil {
		t.Fatal(err)
	}
	return dispatch.Date(parsed)
}

func TestRides(t *testing.T) {
	pickup := func(lat float64, from, to string) *dispatch.Stop {
		return &dispatch.Stop{Location: geo.LatLon(lat, -9.1), Windows: []dispatch.Window{{From: date(t, from), To: date(t, to)}}}
	}
	got := mustRead(t, sample(t, "rides.csv"), TableOptions{Vehicles: 2, Capacity: 6, MaxWait: new(5 * time.Minute)})
	wantEqual(t, got, File{Problem: &dispatch.Problem{
		Vehicles: []dispatch.Vehicle{
			{ID: "1", Start: geo.LatLon(38.75, -9.1), Capacity: dispatch.Load{6}},
			{ID: "2", Start: geo.LatLon(38.75, -9.1), Capacity: dispatch.Load{6}},
		},
		Rides: []dispatch.Ride{{
			ID: "007", Load: dispatch.Load{2},
			Pickup:  pickup(38.7, "2026-03-02T09:00:00Z", "2026-03-02T09:05:00Z"),
			Dropoff: &dispatch.Stop{Location: geo.LatLon(38.75, -9.15)},
		}, {
			ID:      "graça",
			Pickup:  pickup(38.8, "2026-03-02T10:30:00+01:00", "2026-03-02T10:35:00+01:00"),
			Dropoff: &dispatch.Stop{Location: geo.LatLon(38.72, -9.13)},
		}},
	}})
}

func TestRideRules(t *testing.T) {
	const header = placesHeader + ",Skills,priority,Max ride time,group,vehicle_id\n"
	file := mustRead(t, header+"1,2,3,4,ramp; child seat;ramp,-3,1h 5m,school,2\n1,2,3,4,,,,,\n", TableOptions{})
	pickup, dropoff := &dispatch.Stop{Location: geo.LatLon(1, 2)}, &dispatch.Stop{Location: geo.LatLon(3, 4)}
	wantEqual(t, file.Problem.Rides, []dispatch.Ride{{
		ID: "1", Pickup: pickup, Dropoff: dropoff,
		Skills: []string{"ramp", "child seat"}, Priority: -3, MaxRideTime: new(3900.0), Group: "school", Vehicle: "2",
	}, {
		ID: "2", Pickup: pickup, Dropoff: dropoff,
	}})
	wantEqual(t, file.Warnings, nil)

	for cells, want := range map[string]string{
		",high,,,": `line 2, column "priority": expected a whole number, found "high"`,
		",,0:45,,": `line 2, column "Max ride time": expected seconds from 0 up, or a length of time such as 45m`,
		",,-5m,,":  `line 2, column "Max ride time": expected seconds from 0 up`,
		",,,,van":  `line 2, column "vehicle_id": the fleet has no vehicle "van"`,
	} {
		_, err := ReadProblem([]byte(header+"1,2,3,4,"+cells), TableOptions{})
		wantInputError(t, err, want)
	}
}

func TestRideDefaults(t *testing.T) {
	p := mustRead(t, placesHeader+",time\n1,2,3,4,2026-03-02 09:00\n1,2,3,4,\n", TableOptions{}).Problem
	window := p.Rides[0].Pickup.Windows[0]
	wantEqual(t, window.To.Sub(window.From), 600)
	wantEqual(t, p.Rides[1].Pickup.Windows, nil)
	wantEqual(t, []string{p.Rides[0].ID, p.Rides[1].ID}, []string{"1", "2"})
	wantEqual(t, len(p.Vehicles), 10)
	wantEqual(t, p.Vehicles[0].Capacity, dispatch.Load{4})
}

func TestRidesAsPeopleWriteThem(t *testing.T) {
	want := mustRead(t, "id,"+placesHeader+",pickup_time,passengers\n07,1.5,2,3,4,2026-03-02T09:00:00Z,2\n", TableOptions{})
	for name, text := range map[string]string{
		"short headings": "request_id,o_lat,o_lon,d_lat,d_lon,departure_time,passengers\n07,1.5,2,3,4,2026-03-02 09:00:00,2",
		"long headings": "Pax,Drop-off Longitude,Drop-off Latitude,PICKUP LNG,latFrom,Requested at,Trip ID\n" +
			"2,4,3,2,1.5,2026-03-02 09:00,07",
		"semicolons":  "id;from_lat;from_lon;to_lat;to_lon;time;load\n07;1,5;2;3;4;2026-03-02 09:00:00.000;2,00",
		"tabs":        "id\t\to_lat\to_lon\td_lat\td_lon\ttime\tload\n07\t\t1.5\t2\t3\t4\t2026-03-02 09:00:00+00\t2",
		"padding":     "id , o_lat, o_lon, d_lat, d_lon, time, load\n \"07\", 1.5 ,\u00a02,3,4, 2026-03-02 09:00 ,2",
		"empty cells": ",,\nid,o_lat,o_lon,d_lat,d_lon,time,load,\n,,,,\n07,1.5,2,3,4,2026-03-02 09:00,2,\n",
	} {
		t.Run(name, func(t *testing.T) { wantEqual(t, mustRead(t, text, TableOptions{}), want) })
	}
}

func TestUnusedPartsOfATableAreNamed(t *testing.T) {
	file := mustRead(t, "Monday's rides\n\n"+placesHeader+",Fare,,notes\n1,2,3,4,9,x,\n1,2,3,4,9,y,\n", TableOptions{})
	wantEqual(t, file.Warnings, []dispatch.Finding{
		{Path: "line 1", Message: `not used, as it is above the header: "Monday's rides"`},
		{Path: "line 3", Message: `columns not used: "Fare", "notes"`},
		{Path: "line 4", Message: "column 6 is not used, as it has no heading"},
	})
}

func TestRideFaults(t *testing.T) {
	for _, c := range []struct{ from, to, want string }{
		{"38.8", "91", `line 3, column "pickup_lat": latitude 91 is outside -90 to 90`},
		{"-9.13", "-181", `line 3, column "dropoff_lon": longitude -181 is outside -180 to 180`},
		{"38.8", "", `line 3, column "pickup_lat": the latitude is empty`},
		{"38.8", "NaN", `line 3, column "pickup_lat": the latitude must be a number of degrees, not "NaN"`},
		{"38.8", "38,8", "line 3: the header has 7 cells, but this row has 8"},
		{"graça", "007", `line 3, column "id": the id "007" is already used on line 2`},
		{"graça", "Total:", "line 3: this looks like a row of totals"},
		{"graça", "", `line 3, column "id": the id is empty`},
		{"graça", `"graça`, `line 3: extraneous or missing " in quoted-field`},
		{":00,2", ":00,-2", `line 2, column "passengers": expected a whole number from 0 up, found "-2"`},
		{":00,2", ":00,2.000", `line 2, column "passengers": expected a whole number`},
		{":00,2", ":00", "line 2: the header has 7 cells, but this row has 6"},
		{"2026-03-02 09:00:00", "03/02/2026 09:00", `line 2, column "pickup_time": expected a date and time such as`},
		{"2026-03-02 09:00:00", "46083.375", `line 2, column "pickup_time": expected a date and time such as`},
		{"dropoff_lon", "dropof_lon", `line 1: the header has no dropoff_lon column; not recognised: "dropof_lon"`},
		{"passengers", "time", `line 1: columns "pickup_time" and "time" both mean pickup_time`},
	} {
		_, err := ReadProblem([]byte(edited(t, "rides.csv", c.from, c.to)), TableOptions{})
		wantInputError(t, err, c.want)
	}

	_, err := ReadProblem([]byte(placesHeader), TableOptions{})
	wantInputError(t, err, "line 1: there are no rides below the header")
	_, err = ReadProblem([]byte(placesHeader+"\n1,2,3,4"), TableOptions{MaxWait: new(time.Minute)})
	wantInputError(t, err, "--max-wait needs a pickup_time column")
	_, err = ReadProblem([]byte(placesHeader+strings.Repeat("\n91,2,3,4", 1000)), TableOptions{})
	wantInputError(t, err, "-90 to 90\nline 22: too many faults")
}

func TestVehiclesStartAmongPickupsAcrossTheDateLine(t *testing.T) {
	p := mustRead(t, placesHeader+"\n-16.8,179.8,0,0\n-16.8,-179.6,0,0\n", TableOptions{}).Problem
	if metres := geo.Distance(p.Vehicles[0].Start, geo.LatLon(-16.8, -179.9)); metres > 50 {
		t.Errorf("the vehicles start at %v, %.0f m from the centre", p.Vehicles[0].Start.Point(), metres)
	}
}
