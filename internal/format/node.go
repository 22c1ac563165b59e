package format

import (
	"iter"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// node is a stop of a benchmark file that names the other end of its ride.
type node struct {
	line   line
	stop   dispatch.Stop
	demand float64
	pickup bool
	mate   int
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
