package format

import (
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// Of these, only SIZE and CAPACITY are rules. The rest tell how the file was made.
var cityKeys = []string{
	"NAME", "LOCATION", "COMMENT", "TYPE", "SIZE", "DISTRIBUTION", "DEPOT", "ROUTE-TIME", "TIME-WINDOW", "CAPACITY",
}

// readCity reads the format of Sartori and Buriol: Li and Lim's nodes at latitudes
// and longitudes, then a matrix of road times. The fleet has a vehicle for each ride.
func readCity(s *scanner) (*dispatch.Problem, error) {
	h := s.header(cityKeys)
	size := s.count(h["SIZE"], 0, "SIZE")
	if size < 3 {
		s.fail(h["SIZE"].number, "SIZE must be at least 3, for the depot and one ride, but is %d", size)
	}
	capacity := s.amount(s.required(h, "CAPACITY"), 0, "CAPACITY")

	s.expect("NODES")
	var nodes []node
	for i := 0; i < size && s.err == nil; i++ {
		l := s.nodeLine(timedFields, i)
		location := geo.LatLon(s.degrees(l, 1, latitude), s.degrees(l, 2, longitude))
		nodes = append(nodes, s.timedNode(l, location.WithIndex(i)))
	}

	s.expect("EDGES")
	var durations geo.Matrix
	for i := 0; i < size && s.err == nil; i++ {
		durations = append(durations, s.matrixRow(i, size))
	}
	if err := s.finish("EOF"); err != nil {
		return nil, err
	}

	p, err := s.timedProblem(nodes, size/2, capacity)
	if err != nil {
		return nil, err
	}
	p.Travel.Durations = durations
	return p, nil
}

func (s *scanner) degrees(l line, i int, a axis) float64 {
	x := s.number(l, i, a.name)
	if fault := a.fault(x); fault != "" {
		s.failField(l, i, "%s", fault)
	}
	return x
}
