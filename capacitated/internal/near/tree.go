package near

import "math"

// leafSize is the most stops that are not worth dividing.
const leafSize = 32

// node is part of a k-d tree over coordinates and windows, which spares a large problem
// from measuring every pair of stops. With a table, only windows divide them.
type node struct {
	low, high site
	stops     []int32
	halves    [2]*node // nil in a leaf
}

// site is where and when a stop is, in units of cost.
type site [4]float64

const (
	x = iota
	y
	early
	late
)

func (l *Lists) site(stop int32) site {
	s, m := &l.net.Stops[stop], l.net.Metric
	at := site{early: s.Early * l.perSecond, late: s.Late * l.perSecond}
	if !m.Tabular() {
		at[x], at[y] = float64(m.X[s.Place]), float64(m.Y[s.Place])
	}
	return at
}

// grow halves the stops' extent, on its longest axis, until the parts are small.
func (l *Lists) grow(stops []int32) *node {
	n := &node{stops: stops, low: l.site(stops[0]), high: l.site(stops[0])}
	for _, stop := range stops {
		for axis, value := range l.site(stop) {
			if value < n.low[axis] {
				n.low[axis] = value
			} else if value > n.high[axis] {
				n.high[axis] = value
			}
		}
	}
	axis, longest := x, 0.0
	for a, extent := range [...]float64{x: n.high[x] - n.low[x], y: n.high[y] - n.low[y], early: n.high[early] - n.low[late]} {
		if extent > longest {
			axis, longest = a, extent
		}
	}
	middle, lower := (n.low[axis]+n.high[axis])/2, 0
	if len(stops) <= leafSize {
		return n
	}
	for i, stop := range stops {
		if l.site(stop)[axis] < middle {
			stops[i], stops[lower] = stops[lower], stop
			lower++
		}
	}
	if lower > 0 && lower < len(stops) {
		n.halves = [2]*node{l.grow(stops[:lower]), l.grow(stops[lower:])}
	}
	return n
}

// gather considers the stops under a node that could be among a stop's nearest.
func (l *Lists) gather(c *candidates, stop int32, n *node) {
	if n.halves[0] == nil {
		for _, other := range n.stops {
			l.consider(c, stop, other)
		}
		return
	}
	at := l.site(stop)
	halves, least := n.halves, [2]float64{n.halves[0].least(at), n.halves[1].least(at)}
	if least[1] < least[0] {
		halves, least = [2]*node{halves[1], halves[0]}, [2]float64{least[1], least[0]}
	}
	for i, half := range halves {
		if min(least[i], 1<<31) <= float64(c.cutoff>>32) {
			l.gather(c, stop, half)
		}
	}
}

// least returns a bound on the remoteness from a site to any stop under the node.
func (n *node) least(at site) float64 {
	dx, dy := max(n.low[x]-at[x], at[x]-n.high[x], 0), max(n.low[y]-at[y], at[y]-n.high[y], 0)
	const rounding = 2
	return math.Sqrt(dx*dx+dy*dy) + max(n.low[early]-at[late], at[early]-n.high[late], 0) - rounding
}
