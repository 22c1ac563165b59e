package chain

import (
	"math"
	"slices"
)

const maxNeighbours = 40

// neighbour is a stop near another, with the costs of driving to it and from it.
type neighbour struct{ stop, to, from int32 }

// neighbours lists the stops nearest to each. A list is made when it is first needed,
// so that a search can start at once.
type neighbours struct {
	size  int
	lists []neighbour
	made  []bool
	// sweep holds the rides' stops along the wider axis, if there are coordinates.
	sweep []sweepKey
	tall  bool // whether that is the y axis
}

// sweepKey is a coordinate above a stop.
type sweepKey int64

func (k sweepKey) along() int64 { return int64(k >> 32) }
func (k sweepKey) stop() int32  { return int32(k) }

func (n *neighbours) key(p point, stop int32) sweepKey {
	if n.tall {
		p.x = p.y
	}
	return sweepKey(p.x)<<32 | sweepKey(stop)
}

func newNeighbours(l *legs, start int32) neighbours {
	stops := int(start) + 2
	size := min(stops-1, maxNeighbours)
	n := neighbours{size: size, lists: make([]neighbour, stops*size), made: make([]bool, stops)}
	if l.points == nil {
		return n
	}
	points := l.points[:start]
	low, high := points[0], points[0]
	for _, p := range points {
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	n.tall = high.y-low.y > high.x-low.x
	n.sweep = make([]sweepKey, len(points))
	for stop, p := range points {
		n.sweep[stop] = n.key(p, int32(stop))
	}
	slices.Sort(n.sweep)
	return n
}

// near returns the stop's neighbours, from the nearest.
func (c *Chain) near(stop int32) []neighbour {
	n := &c.neighbours
	list := n.lists[int(stop)*n.size:][:n.size]
	if !n.made[stop] {
		c.findNeighbours(stop, list)
		n.made[stop] = true
	}
	return list
}

func (c *Chain) findNeighbours(stop int32, list []neighbour) {
	for i := range list {
		list[i] = neighbour{to: math.MaxInt32}
	}
	n := &c.neighbours
	if n.sweep == nil || stop >= c.start { // an open end has no place in a sweep
		for other := range c.end + 1 {
			c.consider(stop, other, list)
		}
		return
	}
	c.consider(stop, c.start, list)
	c.consider(stop, c.end, list)
	// Sweep both ways, until the distance along the axis alone rules out the rest.
	key := n.key(c.points[stop], stop)
	at, _ := slices.BinarySearch(n.sweep, key)
	inReach := func(i int) bool {
		if i < 0 || i >= len(n.sweep) {
			return false
		}
		apart := n.sweep[i].along() - key.along()
		return 2*max(apart, -apart) < int64(list[len(list)-1].remoteness())
	}
	for offset, more := 1, true; more; offset++ {
		more = false
		for _, i := range [...]int{at - offset, at + offset} {
			if inReach(i) {
				c.consider(stop, n.sweep[i].stop(), list)
				more = true
			}
		}
	}
}

// consider puts other in the stop's list, if it is nearer than the last.
func (c *Chain) consider(stop, other int32, list []neighbour) {
	c.Work += workPerCandidate
	to := c.leg(stop, other)
	v, i := neighbour{other, to, to}, len(list)-1
	if c.points == nil {
		v.from = c.leg(other, stop)
	}
	if other == stop || v.remoteness() >= list[i].remoteness() {
		return
	}
	for ; i > 0 && v.remoteness() < list[i-1].remoteness(); i-- {
		list[i] = list[i-1]
	}
	list[i] = v
	c.Work += int64(len(list) - i)
}

// remoteness is the cost there and back.
func (v neighbour) remoteness() int32 { return v.to + v.from }
