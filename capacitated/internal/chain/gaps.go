package chain

// gap is the cost of putting a stop in, above the stop that it would follow. So the
// cheapest of several is their minimum, which takes no branch to find.
type gap int64

// noGap costs more than any insertion, but two of it still add up without overflow.
const noGap gap = 1 << (32 + 28)

func newGap(after, cost int32) gap { return gap(cost)<<32 | gap(after) }
func (g gap) after() int32         { return int32(g) }
func (g gap) cost() int32          { return int32(g >> 32) }

func (g gap) unless(shut bool) gap {
	if shut {
		return noGap
	}
	return g
}

// gaps is those that have been priced for one stop: two for each neighbour in the route.
type gaps struct {
	stop     int32
	count    int
	cheapest gap
	unread   []neighbour
	reach    int32 // the cost to the last neighbour that was read

	priced, shortlist [2 * manyNeighbours]gap
}

func (g *gaps) all() []gap { return g.priced[:g.count] }

// under returns the gaps that cost less than limit.
func (g *gaps) under(limit int32) []gap {
	count := 0
	for _, x := range g.all() {
		g.shortlist[count] = x
		count += int(uint32(x.cost()-limit) >> 31) // a branch here would be a coin toss
	}
	return g.shortlist[:count]
}

// beginGaps makes g the gaps of a stop, with none priced.
func (c *Chain) beginGaps(g *gaps, stop int32) {
	g.stop, g.count, g.cheapest, g.unread = stop, 0, noGap, c.near(stop)
}

// priceGaps prices the gaps beside more neighbours, up to a total of so many.
func (c *Chain) priceGaps(g *gaps, total int) {
	links, points := c.links, c.points
	count, cheapest, read := g.count, g.cheapest, 0
	for ; read < len(g.unread) && count < 2*total; read++ {
		v := &g.unread[read]
		l := &links[v.stop]
		if l.label == absent {
			continue
		}
		var in, out int32
		if points != nil { // leg is too big to inline, and this is the hottest loop
			in, out = points[l.prev].distance(points[g.stop]), points[g.stop].distance(points[l.next])
		} else {
			in, out = c.leg(l.prev, g.stop), c.leg(g.stop, l.next)
		}
		ahead, behind := newGap(l.prev, in+v.to-l.in), newGap(v.stop, v.from+out-l.out)
		g.priced[count], g.priced[count+1] = ahead, behind
		count, cheapest = count+2, min(cheapest, ahead, behind)
	}
	if read > 0 {
		g.reach = g.unread[read-1].to
	}
	c.Work += workPerGap*int64(count-g.count) + int64(read)
	g.count, g.cheapest, g.unread = count, cheapest, g.unread[read:]
}
