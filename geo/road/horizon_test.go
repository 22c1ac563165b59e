package road

import (
	"context"
	"sync/atomic"
	"testing"
)

// shortSighted refuses tables as Valhalla does: past 400 km, or with an island.
type shortSighted struct {
	valhalla
	island   point
	requests atomic.Int32
}

func (e *shortSighted) table(_ context.Context, sources, targets []point) ([][]leg, error) {
	e.requests.Add(1)
	var legs [][]leg
	for _, from := range sources {
		for _, to := range targets {
			if (pair{from, to}).metres() > 400_000 {
				return nil, explainValhalla([]byte(`{"error_code": 154}`))
			}
			if (from == e.island) != (to == e.island) {
				return nil, explainValhalla([]byte(`{"error_code": 170}`))
			}
		}
		legs = append(legs, make([]leg, len(targets)))
	}
	return legs, nil
}

func TestARemotePlaceCostsFewRequests(t *testing.T) {
	for _, c := range []struct {
		name         string
		odd          point
		places, most int
	}{
		{"remote", pointAt(20, 10), 200, 60},
		{"an island sets no horizon", pointAt(10.1, 10.1), 20, 400},
	} {
		points, _ := pointsOf(town(c.places))
		points[0] = c.odd
		engine := &shortSighted{island: pointAt(10.1, 10.1)}
		s := open(t, "valhalla:http://localhost", Options{})
		s.engine = engine
		legs, err := s.legsBetween(t.Context(), points)
		if n := int(engine.requests.Load()); err != nil || n > c.most {
			t.Fatalf("%s: %d requests (%v)", c.name, n, err)
		}
		t.Log(c.name, engine.requests.Load())
		for i, row := range legs {
			for j, l := range row {
				if (l == noWay) != ((i == 0) != (j == 0)) {
					t.Fatalf("%s: the leg from %d to %d is %v", c.name, i, j, l)
				}
			}
		}
	}
}
