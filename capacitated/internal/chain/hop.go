package chain

// maxHopWork cuts short the polish of a hop. Only a route that was never polished
// has enough to gain for that to matter.
const maxHopWork = 1_000_000

// Hop takes out about strength rides near a random stop, puts them back whatever that
// costs, and polishes what changed. It keeps the result if the cost rose by no more
// than allowance, and returns the change in cost.
func (c *Chain) Hop(strength int, allowance int64) int64 {
	c.agenda.clear()
	before := c.mark()
	c.kick(c.rng.Int32N(c.start), max(strength, 1))
	c.review(before)
	// The old cost nearly always means the old route, which needs no more polish.
	for until := c.Work + maxHopWork; c.agenda.size > 0 && c.cost != before.cost && c.Work < until; {
		c.improve(c.agenda.take())
	}
	c.agenda.clear()
	if c.cost-before.cost > allowance {
		c.rollBack(before)
	}
	c.commit()
	return c.cost - before.cost
}
