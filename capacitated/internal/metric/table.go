package metric

import (
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/scan"
)

// outlier is how many short legs a cost may reach before it saturates. People write
// 1e9 for "no way through", and that must not flatten every real cost to zero.
const outlier = 1 << 12

// tabulate lists every leg.
func (m *Metric) tabulate(s *Source, scale float64) {
	m.costs, m.times = make([]int32, m.places*m.places), make([]float64, m.places*m.places)
	m.Pace = math.Inf(1)
	for a := range s.Places {
		for b := range s.Places {
			t, cost := s.Leg(int32(a), int32(b))
			c := int32(scan.MaxLeg)
			if units := cost*scale + 0.5; units < scan.MaxLeg {
				c = int32(units)
			}
			m.times[a*m.places+b], m.costs[a*m.places+b] = t, c
			m.Holes = m.Holes || math.IsInf(t, 1)
			if c > 1 && t < m.Pace*float64(c-1) {
				m.Pace = t / float64(c-1)
			}
		}
	}
	if math.IsInf(m.Pace, 1) {
		m.Pace = 0
	}
}

// tableScale returns the most units to one of cost that a table allows. It is a power
// of two, which keeps whole costs exact.
func (s *Source) tableScale() float64 {
	var sample []float64
	n := s.Places
	highest, stride, skip := 0.0, 1+n*n/1024, 0
	for a := range int32(n) {
		for b := range int32(n) {
			if _, c := s.Leg(a, b); c > 0 && !math.IsInf(c, 1) {
				if skip--; skip < 0 {
					sample, skip = append(sample, c), stride-1
				}
				if c > highest { // max is several times slower, for the sake of NaN
					highest = c
				}
			}
		}
	}
	if len(sample) == 0 {
		return math.Inf(1)
	}
	slices.Sort(sample)
	// The lower quartile stands for a real leg even when most legs are barred.
	_, exponent := math.Frexp(min(highest, outlier*sample[len(sample)/4]))
	return math.Ldexp(scan.MaxLeg, -max(exponent, -900))
}
