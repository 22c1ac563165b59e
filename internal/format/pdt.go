package format

import (
	"strconv"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// readPDT reads the format of Renaud, Boctor and Ouenniche: one vehicle makes a
// closed tour from node 1. After the number of nodes, each line is
//
//	label x y kind mate
//
// where kind is 0 for a pickup and 1 for a drop-off. The depot has neither kind
// nor mate. A mate is a position in the list, as published files repeat labels.
func readPDT(s *scanner) (*dispatch.Problem, error) {
	first := s.next(1, "the number of nodes")
	size := s.count(first, 0, "number of nodes")
	if size < 1 {
		s.failField(first, 0, "the number of nodes must be at least 1, for the depot")
	}
	depot := s.xy(s.next(3, "the depot"))
	nodes := []node{{}}
	for id := 2; id <= size && s.err == nil; id++ {
		l := s.next(5, "node "+strconv.Itoa(id))
		location, kind := s.xy(l), s.count(l, 3, "kind")
		if kind > 1 {
			s.failField(l, 3, "the kind must be 0 for a pickup or 1 for a drop-off, not %d", kind)
		}
		nodes = append(nodes, node{
			line: l, stop: dispatch.Stop{Location: location}, pickup: kind == 0, mate: s.count(l, 4, "mate"),
		})
	}
	p := &dispatch.Problem{
		Vehicles: alike(1, dispatch.Vehicle{Start: depot, End: &depot}),
		Travel:   dispatch.Travel{Round: true},
	}
	for pickup, dropoff := range s.pairs(nodes, 1) {
		addRide(p, pickup.stop, dropoff.stop, nil)
	}
	if err := s.finish("-999"); err != nil {
		return nil, err
	}
	return p, nil
}
