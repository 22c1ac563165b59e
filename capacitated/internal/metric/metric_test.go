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

func source(points []orb.Point, surface geo.Surface, rounded bool, unit float64) Source {
	at := func(place int32) geo.Location {
		if surface == geo.Earth {
			return geo.LatLon(points[place].Lat(), points[place].Lon())
		}
		return geo.XY(points[place].X(), points[place].Y())
	}
	return Source{
		Places: len(points), Points: points, Earth: surface == geo.Earth, Rounded: rounded, UnitTime: unit, UnitCost: unit,
		Leg: func(a, b int32) (float64, float64) {
			length := geo.Distance(at(a), at(b))
			if rounded {
				length = math.Round(length)
			}
			return unit * length, unit * length
		},
	}
}

func ofPoints(points []orb.Point, surface geo.Surface, rounded bool, unit float64) *Metric {
	metrics, _ := New([]Source{source(points, surface, rounded, unit)}, 0)
	return metrics[0]
}

func TestMetricsShareOneScale(t *testing.T) {
	points := []orb.Point{{0, 0}, {30, 40}, {60, 0}}
	table := source(points, geo.Plane, false, 7)
	table.Points = nil
	metrics, scale := New([]Source{source(points, geo.Plane, false, 1), source(points, geo.Plane, false, 3), table}, 1000)
	for i, want := range []float64{50, 150, 350} {
		if got := float64(metrics[i].Cost(0, 1)) / scale; math.Abs(got-want) > 1e-3 {
			t.Errorf("metric %d: cost %v, want %v", i, got, want)
		}
	}
}

func TestAFarPlaceDoesNotBlurTheRest(t *testing.T) {
	m := ofPoints([]orb.Point{{0, 0}, {0.1, 0}, {0.201, 0}, {0.5, 0.5}, {0.9, 0.3}, {1e7, 1e7}}, geo.Plane, false, 1)
	if m.Cost(0, 1) == 0 || m.Cost(0, 1) >= m.Cost(1, 2) {
		t.Errorf("costs %d and %d", m.Cost(0, 1), m.Cost(1, 2))
	}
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
		m := ofPoints(points, geo.Earth, false, 0.1)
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
		m := ofPoints([]orb.Point{{5 * scale, 0}, {8 * scale, 4 * scale}, {11 * scale, 8 * scale}}, geo.Plane, false, 1)
		if short, long := m.Cost(0, 1), m.Cost(0, 2); short < 1e6 || long != 2*short {
			t.Errorf("scale %g: costs %d and %d", scale, short, long)
		}
		if m.Cost(0, m.Anywhere()) != 0 || m.Time(0, m.Anywhere()) != 0 {
			t.Errorf("scale %g: Anywhere is some way off", scale)
		}
	}
}

func TestRoundedPlaneCostsWhatItTakes(t *testing.T) {
	m := ofPoints([]orb.Point{{0, 0}, {1, 1}, {2.5, 0}}, geo.Plane, true, 1)
	if m.Cost(0, 1) != 1 || m.Time(0, 1) != 1 || m.Cost(0, 2) != 3 || m.Time(0, 2) != 3 {
		t.Errorf("costs %d and %d, times %v and %v", m.Cost(0, 1), m.Cost(0, 2), m.Time(0, 1), m.Time(0, 2))
	}
}

func TestHugeCellsDoNotFlattenATable(t *testing.T) {
	cells := [][]float64{{0, 60, 1e12}, {61, 0, 70}, {math.Inf(1), 1e12, 0}}
	metrics, _ := New([]Source{{Places: 3, Leg: func(a, b int32) (float64, float64) { return cells[a][b], cells[a][b] }}}, 0)
	m := metrics[0]
	if m.Cost(0, 1) >= m.Cost(1, 0) || m.Cost(1, 0) >= m.Cost(0, 2) || !m.Holes || m.Time(0, 2) != 1e12 {
		t.Errorf("costs %v, holes %v", m.costs, m.Holes)
	}
}
