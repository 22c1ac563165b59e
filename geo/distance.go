package geo

import (
	"math"

	"github.com/paulmach/orb"
	orbgeo "github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"
)

// EarthRadius is the mean radius in metres. orb uses the equatorial one, which
// makes the average distance 0.1% too long.
const EarthRadius = 6371008.8

// Distance returns the great-circle distance in metres between two locations on
// the Earth, or the straight-line length between two on a plane.
func Distance(a, b Location) float64 {
	if a.surface != Earth {
		return planar.Distance(a.point, b.point)
	}
	d := orbgeo.DistanceHaversine(a.point, b.point)
	if math.IsNaN(d) { // rounding takes the haversine past 1 for opposite points
		return math.Pi * EarthRadius
	}
	return d * (EarthRadius / orb.EarthRadius)
}
