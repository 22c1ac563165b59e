package format

import (
	"strings"
	"testing"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

func TestBenchmarks(t *testing.T) {
	at := func(l geo.Location) *dispatch.Stop { return &dispatch.Stop{Location: l} }
	window := func(from, to float64) dispatch.Window {
		return dispatch.Window{From: dispatch.Seconds(from), To: dispatch.Seconds(to)}
	}
	timed := func(l geo.Location, from, to, service float64) *dispatch.Stop {
		return &dispatch.Stop{Location: l, Service: service, Windows: []dispatch.Window{window(from, to)}}
	}
	based := func(id string, depot geo.Location, capacity, closes float64) dispatch.Vehicle {
		return dispatch.Vehicle{ID: id, Start: depot, End: &depot, Capacity: dispatch.Load{capacity}, Shift: new(window(0, closes))}
	}
	limited := func(id string) dispatch.Vehicle {
		v := based(id, geo.XY(1.5, 2), 3, 480)
		v.MaxDuration = new(240.0)
		return v
	}
	for name, want := range map[string]*dispatch.Problem{
		"plane.tsp": {
			Vehicles: []dispatch.Vehicle{{ID: "1", Start: geo.XY(0, 0), End: new(geo.XY(0, 0))}},
			Rides: []dispatch.Ride{
				{ID: "1", Pickup: at(geo.XY(3, 4)), Dropoff: at(geo.XY(6, 8))},
				{ID: "2", Pickup: at(geo.XY(10.5, 0)), Dropoff: at(geo.XY(-2, 7))},
			},
			Travel: dispatch.Travel{Round: true},
		},
		"matrix.tsp": {
			Vehicles: []dispatch.Vehicle{{ID: "1", Start: geo.XY(1, 2).WithIndex(0), End: new(geo.XY(1, 2).WithIndex(1))}},
			Rides:    []dispatch.Ride{{ID: "1", Pickup: at(geo.XY(3, 4).WithIndex(2)), Dropoff: at(geo.XY(5, 6).WithIndex(3))}},
			Travel:   dispatch.Travel{Durations: geo.Matrix{{0, 0, 70, 90}, {0, 0, 1, 2}, {70, 1, 0, 40}, {90, 2, 40, 0}}},
		},
		"tour.pdt": {
			Vehicles: []dispatch.Vehicle{{ID: "1", Start: geo.XY(0, 0), End: new(geo.XY(0, 0))}},
			Rides: []dispatch.Ride{
				{ID: "1", Pickup: at(geo.XY(3, 4)), Dropoff: at(geo.XY(5, 6))},
				{ID: "2", Pickup: at(geo.XY(7, 8)), Dropoff: at(geo.XY(10, 2))},
			},
			Travel: dispatch.Travel{Round: true},
		},
		"lilim.txt": {
			Vehicles: []dispatch.Vehicle{based("1", geo.XY(10, 10), 30, 500), based("2", geo.XY(10, 10), 30, 500)},
			Rides: []dispatch.Ride{
				{ID: "1", Load: dispatch.Load{12}, Pickup: timed(geo.XY(10, 30), 10, 100, 5), Dropoff: timed(geo.XY(15, 35), 50, 200, 6)},
				{ID: "2", Load: dispatch.Load{7}, Pickup: timed(geo.XY(25, 15), 0, 250, 8), Dropoff: timed(geo.XY(20, 10), 40, 300, 5)},
			},
			Objective: dispatch.Objective{FewestVehicles: true},
		},
		"darp.txt": {
			Vehicles: []dispatch.Vehicle{limited("1"), limited("2")},
			Rides: []dispatch.Ride{{
				ID: "1", Load: dispatch.Load{1}, MaxRideTime: new(30.0),
				Pickup: timed(geo.XY(4.5, 6), 0, 1440, 3), Dropoff: timed(geo.XY(7, -3.5), 100, 115, 3),
			}, {
				ID: "2", Load: dispatch.Load{2}, MaxRideTime: new(30.0),
				Pickup: timed(geo.XY(-2, 1), 60, 75, 2), Dropoff: timed(geo.XY(0.5, 9), 0, 1440, 4),
			}},
		},
		"city.txt": {
			Vehicles: []dispatch.Vehicle{based("1", geo.LatLon(38.7138, -9.1394).WithIndex(0), 50, 240)},
			Rides: []dispatch.Ride{{
				ID: "1", Load: dispatch.Load{9},
				Pickup:  timed(geo.LatLon(38.7678, -9.0990).WithIndex(1), 20, 80, 5),
				Dropoff: timed(geo.LatLon(38.6916, -9.2160).WithIndex(2), 45, 105, 5),
			}},
			Travel:    dispatch.Travel{Durations: geo.Matrix{{0, 14, 17}, {15, 0, 26}, {18, 27, 0}}},
			Objective: dispatch.Objective{FewestVehicles: true},
		},
	} {
		t.Run(name, func(t *testing.T) {
			wantEqual(t, mustRead(t, sample(t, name), TableOptions{}), File{Problem: want})
		})
	}
}

func TestDialARideVariants(t *testing.T) {
	want := mustRead(t, sample(t, "darp.txt"), TableOptions{})
	wantEqual(t, mustRead(t, edited(t, "darp.txt", "2 4 240", "2 2 240"), TableOptions{}), want)

	want.Problem.Vehicles[0].Shift.To, want.Problem.Vehicles[1].Shift.To = dispatch.Seconds(1440), dispatch.Seconds(1440)
	unclosed, _, _ := strings.Cut(sample(t, "darp.txt"), "\n5 ")
	wantEqual(t, mustRead(t, unclosed, TableOptions{}), want)

	cut, _, _ := strings.Cut(unclosed, "\n4 ")
	_, err := ReadProblem([]byte(cut), TableOptions{})
	wantInputError(t, err, "line 1, field 2: the file promises 4 stops, but has 3 nodes after the depot")
}

func TestBenchmarkFaults(t *testing.T) {
	const huge = "4000000000000"
	for _, c := range []struct{ file, from, to, want string }{
		{"plane.tsp", "DIMENSION: 6", "DIMENSION: " + huge, "line 13: expected 3 fields for node +3"},
		{"plane.tsp", "DIMENSION: 6", "DIMENSION: 5", "line 4: DIMENSION must be even"},
		{"plane.tsp", "DIMENSION: 6", "DIMENSION: 4", `line 11: expected PRECEDENCE_SECTION, found "+2 10.5 0"`},
		{"plane.tsp", "TYPE: TSP", "CAPACITY: 3", `line 2: unknown key "CAPACITY"`},
		{"plane.tsp", "TYPE: TSP", "DIMENSION: 6", "line 4: DIMENSION is already given on line 2"},
		{"plane.tsp", "EUC_2D", "GEO", `line 5: EDGE_WEIGHT_TYPE must be EUC_2D or EXPLICIT, not "GEO"`},
		{"plane.tsp", "EDGE_WEIGHT_TYPE: EUC_2D\n", "", "the header has no EDGE_WEIGHT_TYPE"},
		{"plane.tsp", "+1 3 4", "+2 3 4", "line 9, field 1: expected node +1"},
		{"plane.tsp", "+1 3 4", "+1 NaN 4", `line 9, field 2: the x must be a number, not "NaN"`},
		{"plane.tsp", "+1 3 4", "+1 3 1e300", "line 9, field 3: the y must be between"},
		{"plane.tsp", "+1 -1", "+1 -2", "line 15: expected the pair +1 -1"},
		{"plane.tsp", "EOF", "EOF\nmore", "line 18: expected the end of the file"},
		{"matrix.tsp", "DIMENSION: 4", "DIMENSION: " + huge, "line 11: expected 5 fields for row 5 of the matrix"},
		{"matrix.tsp", "LOWER_DIAG_ROW", "UPPER_ROW", "line 5: EDGE_WEIGHT_FORMAT must be LOWER_DIAG_ROW"},
		{"matrix.tsp", "70 1 0", "70 -1 0", "line 9, field 2: the travel time cannot be negative"},
		{"tour.pdt", "5\n", huge + "\n", "line 7: expected 5 fields for node 6"},
		{"tour.pdt", "5\n", "0\n", "line 1, field 1: the number of nodes must be at least 1"},
		{"tour.pdt", "5\n", "3\n", "line 3: node 2 is paired with node 5, but the stops are nodes 2 to 3"},
		{"tour.pdt", "0 4\n", "2 4\n", "line 4, field 4: the kind must be 0 for a pickup or 1"},
		{"tour.pdt", "0 4\n", "1 4\n", "line 4: nodes 3 and 4 are paired, but are not a pickup and a drop-off"},
		{"tour.pdt", "0 4\n", "0 2\n", "line 4: node 3 is paired with node 2, but line 3 pairs that with node 5"},
		{"lilim.txt", "2\t30", huge + "\t30", "line 1, field 1: the number of vehicles must be from 1 to 100000"},
		{"lilim.txt", "10\t100", "100\t10", "line 4, field 6: the window ends at 10, before it starts at 100"},
		{"lilim.txt", "-12", "-11", "line 5, field 4: the demand is -11, but the pickup on line 4 loads 12"},
		{"lilim.txt", "\t12\t", "\t-12\t", "line 4, field 4: the demand of a pickup cannot be negative"},
		{"lilim.txt", "500\t0", "500\t9", "line 2: the depot must have 0"},
		{"lilim.txt", "5\t0\t3", "5\t1\t3", "line 4: the node names both a pickup and a drop-off"},
		{"lilim.txt", "\n3\t", "\n2\t", "line 5, field 1: expected node 3, found node 2"},
		{"darp.txt", "2 4 240", huge + " 4 240", "line 1, field 1: the number of vehicles must be from 1 to 100000"},
		{"darp.txt", "2 4 240", "2 " + huge + " 240", "line 1, field 2: the file promises " + huge + " stops"},
		{"darp.txt", "3 30", "3 -30", "line 1, field 5: the ride time cannot be negative"},
		{"darp.txt", "60    75", "75    60", "line 4, field 7: the window ends at 60, before it starts at 75"},
		{"darp.txt", "4  -2", "4  -1", "line 6, field 5: the demand is -1, but the pickup on line 4 loads 2"},
		{"darp.txt", "2.0  0", "2.0  5", "line 2: the depot must have 0"},
		{"darp.txt", "5   1.5", "5   9.5", "line 7: a node after the last drop-off must repeat the place"},
		{"darp.txt", "0   480", "9   480", "line 7: a node after the last drop-off must repeat the place and the earliest time"},
		{"city.txt", "SIZE: 3", "SIZE: " + huge, "line 15: expected 9 fields for node 3"},
		{"city.txt", "SIZE: 3", "SIZE: 1", "line 5: SIZE must be at least 3"},
		{"city.txt", "CAPACITY: 50\n", "", "the header has no CAPACITY"},
		{"city.txt", "38.7678", "91", "line 13, field 2: latitude 91 is outside -90 to 90"},
		{"city.txt", "15 0 26", "15 0", "line 17: expected 3 fields for row 2 of the matrix, found 2"},
	} {
		_, err := ReadProblem([]byte(edited(t, c.file, c.from, c.to)), TableOptions{})
		wantInputError(t, err, c.want)
	}
}

func TestTruncatedBenchmarksAreRefused(t *testing.T) {
	for name, closing := range map[string]string{"plane.tsp": "EOF", "matrix.tsp": "EOF", "tour.pdt": "-999", "lilim.txt": "", "city.txt": "EOF"} {
		text := strings.TrimSpace(strings.TrimSuffix(sample(t, name), closing+"\n"))
		for n := range len(text) {
			if _, err := ReadProblem([]byte(text[:n]), TableOptions{}); err == nil {
				t.Errorf("%s was read though cut to %q", name, text[:n])
			}
		}
	}
}
