package chain

// polishStrength is about how many rides are ruined and recreated around a stop.
const polishStrength = 5

// Polish takes a route that is newly loaded or built a little way down to a local
// optimum, and reports whether it is there. It may be left unfinished, or skipped.
func (c *Chain) Polish() (done bool) {
	for until := c.Work + sliceWork; c.agenda.size > 0 && c.Work < until; {
		c.improve(c.agenda.take())
		c.commit()
	}
	return c.agenda.size == 0
}

// improve makes one attempt to lower the cost around a stop.
func (c *Chain) improve(stop int32) {
	c.Work += workPerAttempt
	before := c.mark()
	if stop != c.end && c.exchange(stop) || c.rebuild(stop, polishStrength) {
		c.agenda.add(stop)
		c.review(before)
	}
}

// review puts on the agenda the stops that have new legs since a mark.
func (c *Chain) review(since mark) {
	for i := since.edits; i < len(c.journal); i++ {
		switch e := &c.journal[i]; e.kind {
		case removal: // most stops go straight back, beside an old neighbour
			if c.next(e.a) != e.was.next && c.prev(e.a) != e.was.prev {
				c.agenda.add(e.a)
			}
		case swapping:
			c.reviewLegs(e.a, e.b, e.c)
		case reversal:
			c.reviewLegs(e.a, e.b)
		}
	}
}

// reviewLegs puts on the agenda both ends of the leg from each stop.
func (c *Chain) reviewLegs(stops ...int32) {
	for _, stop := range stops {
		c.agenda.add(stop)
		c.agenda.add(c.next(stop))
	}
}
