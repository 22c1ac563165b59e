// Package near lists the stops near each stop, in space and in time.
package near

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

const maxNeighbours = 64

// timeWeight is how much of the time between two windows counts as driving: stops that
// are hours apart cannot take each other's place.
const timeWeight = 0.4

// Lists holds the neighbours of a network's pickups and drop-offs. Threads share it.
// A list is made when it is first needed, since a short search needs few of them.
type Lists struct {
	net       *tour.Network
	perSecond float64 // the cost that a second between windows counts for
	size      int
	lists     []int32
	state     []atomic.Uint32
	tree      func() *node
}

// The states of a list.
const (
	missing = iota
	making
	ready
)

// NewLists returns the lists of a network.
func NewLists(net *tour.Network) *Lists {
	var stops []int32
	for stop := range 2 * net.Rides {
		if !net.Stops[stop].Absent {
			stops = append(stops, stop)
		}
	}
	size := min(len(stops), maxNeighbours)
	l := &Lists{net: net, size: size, lists: make([]int32, 2*int(net.Rides)*size), state: make([]atomic.Uint32, 2*net.Rides)}
	if net.Metric.Pace > 0 {
		l.perSecond = timeWeight / net.Metric.Pace
	}
	l.tree = sync.OnceValue(func() *node { return l.grow(stops) })
	return l
}

// Of returns the stop itself, then others from the nearest.
func (l *Lists) Of(stop int32) []int32 {
	list, state := l.lists[int(stop)*l.size:][:l.size], &l.state[stop]
	for state.Load() != ready { // another thread may be making it
		if state.CompareAndSwap(missing, making) {
			l.fill(list, stop)
			state.Store(ready)
		} else {
			runtime.Gosched()
		}
	}
	return list
}

// candidates gathers keys, each a remoteness above a stop. It is cut down whenever it fills.
type candidates struct {
	buffer [2 * maxNeighbours]uint64
	count  int
	cutoff uint64
}

func (l *Lists) fill(list []int32, stop int32) {
	c := candidates{cutoff: ^uint64(0)}
	l.gather(&c, stop, l.tree())
	slices.Sort(c.buffer[:c.count])
	for i := range list {
		list[i] = int32(uint32(c.buffer[i]))
	}
}

func (l *Lists) consider(c *candidates, stop, other int32) {
	key := uint64(l.remoteness(stop, other))<<32 | uint64(other)
	if key >= c.cutoff {
		return
	}
	c.buffer[c.count] = key
	if c.count++; c.count == len(c.buffer) {
		slices.Sort(c.buffer[:])
		c.count, c.cutoff = l.size, c.buffer[l.size]
	}
}

// remoteness is the cost between two stops, the cheaper way, and some for the time between their windows.
func (l *Lists) remoteness(a, b int32) uint32 {
	if a == b {
		return 0
	}
	net := l.net
	cost := float64(net.Cost(a, b))
	if net.Metric.Tabular() {
		cost = min(cost, float64(net.Cost(b, a)))
	}
	s, t := &net.Stops[a], &net.Stops[b]
	if apart := max(s.Early-t.Late, t.Early-s.Late); apart > 0 {
		cost += apart * l.perSecond
	}
	return 1 + uint32(min(cost, 1<<31))
}
