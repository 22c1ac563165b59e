package metric

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/tandem-dispatch/tandem/geo"
)

// span is the cost of crossing the whole problem. float32 coordinates that span no
// more are exact to a fraction of a unit.
const span = 1 << 22

// pointScale returns the most units to one of cost that the points allow.
func (s *Source) pointScale(flat orb.MultiPoint) float64 {
	bound := flat.Bound()
	perLength := span / math.Hypot(bound.Max.X()-bound.Min.X(), bound.Max.Y()-bound.Min.Y())
	if s.Rounded {
		perLength = min(perLength, 1) // so that costs round as the legs do
	}
	return perLength / s.UnitCost
}

// lay sets the coordinates, and adds Anywhere.
func (m *Metric) lay(s *Source, flat orb.MultiPoint, scale float64) {
	m.secondsPerUnit, m.rounded = s.UnitTime, s.Rounded
	if s.Earth {
		m.secondsPerUnit, m.exact = s.UnitTime*geo.EarthRadius, s.Leg
	}
	centre, perLength := flat.Bound().Center(), scale*s.UnitCost
	m.X, m.Y, m.points = make([]float32, 0, m.places), make([]float32, 0, m.places), make([]point, 0, m.places)
	for i, p := range flat {
		m.X = append(m.X, float32((p.X()-centre.X())*perLength))
		m.Y = append(m.Y, float32((p.Y()-centre.Y())*perLength))
		exact := point{p.X(), p.Y(), 0}
		if s.Earth {
			exact.x, exact.y, exact.z = geo.UnitVector(s.Points[i])
		}
		m.points = append(m.points, exact)
	}
	nan := math.NaN()
	m.X, m.Y = append(m.X, float32(nan)), append(m.Y, float32(nan))
	m.points = append(m.points, point{nan, nan, nan})
	if perLength > 0 && (!s.Rounded || perLength <= 1) {
		m.Pace = s.UnitTime / perLength
	}
}
