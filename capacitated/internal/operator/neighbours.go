package operator

import (
	"slices"
	"sync/atomic"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

const maxNeighbours = 64

// Neighbours lists the stops near each stop, in space and in time. Threads share it.
// A list is made when it is first needed, since a short search needs few of them.
type Neighbours struct {
	net   *tour.Network
	size  int
	lists []int32
	state []atomic.Uint32
}

// The states of a list.
const (
	missing = iota
	making
	ready
)

// NewNeighbours returns the neighbours of the network's pickups and drop-offs.
func NewNeighbours(net *tour.Network) *Neighbours {
	stops := 2 * int(net.Rides)
	size := 0
	for _, s := range net.Stops[:stops] {
		if !s.Absent {
			size = min(size+1, maxNeighbours)
		}
	}
	return &Neighbours{net: net, size: size, lists: make([]int32, stops*size), state: make([]atomic.Uint32, stops)}
}

// of returns the stop itself, then others from the nearest.
func (n *Neighbours) of(stop int32) []int32 {
	list, state := n.lists[int(stop)*n.size:][:n.size], &n.state[stop]
	for state.Load() != ready { // at worst, waits microseconds for another thread
		if state.CompareAndSwap(missing, making) {
			n.fill(list, stop)
			state.Store(ready)
		}
	}
	return list
}

func (n *Neighbours) fill(list []int32, stop int32) {
	// A key is a remoteness above a stop. The buffer is cut down whenever it fills.
	var buffer [4 * maxNeighbours]uint64
	keys, cutoff := buffer[:0], ^uint64(0)
	for other := range 2 * n.net.Rides {
		key := uint64(n.remoteness(stop, other))<<32 | uint64(other)
		if key >= cutoff || n.net.Stops[other].Absent {
			continue
		}
		if keys = append(keys, key); len(keys) == len(buffer) {
			slices.Sort(keys)
			keys, cutoff = keys[:n.size], keys[n.size]
		}
	}
	slices.Sort(keys)
	for i := range list {
		list[i] = int32(uint32(keys[i]))
	}
}

// remoteness is the cost between two stops, with any time between their windows
// counted as driving: stops that are hours apart cannot take each other's place.
func (n *Neighbours) remoteness(a, b int32) uint32 {
	if a == b {
		return 0
	}
	net := n.net
	cost := float64(net.Cost(a, b))
	if net.Metric.Tabular() {
		cost = min(cost, float64(net.Cost(b, a)))
	}
	s, t := &net.Stops[a], &net.Stops[b]
	if apart := max(s.Early-t.Late, t.Early-s.Late); apart > 0 && net.Metric.Pace > 0 {
		cost += apart / net.Metric.Pace
	}
	return 1 + uint32(min(cost, 1<<31))
}
