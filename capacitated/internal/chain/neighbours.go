package chain

import (
	"math"

	"github.com/tandem-dispatch/tandem/capacitated/internal/near"
)

const maxNeighbours = 40

// neighbour is a stop near another, with the costs of driving to it and from it.
type neighbour struct{ stop, to, from int32 }

// neighbours lists the stops nearest to each, the start and the end among them. A list is
// made when it is first needed, so that a search can start at once.
type neighbours struct {
	shared *near.Lists
	size   int
	lists  []neighbour
	made   []bool
}

func newNeighbours(shared *near.Lists, stops int) neighbours {
	size := min(stops-1, maxNeighbours)
	return neighbours{shared: shared, size: size, lists: make([]neighbour, stops*size), made: make([]bool, stops)}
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
	if c.points == nil || stop >= c.start { // the shared lists go by one direction, and have no ends
		for other := range c.end + 1 {
			c.consider(stop, other, list)
		}
		return
	}
	c.Work += workPerList
	for _, other := range c.neighbours.shared.Of(stop) {
		c.consider(stop, other, list)
	}
	c.consider(stop, c.start, list)
	c.consider(stop, c.end, list)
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
