//go:build shared

package road

import (
	"errors"
	"math"
	"testing"

	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/internal/valhallatest"
)

func TestValhallaOnMonaco(t *testing.T) {
	address := "valhalla:" + valhallatest.Start(t, "../../../shared/data/roads/monaco.osm.pbf")
	s := open(t, address, Options{})
	var town []geo.Location // more than a table or a line may have
	for i := range 52 {
		town = append(town, geo.LatLon(43.7330+0.00015*float64(i), 7.4170+0.00015*float64(i)))
	}
	atSea, nullIsland := geo.LatLon(43.70, 7.48), geo.LatLon(0, 0)
	table := measure(t, s, append(town, atSea, nullIsland))

	for i, offRoad := range table.OffRoad {
		if want := i >= len(town); offRoad != want || math.IsInf(table.Durations[0][i], 1) != want {
			t.Errorf("location %d: off the road %v, %v s away", i, offRoad, table.Durations[0][i])
		}
	}
	last := len(town) - 1
	seconds, metres, crow := table.Durations[0][last], table.Distances[0][last], geo.Distance(town[0], town[last])
	if kmh := 3.6 * metres / seconds; metres < crow || metres > 5*crow || kmh < 10 || kmh > 70 {
		t.Errorf("%v m in %v s, for %v m in a straight line", metres, seconds, crow)
	}

	t.Run("line", func(t *testing.T) {
		line, err := s.Line(t.Context(), town)
		if err != nil {
			t.Fatal(err)
		}
		var drawn, measured float64
		for i := range line[1:] {
			drawn += geo.Distance(line[i], line[i+1])
		}
		for i := range last {
			measured += table.Distances[i][i+1]
		}
		if math.Abs(drawn/measured-1) > 0.1 {
			t.Errorf("the line is %v m long, and the table's legs %v", drawn, measured)
		}
		if _, err := s.Line(t.Context(), []geo.Location{town[0], geo.LatLon(44.5, 7.4)}); !errors.Is(err, ErrNoWay) {
			t.Errorf("a line off the map gave %v", err)
		}
	})
	t.Run("a pair that spoils its tile", func(t *testing.T) {
		points, _ := pointsOf([]geo.Location{town[0], town[last], nullIsland})
		legs, err := open(t, address, Options{}).legsBetween(t.Context(), points)
		if err != nil || legs[0][1] == noWay || legs[0][2] != noWay || legs[2][1] != noWay {
			t.Errorf("legs = %v (%v)", legs, err)
		}
	})
	t.Run("costing", func(t *testing.T) {
		ends := []geo.Location{town[0], town[last]}
		if walk := measure(t, open(t, address+"#pedestrian", Options{}), ends).Durations[0][1]; walk < 2*seconds {
			t.Errorf("walking takes %v s, and driving %v", walk, seconds)
		}
		if _, err := open(t, address+"#hovercraft", Options{}).Table(t.Context(), ends); !errors.Is(err, ErrUnavailable) {
			t.Errorf("an unknown costing gave %v", err)
		}
	})
}
