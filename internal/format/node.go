package format

import (
	"iter"
	"strconv"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// node is a stop of a benchmark file. Some formats name its mate, the other end of its ride.
type node struct {
	line   line
	stop   dispatch.Stop
	demand float64
	pickup bool
	mate   int
}

// nodeLine takes the line of a node, whose first field must be its number.
func (s *scanner) nodeLine(fields, id int) line {
	l := s.next(fields, "node "+strconv.Itoa(id))
	if got := s.count(l, 0, "node"); got != id {
		s.failField(l, 0, "expected node %d, found node %d", id, got)
	}
	return l
}

// window returns the window in field i of l and the next.
func (s *scanner) window(l line, i int) dispatch.Window {
	earliest, latest := s.number(l, i, "earliest time"), s.number(l, i+1, "latest time")
	if latest < earliest {
		s.failField(l, i+1, "the window ends at %g, before it starts at %g", latest, earliest)
	}
	return dispatch.Window{From: dispatch.Seconds(earliest), To: dispatch.Seconds(latest)}
}

// load returns the load of a ride, whose two demands, in field i, must cancel out.
func (s *scanner) load(pickup, dropoff node, i int) dispatch.Load {
	if pickup.demand < 0 {
		s.failField(pickup.line, i, "the demand of a pickup cannot be negative, but is %g", pickup.demand)
	}
	if dropoff.demand != -pickup.demand {
		s.failField(dropoff.line, i, "the demand is %g, but the pickup on line %d loads %g",
			dropoff.demand, pickup.line.number, pickup.demand)
	}
	return dispatch.Load{pickup.demand}
}

// pairs yields each pickup with its drop-off, in the file's order of pickups, and
// fails at a node whose mate does not name it in turn. The first node is the
// depot, and base is its number in the file.
func (s *scanner) pairs(nodes []node, base int) iter.Seq2[node, node] {
	return func(yield func(pickup, dropoff node) bool) {
		for i := 1; i < len(nodes) && s.err == nil; i++ {
			n, id := nodes[i], i+base
			if n.mate <= base || n.mate >= base+len(nodes) {
				s.fail(n.line.number, "node %d is paired with node %d, but the stops are nodes %d to %d",
					id, n.mate, base+1, base+len(nodes)-1)
				return
			}
			switch mate := nodes[n.mate-base]; {
			case mate.mate != id:
				s.fail(n.line.number, "node %d is paired with node %d, but line %d pairs that with node %d",
					id, n.mate, mate.line.number, mate.mate)
			case mate.pickup == n.pickup:
				s.fail(n.line.number, "nodes %d and %d are paired, but are not a pickup and a drop-off", id, n.mate)
			case n.pickup && !yield(n, mate):
				return
			}
		}
	}
}
