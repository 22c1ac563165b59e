package exact

import "slices"

// label is the beginning of a route, or a whole one if it has no node.
type label struct {
	cost, clock       float64 // on leaving its stop
	state, node, stop int32
	// parent is the label that it extends, and rival the one that was settled before it at its node.
	parent, rival int32
}

// cheapest extends labels in the order of the least that their routes could cost, so the first
// to end is the best. It returns nil if none ends, and false if it is interrupted or passes the limit.
func (s *solver) cheapest(starts []label, limit int) (route []int32, finished bool) {
	s.labels, s.queue = append(s.labels[:0], label{}), s.queue[:0] // label 0 is none
	s.settled = map[int32]int32{}
	for _, l := range starts {
		s.offer(l, 0)
	}
	for len(s.queue) > 0 {
		if s.interrupted() || len(s.labels) > limit {
			return nil, false
		}
		e := s.queue.pop()
		if s.labels[e.label].node == 0 {
			return s.route(s.labels[e.label].parent), true
		}
		if s.settle(e.label) {
			s.extend(e)
		}
	}
	return nil, true
}

// settle reports false if another label at the same node was as cheap and as early.
func (s *solver) settle(index int32) bool {
	l := &s.labels[index]
	l.rival = s.settled[l.node]
	for i := l.rival; i != 0; i = s.labels[i].rival {
		if r := &s.labels[i]; r.cost <= l.cost*slack && r.clock <= l.clock {
			return false
		}
	}
	s.settled[l.node] = index
	return true
}

// extend offers each stop that may follow a label. Its times are a judge's, to the last digit.
func (s *solver) extend(e entry) {
	l := s.labels[e.label]
	here := s.states[l.state]
	if s.final(here) && l.clock+s.Time[l.stop][Depot] <= s.Stops[Depot].Late {
		s.push(label{parent: e.label}, l.cost+s.Cost[l.stop][Depot], e.atLeast)
	}
	visited := s.visited(here)
	for rides := s.moves(here); rides != 0; rides &= rides - 1 {
		ride := rides.first()
		node, to := s.after(l.state, visited, ride), here.next(ride)
		if arrival, stop := l.clock+s.Time[l.stop][to], &s.Stops[to]; node != 0 && arrival <= stop.Late {
			s.offer(label{
				cost: l.cost + s.Cost[l.stop][to], clock: max(arrival, stop.Early) + stop.Service,
				state: l.state + step[ride], node: node, stop: to, parent: e.label,
			}, e.atLeast)
		}
	}
}

// offer queues a label if it is in time to finish.
func (s *solver) offer(l label, floor float64) {
	if l.clock <= s.nodes[l.node].latest && l.cost < never {
		s.push(l, s.atLeast(&l), floor)
	}
}

// push queues a label no lower than its parent. One that is higher only by rounding counts
// as equal, or the queue would hop among the many routes that may cost the same.
func (s *solver) push(l label, atLeast, floor float64) {
	if atLeast <= floor*slack {
		atLeast = floor
	}
	s.queue.push(entry{atLeast, int32(len(s.labels))})
	s.labels = append(s.labels, l)
}

// route returns the stops of a label.
func (s *solver) route(index int32) (stops []int32) {
	for l := &s.labels[index]; l.stop != Depot; l = &s.labels[l.parent] {
		stops = append(stops, l.stop)
	}
	slices.Reverse(stops)
	return stops
}
