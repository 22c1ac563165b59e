package geo

import (
	"math"

	"github.com/paulmach/orb"
)

// UnitVector returns the direction from the Earth's centre to a longitude and latitude.
func UnitVector(p orb.Point) (x, y, z float64) {
	sinLon, cosLon := math.Sincos(p.Lon() * math.Pi / 180)
	sinLat, cosLat := math.Sincos(p.Lat() * math.Pi / 180)
	return cosLat * cosLon, cosLat * sinLon, sinLat
}

// Flatten projects longitudes and latitudes straight onto the plane that touches the
// Earth at their centre, as metres east and north of it. No distance grows, and the
// date line and the poles are nothing special. It also returns how far from the
// centre the farthest point is: distances near it shrink by the cosine of that arc.
func Flatten(points []orb.Point) (flat []orb.Point, radius float64) {
	var sumX, sumY, sumZ float64
	for _, p := range points {
		x, y, z := UnitVector(p)
		sumX, sumY, sumZ = sumX+x, sumY+y, sumZ+z
	}
	sinLon, cosLon := math.Sincos(math.Atan2(sumY, sumX))
	sinLat, cosLat := math.Sincos(math.Atan2(sumZ, math.Hypot(sumX, sumY)))
	flat = make([]orb.Point, len(points))
	lowest := 1.0
	for i, p := range points {
		x, y, z := UnitVector(p)
		outward := cosLon*x + sinLon*y
		flat[i] = orb.Point{EarthRadius * (cosLon*y - sinLon*x), EarthRadius * (cosLat*z - sinLat*outward)}
		lowest = min(lowest, cosLat*outward+sinLat*z)
	}
	return flat, EarthRadius * math.Acos(max(lowest, -1))
}
