package metric

import (
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/scan"
)

// outlier is how many short legs a cost may reach before it saturates. People write
// 1e9 for "no way through", and that must not flatten every real cost to zero.
const outlier = 1 << 12

// Table returns the metric of n places with the given time and cost for each leg.
// Legs may be asymmetric, break the triangle inequality, or take infinite time.
func Table(n int, time, cost func(from, to int) float64) *Metric {
	m := &Metric{places: n + 1, Pace: math.Inf(1)}
	m.costs, m.times = make([]int32, m.places*m.places), make([]float64, m.places*m.places)
	scale := tableScale(n, cost)
	for a := range n {
		for b := range n {
			t, c := time(a, b), int32(scan.MaxLeg)
			if math.IsInf(t, 1) {
				m.Holes = true
			} else {
				c = int32(min(cost(a, b)*scale+0.5, scan.MaxLeg))
			}
			m.times[a*m.places+b], m.costs[a*m.places+b] = t, c
			if c > 1 && t < m.Pace*float64(c-1) {
				m.Pace = t / float64(c-1)
			}
		}
	}
	if math.IsInf(m.Pace, 1) {
		m.Pace = 0
	}
	m.survey()
	return m
}

// tableScale returns a power of two, which keeps whole costs exact.
func tableScale(n int, cost func(from, to int) float64) float64 {
	var sample []float64
	highest, stride := 0.0, 1+n*n/1024
	for a := range n {
		for b := range n {
			if c := cost(a, b); c > 0 && !math.IsInf(c, 1) {
				if len(sample) == 0 || (a*n+b)%stride == 0 {
					sample = append(sample, c)
				}
				highest = max(highest, c)
			}
		}
	}
	if len(sample) == 0 {
		return 1
	}
	slices.Sort(sample)
	// The lower quartile stands for a real leg even when most legs are barred.
	_, exponent := math.Frexp(min(highest, outlier*sample[len(sample)/4]))
	return math.Ldexp(scan.MaxLeg, -max(exponent, -900))
}
