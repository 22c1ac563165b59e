package road

import (
	"context"
	"errors"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/tandem-dispatch/tandem/geo"
)

// Table holds the fastest way between each pair of some locations, in their order.
type Table struct {
	// Durations are seconds and Distances metres. Their diagonals are 0.
	Durations, Distances geo.Matrix
	// OffRoad marks the locations with no road within [Options.MaxSnap]. There is
	// no way to them or from them.
	OffRoad []bool
}

// Table measures the ways between locations on the Earth. It asks only for the
// pairs that it does not remember.
func (s *Service) Table(ctx context.Context, locations []geo.Location) (*Table, error) {
	points, err := pointsOf(locations)
	if err != nil {
		return nil, err
	}
	near, err := s.nearRoads(ctx, points)
	if err != nil {
		return nil, err
	}
	legs, err := s.legsBetween(ctx, near)
	if err != nil {
		return nil, err
	}

	rowOf := make(map[point]int, len(near))
	for row, p := range near {
		rowOf[p] = row
	}
	n := len(points)
	t := &Table{Durations: square[float64](n), Distances: square[float64](n), OffRoad: make([]bool, n)}
	rows := make([]int, n)
	for i, p := range points {
		row, ok := rowOf[p]
		rows[i], t.OffRoad[i] = row, !ok
	}
	for i := range n {
		for j := range n {
			switch {
			case points[i] == points[j]:
			case t.OffRoad[i] || t.OffRoad[j]:
				t.Durations[i][j], t.Distances[i][j] = noWay.measures()
			default:
				t.Durations[i][j], t.Distances[i][j] = legs[rows[i]][rows[j]].measures()
			}
		}
	}
	return t, nil
}

func (s *Service) legsBetween(ctx context.Context, points []point) ([][]leg, error) {
	legs, missing, now := square[leg](len(points)), square[bool](len(points)), time.Now()
	for i, from := range points {
		for j, to := range points {
			l, ok := s.legs.get(pair{from, to}, now)
			legs[i][j], missing[i][j] = l, !ok
		}
	}
	side, _ := s.engine.limits()
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(maxRequests)
	var far horizon
	for _, t := range tilesFor(missing, side) {
		group.Go(func() error { return s.fetch(ctx, points, t, legs, &far) })
	}
	return legs, group.Wait()
}

// fetch fills a tile of legs. A service may refuse a whole tile for the sake of one
// pair, such as two islands, so a refused tile is split until that pair stands alone.
func (s *Service) fetch(ctx context.Context, points []point, t tile, legs [][]leg, far *horizon) error {
	if far.hides(points, t) {
		s.keep(points, t, legs, nil)
		return nil
	}
	found, err := s.engine.table(ctx, pick(points, t.sources), pick(points, t.targets))
	switch {
	case len(t.sources)*len(t.targets) > 1 && refusedForPoints(err):
		first, second := t.halves()
		parts := []tile{first, second}
		if errors.Is(err, errTooFar) {
			parts = t.byDistance(points)
		}
		for _, part := range parts {
			if err := s.fetch(ctx, points, part, legs, far); err != nil {
				return err
			}
		}
		return nil
	case errors.Is(err, errTooFar):
		far.lower(pair{points[t.sources[0]], points[t.targets[0]]}.metres())
	case err != nil && !errors.Is(err, ErrNoWay):
		return err
	}
	s.keep(points, t, legs, found)
	return nil
}

// keep takes a tile with nothing found to have no way.
func (s *Service) keep(points []point, t tile, legs, found [][]leg) {
	now := time.Now()
	for row, i := range t.sources {
		for column, j := range t.targets {
			legs[i][j] = noWay
			if found != nil {
				legs[i][j] = found[row][column]
			}
			s.legs.put(pair{points[i], points[j]}, legs[i][j], now)
		}
	}
}

// readLegs joins a service's two matrices, whose cells are pointers so that null is not 0.
func readLegs(seconds, distances [][]*float64, metresPerUnit float64, rows, columns int) ([][]leg, error) {
	if len(seconds) != rows || len(distances) != rows {
		return nil, errBadReply
	}
	legs := make([][]leg, rows)
	for i := range legs {
		if len(seconds[i]) != columns || len(distances[i]) != columns {
			return nil, errBadReply
		}
		legs[i] = make([]leg, columns)
		for j := range legs[i] {
			legs[i][j] = newLeg(seconds[i][j], distances[i][j], metresPerUnit)
		}
	}
	return legs, nil
}

func pick(points []point, indices []int) []point {
	picked := make([]point, len(indices))
	for i, index := range indices {
		picked[i] = points[index]
	}
	return picked
}

func square[T any](n int) [][]T {
	rows := make([][]T, n)
	for i := range rows {
		rows[i] = make([]T, n)
	}
	return rows
}
