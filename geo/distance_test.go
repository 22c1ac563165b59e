package geo_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tandem-dispatch/tandem/geo"
)

const (
	halfWayRound = math.Pi * geo.EarthRadius
	degree       = halfWayRound / 180
)

func TestDistance(t *testing.T) {
	for name, c := range map[string]struct {
		a, b geo.Location
		want float64
	}{
		"one place":            {geo.LatLon(38.7, -9.1), geo.LatLon(38.7, -9.1), 0},
		"along a meridian":     {geo.LatLon(10, 25), geo.LatLon(11, 25), degree},
		"across the date line": {geo.LatLon(0, 179.5), geo.LatLon(0, -179.5), degree},
		"on the date line":     {geo.LatLon(40, 180), geo.LatLon(40, -180), 0},
		"at a pole":            {geo.LatLon(90, 0), geo.LatLon(90, 135), 0},
		"over a pole":          {geo.LatLon(-89, 10), geo.LatLon(-89, -170), 2 * degree},
		"pole to pole":         {geo.LatLon(90, 0), geo.LatLon(-90, 0), halfWayRound},
		"on a plane":           {geo.XY(-1, 2), geo.XY(2, 6), 5},
		"on a tiny plane":      {geo.XY(0, 0), geo.XY(3e-9, 4e-9), 5e-9},
	} {
		tolerance := 1e-9 * c.want
		if c.want == 0 {
			tolerance = 1e-6
		}
		if got := geo.Distance(c.a, c.b); !(math.Abs(got-c.want) <= tolerance) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func anywhere(rng *rand.Rand) (lat, lon float64) {
	return 180*rng.Float64() - 90, 360*rng.Float64() - 180
}

func TestOppositePointsAreHalfWayRound(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 10_000 {
		lat, lon := anywhere(rng)
		got := geo.Distance(geo.LatLon(lat, lon), geo.LatLon(-lat, lon-math.Copysign(180, lon)))
		if !(math.Abs(got-halfWayRound) < 1) {
			t.Fatalf("opposite %v, %v: got %v, want %v", lat, lon, got, halfWayRound)
		}
	}
}

func TestDistanceIsAMetric(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 10_000 {
		a, b, c := geo.LatLon(anywhere(rng)), geo.LatLon(anywhere(rng)), geo.LatLon(anywhere(rng))
		ab := geo.Distance(a, b)
		if back := geo.Distance(b, a); math.Abs(ab-back) > 1e-3 {
			t.Fatalf("%v to %v is %v, and back is %v", a, b, ab, back)
		}
		if via := geo.Distance(a, c) + geo.Distance(c, b); via < ab-1e-3 {
			t.Fatalf("%v to %v is %v, but only %v by way of %v", a, b, ab, via, c)
		}
	}
}
