package chain

import "math"

// link is a stop's place in the route. A stop that is out keeps its last prev and next.
type link struct {
	prev, next int32
	in, out    int32 // the costs of the legs from prev and to next
	// Labels rise along the route, with room between them, so that two stops' order
	// is one comparison and an insertion renumbers nothing.
	label int64
}

const (
	// absent is the label of a stop that is out of the route.
	absent = 0
	// noLeg stands for the legs before the start and after the end. An insertion saves
	// the leg that it breaks, so this prices those gaps out with no test for them.
	noLeg = -1 << 28
)

func (c *Chain) next(stop int32) int32   { return c.links[stop].next }
func (c *Chain) prev(stop int32) int32   { return c.links[stop].prev }
func (c *Chain) present(stop int32) bool { return c.links[stop].label != absent }
func (c *Chain) before(a, b int32) bool  { return c.links[a].label < c.links[b].label }

// join makes b follow a, and returns the cost of that leg.
func (c *Chain) join(a, b int32) int64 {
	leg := c.leg(a, b)
	c.tie(a, b, leg)
	return int64(leg)
}

// tie makes b follow a by a leg whose cost is known.
func (c *Chain) tie(a, b, leg int32) {
	from, to := &c.links[a], &c.links[b]
	from.next, from.out = b, leg
	to.prev, to.in = a, leg
}

// label labels one stop that has just been linked in.
func (c *Chain) label(stop int32) {
	l := &c.links[stop]
	low, high := c.links[l.prev].label, c.links[l.next].label
	if l.label = low + (high-low)>>1; l.label == low {
		c.relabel()
	}
}

// labelBetween labels the stops between a and b, of which there are at most count.
func (c *Chain) labelBetween(a, b int32, count int) {
	label := c.links[a].label
	step := (c.links[b].label - label) / int64(count+1)
	if step == 0 {
		c.relabel()
		return
	}
	for stop := c.next(a); stop != b; stop = c.next(stop) {
		label += step
		c.links[stop].label = label
	}
	c.Work += workPerVisit * int64(count)
}

// relabel spreads the labels evenly. It takes dozens of insertions in one gap to need it.
func (c *Chain) relabel() {
	c.links[c.start].label, c.links[c.end].label = absent+1, math.MaxInt64
	c.labelBetween(c.start, c.end, len(c.links))
}
