package format

import (
	"strconv"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

var tsppdKeys = []string{"NAME", "TYPE", "COMMENT", "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT"}

// readTSPPD reads Grubhub's tsppdlib: one vehicle drives from node +0 to node -0,
// and ride k goes from +k to -k.
func readTSPPD(s *scanner) (*dispatch.Problem, error) {
	h := s.header(tsppdKeys)
	size := s.count(h["DIMENSION"], 0, "DIMENSION")
	if size < 2 || size%2 != 0 {
		s.fail(h["DIMENSION"].number, "DIMENSION must be even and at least 2, as the nodes come in pairs, but is %d", size)
	}
	travel := s.tsppdTravel(h, size)

	s.expect("NODE_COORD_SECTION")
	var nodes []geo.Location
	for i := 0; i < size && s.err == nil; i++ {
		label := tsppdLabel(i)
		l := s.next(3, "node "+label)
		if s.err == nil && l.fields[0] != label {
			s.failField(l, 0, "expected node %s, found %s", label, quote(l.fields[0]))
		}
		location := s.xy(l)
		if travel.Durations != nil {
			location = location.WithIndex(i)
		}
		nodes = append(nodes, location)
	}

	s.expect("PRECEDENCE_SECTION")
	for i := 0; i < size && s.err == nil; i += 2 {
		pair := tsppdLabel(i) + " " + tsppdLabel(i+1)
		if l := s.next(2, "the pair "+pair); l.String() != pair {
			s.fail(l.number, "expected the pair %s, found %s", pair, quote(l.String()))
		}
	}
	if err := s.finish("EOF"); err != nil {
		return nil, err
	}

	p := &dispatch.Problem{Vehicles: alike(1, dispatch.Vehicle{Start: nodes[0], End: &nodes[1]}), Travel: travel}
	for i := 2; i < size; i += 2 {
		addRide(p, dispatch.Stop{Location: nodes[i]}, dispatch.Stop{Location: nodes[i+1]}, nil)
	}
	return p, nil
}

// tsppdLabel returns the name of the node at index i: +0, -0, +1, -1 and so on.
func tsppdLabel(i int) string {
	return string("+-"[i%2]) + strconv.Itoa(i/2)
}

func (s *scanner) tsppdTravel(h header, size int) dispatch.Travel {
	switch kind := s.required(h, "EDGE_WEIGHT_TYPE"); kind.String() {
	case "EUC_2D":
		return dispatch.Travel{Round: true}
	case "EXPLICIT":
		if layout := s.required(h, "EDGE_WEIGHT_FORMAT"); layout.String() != "LOWER_DIAG_ROW" {
			s.fail(layout.number, "EDGE_WEIGHT_FORMAT must be LOWER_DIAG_ROW, not %s", quote(layout.String()))
		}
		s.expect("EDGE_WEIGHT_SECTION")
		return dispatch.Travel{Durations: s.lowerTriangle(size)}
	default:
		s.fail(kind.number, "EDGE_WEIGHT_TYPE must be EUC_2D or EXPLICIT, not %s", quote(kind.String()))
		return dispatch.Travel{}
	}
}

// lowerTriangle takes the rows of a symmetric matrix, each up to its diagonal.
func (s *scanner) lowerTriangle(size int) geo.Matrix {
	var m geo.Matrix
	for i := range size {
		row := s.matrixRow(i, i+1)
		if s.err != nil {
			return nil
		}
		for j := range m {
			m[j] = append(m[j], row[j])
		}
		m = append(m, row)
	}
	return m
}
