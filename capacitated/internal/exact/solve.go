package exact

import (
	"math"
	"sync"
)

const (
	// workBetweenLooks is how many states or labels pass between questions whether to stop.
	workBetweenLooks = 256
	// statesPerLabel sets how many labels are tried before a toll: they take about a quarter
	// of the time that levying it does.
	statesPerLabel = 5
	// maxLabels bounds the memory of a proof.
	maxLabels = 1 << 18
)

var never = math.Inf(1)

// solver is the working space of one proof.
type solver struct {
	Problem
	stopped func() bool
	work    int
	gaveUp  bool

	states []state
	nodes  []node
	starts []label
	toll   toll
	labels []label
	queue  queue
	// settled gives a node's latest label among those that have been extended.
	settled map[int32]int32
}

// The largest problems need megabytes, which take about as long to come by as to fill.
var solvers = sync.Pool{New: func() any { return new(solver) }}

// Solve returns the stops of the best route, and true. It gives up, with false, as soon as
// stopped reports true, or if the proof would need too much memory.
func Solve(p *Problem, stopped func() bool) (route []int32, proven bool) {
	s := solvers.Get().(*solver)
	s.Problem, s.stopped, s.work, s.gaveUp = *p, stopped, 0, false
	route, proven = s.solve()
	s.stopped = nil
	solvers.Put(s)
	return route, proven
}

func (s *solver) solve() (route []int32, proven bool) {
	s.narrow()
	s.toll.rate = 0
	if !s.backward() {
		return nil, false
	}
	// The first choice of rides has a route, unless it is late by less than the slack.
	for len(s.starts) > 0 {
		starts := s.takeBestStarts()
		route, finished := s.cheapest(starts, len(s.states)/statesPerLabel)
		if !finished && s.levy() {
			route, finished = s.cheapest(starts, maxLabels)
		}
		if !finished || route != nil {
			return route, finished
		}
	}
	return nil, s.Committed == 0
}

// takeBestStarts removes and returns the starts whose rides are worth the most.
func (s *solver) takeBestStarts() (best []label) {
	rides := func(l label) Set { return s.all() &^ s.states[l.state].done }
	most, rest := rides(s.starts[0]), s.starts[:0]
	for _, l := range s.starts {
		if s.compare(rides(l), most) > 0 {
			most = rides(l)
		}
	}
	for _, l := range s.starts {
		if s.compare(rides(l), most) == 0 {
			best = append(best, l)
		} else {
			rest = append(rest, l)
		}
	}
	s.starts = rest
	return best
}

// interrupted counts one piece of work, and reports whether to give up.
func (s *solver) interrupted() bool {
	if s.work++; s.work%workBetweenLooks == 0 && s.stopped() {
		s.gaveUp = true
	}
	return s.gaveUp
}

// sized returns a slice of n items with any content, in old's memory if that will do.
func sized[T any](old []T, n int) []T {
	if cap(old) < n {
		return make([]T, n)
	}
	return old[:n]
}
