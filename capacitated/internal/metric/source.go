package metric

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/tandem-dispatch/tandem/geo"
)

// Source describes the legs between places numbered from 0.
type Source struct {
	Places int
	// Leg measures one leg exactly. Legs may be asymmetric, break the triangle
	// inequality, or take infinite time.
	Leg func(from, to int32) (time, cost float64)

	// Points, if there are any, say that legs go by length, so that no table is needed.
	// Lengths are great circles in metres on the Earth, and may be Rounded on a plane.
	Points             []orb.Point
	Earth, Rounded     bool
	UnitTime, UnitCost float64
}

const (
	// maxTablePlaces is the most points that get a table where coordinates would serve badly.
	maxTablePlaces = 2000
	// On a tangent plane, a leg this many metres from the centre is up to 0.5% short.
	flatRadius = 600e3
	// largestExtra is the most units that a cost beside the legs may have.
	largestExtra = 1 << 42
)

// New returns a metric for each source, and how many units they all give to one of
// cost. extra is about the largest cost that will be added to those of legs, or 0.
func New(sources []Source, extra float64) (metrics []*Metric, scale float64) {
	scale = largestExtra / extra
	flats := make([][]orb.Point, len(sources))
	for i := range sources {
		s := &sources[i]
		if flats[i] = s.flatten(len(sources) == 1 && extra == 0); flats[i] != nil {
			scale = min(scale, s.pointScale(flats[i]))
		} else {
			scale = min(scale, s.tableScale())
		}
	}
	if math.IsInf(scale, 1) { // nothing costs anything
		scale = 1
	}
	for i := range sources {
		m := &Metric{places: sources[i].Places + 1}
		if flats[i] != nil {
			m.lay(&sources[i], flats[i], scale)
		} else {
			m.tabulate(&sources[i], scale)
		}
		m.survey()
		metrics = append(metrics, m)
	}
	return metrics, scale
}

// flatten returns the points on a plane, or nil if the source should have a table.
// alone says that no other cost has a say in the scale.
func (s *Source) flatten(alone bool) []orb.Point {
	flat, radius := s.Points, 0.0
	if s.Earth {
		flat, radius = geo.Flatten(s.Points)
	}
	if flat == nil || s.Places > maxTablePlaces {
		return flat
	}
	// Kernels round costs as a rounded plane does only at a scale of one.
	if radius > flatRadius || s.Rounded && (!alone || s.UnitCost != 1) || s.UnitCost == 0 || hasOutlier(flat) {
		return nil
	}
	return flat
}

// hasOutlier reports whether most points are so close, against the whole, that
// float32 coordinates would blur them.
func hasOutlier(points []orb.Point) bool {
	xs, ys := make([]float64, len(points)), make([]float64, len(points))
	for i, p := range points {
		xs[i], ys[i] = p.X(), p.Y()
	}
	slices.Sort(xs)
	slices.Sort(ys)
	spread := func(from, to int) float64 { return math.Hypot(xs[to]-xs[from], ys[to]-ys[from]) }
	last := len(points) - 1
	return spread(0, last) > outlier*spread(last/4, last-last/4)
}
