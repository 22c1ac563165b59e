package geo_test

import (
	"math"
	"testing"

	"github.com/paulmach/orb"

	"github.com/tandem-dispatch/tandem/geo"
)

func TestFlattenKeepsDirectionsAcrossTheDateLine(t *testing.T) {
	const degree = geo.EarthRadius * math.Pi / 180
	flat, radius := geo.Flatten([]orb.Point{{179.99, 0}, {-179.99, 0}, {180, 0.02}, {180, -0.02}})
	for i, want := range []orb.Point{{-0.01, 0}, {0.01, 0}, {0, 0.02}, {0, -0.02}} {
		if math.Hypot(flat[i].X()-want.X()*degree, flat[i].Y()-want.Y()*degree) > 0.001 {
			t.Errorf("point %d is at %v, want %v degrees from the centre", i, flat[i], want)
		}
	}
	if math.Abs(radius-0.02*degree) > 0.01 {
		t.Errorf("radius %v, want %v", radius, 0.02*degree)
	}
}
