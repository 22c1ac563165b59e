package road

import (
	"errors"
	"math"

	"github.com/tandem-dispatch/tandem/geo"
)

// point is in millionths of a degree, which is as fine as the services go.
type point struct{ lat, lon int32 }

const perDegree = 1e6

func pointAt(lat, lon float64) point {
	return point{int32(math.Round(lat * perDegree)), int32(math.Round(lon * perDegree))}
}

func pointsOf(locations []geo.Location) ([]point, error) {
	points := make([]point, len(locations))
	for i, l := range locations {
		lat, lon := l.Point().Lat(), l.Point().Lon()
		if inRange := math.Abs(lat) <= 90 && math.Abs(lon) <= 180; !inRange || l.Surface() != geo.Earth {
			return nil, errors.New("roads join only locations on the Earth")
		}
		points[i] = pointAt(lat, lon)
	}
	return points, nil
}

func (p point) degrees() (lat, lon float64) {
	return float64(p.lat) / perDegree, float64(p.lon) / perDegree
}

func (p point) location() geo.Location { return geo.LatLon(p.degrees()) }

type pair struct{ from, to point }

// leg is in tenths of a second and of a metre: exact for both services, and small to cache.
type leg struct{ duration, distance int32 }

var noWay = leg{-1, -1}

// newLeg takes a null, negative or absurd cell to mean that there is no way.
func newLeg(seconds, distance *float64, metresPerUnit float64) leg {
	if seconds == nil || distance == nil {
		return noWay
	}
	t, d := *seconds*10, *distance*metresPerUnit*10
	if min(t, d) < 0 || max(t, d) > math.MaxInt32 {
		return noWay
	}
	return leg{int32(math.Round(t)), int32(math.Round(d))}
}

func (l leg) measures() (seconds, metres float64) {
	if l == noWay {
		return math.Inf(1), math.Inf(1)
	}
	return float64(l.duration) / 10, float64(l.distance) / 10
}
