package road

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/internal/osrmtest"
)

func open(t *testing.T, address string, options Options) *Service {
	t.Helper()
	s, err := New(address, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func measure(t *testing.T, s *Service, locations []geo.Location) *Table {
	t.Helper()
	table, err := s.Table(t.Context(), locations)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// town returns distinct locations on the mainland of osrmtest.
func town(n int) []geo.Location {
	locations := make([]geo.Location, n)
	for i := range locations {
		locations[i] = geo.LatLon(float64(10_100+i)/1000, float64(10_100+i*37%701)/1000)
	}
	return locations
}

func checkLegs(t *testing.T, table *Table, locations []geo.Location) {
	t.Helper()
	for i, from := range locations {
		for j, to := range locations {
			if seconds, metres := osrmtest.Leg(from, to); table.Durations[i][j] != seconds || table.Distances[i][j] != metres {
				t.Fatalf("%d to %d is %v s and %v m, want %v and %v", i, j, table.Durations[i][j], table.Distances[i][j], seconds, metres)
			}
		}
	}
}

func TestTableIsTiledWithinLimitsAndRemembered(t *testing.T) {
	server := osrmtest.Start(t)
	s := open(t, "osrm:"+server.URL+"/", Options{})
	places := town(232)
	for _, step := range []struct {
		name      string
		locations []geo.Location
		cells     int64 // one for each new point's snap, and one for each new pair
	}{
		{"repeated points", slices.Concat(places[:230], places[:5]), 230 + 230*230},
		{"a part", places[100:150], 0},
		{"a new ride", places, 2 + 2*232 + 2*230},
	} {
		checkLegs(t, measure(t, s, step.locations), step.locations)
		if cells := server.Cells.Swap(0); cells != step.cells || server.Refusals.Load() > 0 {
			t.Errorf("%s: fetched %d cells, want %d, with %d refusals", step.name, cells, step.cells, server.Refusals.Load())
		}
	}
}

func TestTableFitsAServerWithLowerLimits(t *testing.T) {
	server := osrmtest.Start(t)
	server.MaxTableSize.Store(4)
	checkLegs(t, measure(t, open(t, "osrm:"+server.URL, Options{}), town(21)), town(21))
}

func TestBadPlacesSpoilOnlyTheirOwnCells(t *testing.T) {
	island, offMap, roadside := geo.LatLon(10.95, 10.5), geo.LatLon(0, 0), geo.LatLon(10.5, 9.999)
	table := measure(t, open(t, "osrm:"+osrmtest.Start(t).URL, Options{}), append(town(2), island, offMap, roadside))
	checkLegs(t, table, town(2))
	if want := []bool{false, false, false, true, false}; !slices.Equal(table.OffRoad, want) {
		t.Errorf("OffRoad = %v, want %v", table.OffRoad, want)
	}
	for i, holes := range []bool{false, false, true, true, false} {
		if math.IsInf(table.Durations[0][i], 1) != holes || math.IsInf(table.Distances[i][0], 1) != holes {
			t.Errorf("location %d: %v s there and %v m back", i, table.Durations[0][i], table.Distances[i][0])
		}
	}
}

func TestLineIsChunkedAndJoined(t *testing.T) {
	server := osrmtest.Start(t)
	s, stops := open(t, "osrm:"+server.URL, Options{}), town(600)
	want := []geo.Location{stops[0]}
	for i, stop := range stops[1:] {
		want = append(want, geo.LatLon(stop.Point().Lat(), stops[i].Point().Lon()), stop)
	}
	line, err := s.Line(t.Context(), stops)
	if err != nil || !slices.Equal(line, want) || server.Refusals.Load() > 0 {
		t.Errorf("got %d points (%v) after %d refusals, want %d", len(line), err, server.Refusals.Load(), len(want))
	}
	if _, err := s.Line(t.Context(), append(town(3), geo.LatLon(10.95, 10.5))); !errors.Is(err, ErrNoWay) {
		t.Errorf("a line to an island gave %v", err)
	}
}
