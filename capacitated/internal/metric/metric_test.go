package metric

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"

	"github.com/tandem-dispatch/tandem/geo"
)

func scatter(rng *rand.Rand, lon, lat, degrees float64) []orb.Point {
	points := make([]orb.Point, 30)
	for i := range points {
		points[i] = orb.Point{
			math.Remainder(lon+degrees*(rng.Float64()-0.5), 360), min(lat+degrees*(rng.Float64()-0.5), 90),
		}
	}
	return points
}

func TestEarthTimesAreExactAndCostsClose(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for name, points := range map[string][]orb.Point{
		"a city":        scatter(rng, -74, 40.7, 0.3),
		"a region":      scatter(rng, 10, 50, 4),
		"the date line": scatter(rng, 180, -17, 0.5),
		"the pole":      scatter(rng, 0, 89.9, 0.4),
		"a hemisphere":  scatter(rng, 0, 0, 170),
	} {
		m := Earth(points, 0.1)
		for a, p := range points {
			for b, q := range points {
				want := 0.1 * geo.Distance(geo.LatLon(p.Lat(), p.Lon()), geo.LatLon(q.Lat(), q.Lon()))
				time, cost := m.Time(int32(a), int32(b)), float64(m.Cost(int32(a), int32(b)))
				if math.Abs(time-want) > 1e-8+1e-12*want {
					t.Fatalf("%s: time %v, want %v", name, time, want)
				}
				if m.Pace*(cost-Blur) > time || m.Pace*(cost+Blur) < 0.995*time {
					t.Fatalf("%s: cost %v at pace %v for time %v", name, cost, m.Pace, time)
				}
			}
		}
	}
}

func TestPlaneWorksAtAnyScale(t *testing.T) {
	for _, scale := range []float64{1e-9, 1, 1e12} {
		m := Plane([]orb.Point{{5 * scale, 0}, {8 * scale, 4 * scale}, {11 * scale, 8 * scale}}, false)
		if short, long := m.Cost(0, 1), m.Cost(0, 2); short < 1e6 || long != 2*short {
			t.Errorf("scale %g: costs %d and %d", scale, short, long)
		}
		if m.Cost(0, m.Anywhere()) != 0 || m.Time(0, m.Anywhere()) != 0 {
			t.Errorf("scale %g: Anywhere is some way off", scale)
		}
	}
}

func TestRoundedPlaneCostsWhatItTakes(t *testing.T) {
	m := Plane([]orb.Point{{0, 0}, {1, 1}, {2.5, 0}}, true)
	if m.Cost(0, 1) != 1 || m.Time(0, 1) != 1 || m.Cost(0, 2) != 3 || m.Time(0, 2) != 3 {
		t.Errorf("costs %d and %d, times %v and %v", m.Cost(0, 1), m.Cost(0, 2), m.Time(0, 1), m.Time(0, 2))
	}
}

func TestHugeCellsDoNotFlattenATable(t *testing.T) {
	cells := [][]float64{{0, 60, 1e12}, {61, 0, 70}, {math.Inf(1), 1e12, 0}}
	cell := func(a, b int) float64 { return cells[a][b] }
	m := Table(3, cell, cell)
	if m.Cost(0, 1) >= m.Cost(1, 0) || m.Cost(1, 0) >= m.Cost(0, 2) || !m.Holes || m.Time(0, 2) != 1e12 {
		t.Errorf("costs %v, holes %v", m.costs, m.Holes)
	}
}
