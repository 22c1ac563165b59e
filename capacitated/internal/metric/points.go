package metric

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/tandem-dispatch/tandem/geo"
)

// span is the cost of crossing the whole problem. float32 coordinates that span no
// more are exact to a fraction of a unit.
const span = 1 << 22

// On a tangent plane, a leg 600 km from the centre is up to 0.5% short. A wider
// problem gets a table instead, if that is small.
const (
	flatRadius     = 600e3
	maxTablePlaces = 2000
)

// Plane returns the metric in which a leg takes its straight-line length, rounded
// to a whole number if rounded is set.
func Plane(points []orb.Point, rounded bool) *Metric {
	m := &Metric{secondsPerUnit: 1, rounded: rounded}
	for _, p := range points {
		m.points = append(m.points, point{p.X(), p.Y(), 0})
	}
	m.lay(points, 1)
	return m
}

// Earth returns the metric in which a leg takes secondsPerMetre over the great circle.
func Earth(points []orb.Point, secondsPerMetre float64) *Metric {
	m := &Metric{secondsPerUnit: secondsPerMetre * geo.EarthRadius, spherical: true}
	for _, p := range points {
		x, y, z := geo.UnitVector(p)
		m.points = append(m.points, point{x, y, z})
	}
	flat, radius := geo.Flatten(points)
	m.lay(flat, secondsPerMetre)
	if radius > flatRadius && len(points) <= maxTablePlaces {
		time := func(a, b int) float64 { return m.Time(int32(a), int32(b)) }
		return Table(len(points), time, time)
	}
	return m
}

// lay scales flat coordinates to units of cost, and adds Anywhere.
func (m *Metric) lay(flat orb.MultiPoint, secondsPerUnit float64) {
	bound := flat.Bound()
	centre, diagonal := bound.Center(), math.Hypot(bound.Max.X()-bound.Min.X(), bound.Max.Y()-bound.Min.Y())
	scale := span / diagonal
	if math.IsInf(scale, 0) || m.rounded && scale > 1 {
		scale = 1 // so that costs round as the legs do
	}
	for _, p := range flat {
		m.X = append(m.X, float32((p.X()-centre.X())*scale))
		m.Y = append(m.Y, float32((p.Y()-centre.Y())*scale))
	}
	nan := math.NaN()
	m.X, m.Y = append(m.X, float32(nan)), append(m.Y, float32(nan))
	m.points = append(m.points, point{nan, nan, nan})
	m.places, m.Pace = len(m.points), secondsPerUnit/scale
	m.survey()
}
