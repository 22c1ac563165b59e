package chain

// usualEdits is more than a hop makes, so that the journal seldom has to grow.
const usualEdits = 1 << 10

// edit is one change to the route, with what it takes to undo it.
type edit struct {
	kind editKind
	// The stop that was removed or inserted, or the stops whose legs were replaced.
	a, b, c int32
	// Of a removal, the stop's link; of an insertion, just the leg that it broke, as out.
	was link
}

type editKind uint8

const (
	removal editKind = iota
	insertion
	swapping
	reversal
)

// mark is a state of the route that it can be rolled back to.
type mark struct {
	edits int
	cost  int64
}

func (c *Chain) mark() mark { return mark{len(c.journal), c.cost} }

// commit forgets how to undo the edits so far.
func (c *Chain) commit() { c.journal = c.journal[:0] }

func (c *Chain) rollBack(to mark) {
	for i := len(c.journal) - 1; i >= to.edits; i-- {
		switch e := &c.journal[i]; e.kind {
		case removal:
			c.tie(e.was.prev, e.a, e.was.in)
			c.tie(e.a, e.was.next, e.was.out)
			// The old label is evenly spaced, but its neighbours' may have changed.
			if c.links[e.a].label = e.was.label; !c.before(e.was.prev, e.a) || !c.before(e.a, e.was.next) {
				c.label(e.a)
			}
		case insertion:
			l := &c.links[e.a]
			c.tie(l.prev, l.next, e.was.out)
		case swapping:
			c.relinkSwapped(e.a, e.c, e.b)
		case reversal:
			c.relinkReversed(e.a, e.b)
		}
	}
	c.journal, c.cost = c.journal[:to.edits], to.cost
}

// record adds an edit to the journal, for the caller to complete.
func (c *Chain) record(kind editKind, a int32) *edit {
	c.journal = append(c.journal, edit{})
	e := &c.journal[len(c.journal)-1]
	e.kind, e.a = kind, a
	return e
}

func (c *Chain) remove(stop int32) {
	l := &c.links[stop]
	c.record(removal, stop).was = *l
	c.cost += c.join(l.prev, l.next) - int64(l.in+l.out)
	l.label = absent
}

func (c *Chain) insert(stop, after int32) {
	next, broken := c.next(after), c.links[after].out
	c.record(insertion, stop).was.out = broken
	c.cost += c.join(after, stop) + c.join(stop, next) - int64(broken)
	c.label(stop)
}

// swap exchanges the stops after x up to y with those after y up to z.
func (c *Chain) swap(x, y, z int32) {
	e := c.record(swapping, x)
	e.b, e.c = y, z
	c.relinkSwapped(x, y, z)
}

func (c *Chain) relinkSwapped(x, y, z int32) {
	lx, ly, lz := c.links[x], c.links[y], c.links[z]
	c.cost += c.join(x, ly.next) + c.join(z, lx.next) + c.join(y, lz.next) - int64(lx.out+ly.out+lz.out)
	// Only the shorter of the two needs new labels.
	for count, first, second := 1, lx.next, ly.next; ; count, first, second = count+1, c.next(first), c.next(second) {
		switch {
		case first == y:
			c.labelBetween(z, lz.next, count)
			return
		case second == z:
			c.labelBetween(x, lx.next, count)
			return
		}
	}
}

// reverse turns round the stops after x up to y.
func (c *Chain) reverse(x, y int32) {
	c.record(reversal, x).b = c.next(x)
	c.relinkReversed(x, y)
}

func (c *Chain) relinkReversed(x, y int32) {
	last, beyond, count := x, c.next(y), 0
	c.cost -= int64(c.links[y].out)
	for stop := y; stop != x; count++ {
		was := c.links[stop]
		c.cost += c.join(last, stop) - int64(was.in)
		last, stop = stop, was.prev
	}
	c.cost += c.join(last, beyond)
	c.labelBetween(x, beyond, count)
	c.Work += workPerLink * int64(count)
}
