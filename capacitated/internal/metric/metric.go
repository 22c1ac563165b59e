// Package metric measures the way between two places, twice over: as an integer
// cost that the search compares, and as an exact time that the rules judge. Costs
// may be a little off without ever making a plan invalid.
package metric

import (
	"math"

	"github.com/tandem-dispatch/tandem/capacitated/internal/scan"
)

// Metric covers places numbered from 0, and one more: [Metric.Anywhere].
type Metric struct {
	// X and Y are the places' coordinates in units of cost. A table has none.
	X, Y []float32
	// Pace bounds time by cost: a leg takes at least Pace * (cost - Blur).
	Pace float64
	// Holes is true if some leg has no way through, and so takes for ever.
	Holes bool

	places   int
	reach    float32 // and landmark are for Sketch
	landmark int32

	// A table lists every leg.
	costs []int32
	times []float64

	// Otherwise a leg takes its length times secondsPerUnit.
	points         []point
	secondsPerUnit float64
	exact          func(from, to int32) (time, cost float64) // only on the Earth
	rounded        bool
}

// Blur is the most that rounding adds to the cost of a leg.
const Blur = 4

type point struct{ x, y, z float64 }

// Anywhere returns the place that is no way off from any other: the end of a route
// that ends at its last stop.
func (m *Metric) Anywhere() int32 { return int32(m.places - 1) }

// Places returns the number of places, with Anywhere.
func (m *Metric) Places() int { return m.places }

// Tabular reports whether legs are looked up, not computed from coordinates.
func (m *Metric) Tabular() bool { return m.costs != nil }

// Cost returns the cost of the leg from a to b.
func (m *Metric) Cost(a, b int32) int32 {
	if m.costs != nil {
		return m.costs[int(a)*m.places+int(b)]
	}
	return scan.Distance(m.X[a], m.Y[a], m.X[b], m.Y[b])
}

// Time returns the seconds that the leg from a to b takes.
func (m *Metric) Time(a, b int32) float64 {
	if m.times != nil {
		return m.times[int(a)*m.places+int(b)]
	}
	p, q := &m.points[a], &m.points[b]
	dx, dy, dz := p.x-q.x, p.y-q.y, p.z-q.z
	square := float64(dx*dx) + float64(dy*dy) + float64(dz*dz)
	if !(square > 0) { // the same point, or Anywhere
		return 0
	}
	length := math.Sqrt(square)
	switch {
	case m.rounded:
		length = math.Floor(length + 0.5)
	case m.exact == nil:
	case length < 0.01: // within 60 km, these terms of the arc's series are exact to the last digit
		length *= 1 + square*(1.0/24+square*(3.0/640))
	default:
		time, _ := m.exact(a, b)
		return time
	}
	return length * m.secondsPerUnit
}
