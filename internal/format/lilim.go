package format

import (
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// timedFields is the length of a node's line in the Li & Lim and city formats:
//
//	node x y demand earliest latest service pickup dropoff
//
// A pickup names its drop-off in the last field, a drop-off names its pickup in
// the one before, and the other of the two is 0. Node 0 is the depot.
const timedFields = 9

// readLiLim reads the format of Li and Lim: a fleet on a plane. The first line has
// the vehicles, their capacity, and a speed that by convention plays no part.
func readLiLim(s *scanner) (*dispatch.Problem, error) {
	first := s.next(3, "the fleet")
	vehicles, capacity := s.fleetSize(first), s.amount(first, 1, "capacity")
	var nodes []node
	// No line counts the nodes, but a file with no ride is surely cut short.
	for len(nodes) < 3 || s.more() {
		l := s.nodeLine(timedFields, len(nodes))
		nodes = append(nodes, s.timedNode(l, s.xy(l)))
	}
	return s.timedProblem(nodes, vehicles, capacity)
}

func (s *scanner) timedNode(l line, location geo.Location) node {
	demand := s.number(l, 3, "demand")
	window := s.window(l, 4)
	stop := dispatch.Stop{
		Location: location,
		Service:  s.amount(l, 6, "service time"),
		Windows:  []dispatch.Window{window},
	}
	pickup, dropoff := s.count(l, 7, "pickup"), s.count(l, 8, "drop-off")
	if pickup != 0 && dropoff != 0 {
		s.fail(l.number, "the node names both a pickup and a drop-off; one of the last two fields must be 0")
	}
	return node{line: l, stop: stop, demand: demand, pickup: dropoff != 0, mate: max(pickup, dropoff)}
}

// timedProblem returns the problem that serves the nodes with the fewest vehicles,
// each of which leaves the depot and returns within the depot's window.
func (s *scanner) timedProblem(nodes []node, vehicles int, capacity float64) (*dispatch.Problem, error) {
	if s.err != nil {
		return nil, s.err
	}
	depot := nodes[0]
	if depot.demand != 0 || depot.stop.Service != 0 || depot.mate != 0 {
		s.fail(depot.line.number, "the depot must have 0 for its demand, service time, pickup and drop-off")
	}
	p := &dispatch.Problem{
		Vehicles: alike(vehicles, dispatch.Vehicle{
			Start:    depot.stop.Location,
			End:      &depot.stop.Location,
			Capacity: dispatch.Load{capacity},
			Shift:    &depot.stop.Windows[0],
		}),
		Objective: dispatch.Objective{FewestVehicles: true},
	}
	for pickup, dropoff := range s.pairs(nodes, 0) {
		addRide(p, pickup.stop, dropoff.stop, s.load(pickup, dropoff, 3))
	}
	if s.err != nil {
		return nil, s.err
	}
	return p, nil
}
