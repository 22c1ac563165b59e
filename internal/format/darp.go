package format

import "github.com/tandem-dispatch/tandem/dispatch"

// darpFields is the length of a node's line in the dial-a-ride format:
//
//	node x y service demand earliest latest
const darpFields = 7

// readDARP reads the dial-a-ride format of Cordeau and Laporte: a fixed fleet on a
// plane. Node 0 is the depot, nodes 1 to n are the pickups, and the next n their
// drop-offs. One more node, if there is one, is the depot at the end of the day.
func readDARP(s *scanner) (*dispatch.Problem, error) {
	first := s.next(5, "the fleet")
	vehicles, size := s.fleetSize(first), s.count(first, 1, "number of stops")
	routeLimit, capacity := s.amount(first, 2, "route duration"), s.amount(first, 3, "capacity")
	rideLimit := s.amount(first, 4, "ride time")
	var nodes []node
	for len(nodes) < 3 || s.more() {
		nodes = append(nodes, s.darpNode(s.nodeLine(darpFields, len(nodes))))
	}
	rides := (len(nodes) - 1) / 2
	// Copies of the sets differ in whether they count the stops or the rides.
	if size != 2*rides && size != rides {
		s.failField(first, 1, "the file promises %d stops, but has %d nodes after the depot", size, len(nodes)-1)
	}

	depot, closing := nodes[0], nodes[0]
	if len(nodes)%2 == 0 {
		closing = nodes[len(nodes)-1]
	}
	shift := s.darpShift(depot, closing)
	p := &dispatch.Problem{Vehicles: alike(vehicles, dispatch.Vehicle{
		Start:       depot.stop.Location,
		End:         &depot.stop.Location,
		Capacity:    dispatch.Load{capacity},
		Shift:       &shift,
		MaxDuration: &routeLimit,
	})}
	for i := range rides {
		pickup, dropoff := nodes[1+i], nodes[1+rides+i]
		addRide(p, pickup.stop, dropoff.stop, s.load(pickup, dropoff, 4))
		p.Rides[i].MaxRideTime = &rideLimit
	}
	if s.err != nil {
		return nil, s.err
	}
	return p, nil
}

func (s *scanner) darpNode(l line) node {
	stop := dispatch.Stop{Location: s.xy(l), Service: s.amount(l, 3, "service time")}
	demand := s.number(l, 4, "demand")
	stop.Windows = []dispatch.Window{s.window(l, 5)}
	return node{line: l, stop: stop, demand: demand}
}

// darpShift returns the time from the depot's opening to the end of its closing window.
func (s *scanner) darpShift(depot, closing node) dispatch.Window {
	for _, n := range []node{depot, closing} {
		if n.demand != 0 || n.stop.Service != 0 {
			s.fail(n.line.number, "the depot must have 0 for its service time and demand")
		}
	}
	opens, closes := depot.stop.Windows[0], closing.stop.Windows[0]
	if closing.stop.Location != depot.stop.Location || closes.From != opens.From {
		s.fail(closing.line.number, "a node after the last drop-off must repeat the place and the earliest time of the depot on line %d",
			depot.line.number)
	}
	return dispatch.Window{From: opens.From, To: closes.To}
}
