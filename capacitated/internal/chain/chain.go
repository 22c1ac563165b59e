// Package chain searches the route of one vehicle when only precedence binds. The
// route is a linked list, so that a move takes the same time however long it is.
//
// The search is basin hopping: [Chain.Hop] wrecks one neighbourhood, polishes the
// wreck into a local optimum, and only then judges it. That reaches changes of outline
// whose first steps cost more than annealing single moves would ever accept.
package chain

import (
	"math/rand/v2"

	"github.com/tandem-dispatch/tandem/capacitated/internal/near"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// Chain is one thread's route.
type Chain struct {
	// Work counts what the chain has done, in about nanoseconds.
	Work int64

	legs
	rng        *rand.Rand
	start, end int32
	links      []link // by stop
	cost       int64
	neighbours neighbours
	journal    []edit
	agenda     agenda

	batch             []int32 // the pickups of the rides that are out, or about to be
	pickups, dropoffs gaps
}

// New returns a chain for the first vehicle of a network that has at least one ride.
// It has no route until one is loaded, or cleared and built.
func New(net *tour.Network, lists *near.Lists, rng *rand.Rand) *Chain {
	start := net.Start(0)
	stops := int(start) + 2
	c := &Chain{
		legs: newLegs(net, stops), rng: rng, start: start, end: start + 1,
		links: make([]link, stops), agenda: newAgenda(stops),
		journal: make([]edit, 0, usualEdits), batch: make([]int32, 0, net.Rides),
	}
	c.neighbours = newNeighbours(lists, stops)
	c.links[c.start] = link{prev: c.end, in: noLeg}
	c.links[c.end] = link{next: c.start, out: noLeg}
	return c
}

// Load replaces the route. stops must hold both stops of
// every ride, the pickup first, and neither the start nor the end.
func (c *Chain) Load(stops []int32) {
	c.cost = 0
	last := c.start
	for _, stop := range stops {
		c.cost += c.join(last, stop)
		last = stop
	}
	c.cost += c.join(last, c.end)
	c.relabel()
	c.agenda.clear()
	for stop := range c.end {
		c.agenda.add(stop)
	}
	c.Work += workPerLink * int64(len(c.links))
}

// Cost returns the cost of the route.
func (c *Chain) Cost() int64 { return c.cost }

// AppendStops appends the stops of the route, as [Chain.Load] takes them.
func (c *Chain) AppendStops(stops []int32) []int32 {
	for stop := c.next(c.start); stop != c.end; stop = c.next(stop) {
		stops = append(stops, stop)
	}
	c.Work += workPerVisit * int64(len(c.links))
	return stops
}
