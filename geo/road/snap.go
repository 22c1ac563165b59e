package road

import (
	"context"
	"errors"
	"math"
	"time"

	"golang.org/x/sync/errgroup"
)

// nearRoads returns the distinct points that have a road within reach. The others must
// stay out of tables: OSRM would move them to any road, and Valhalla refuse the whole.
func (s *Service) nearRoads(ctx context.Context, points []point) ([]point, error) {
	var near, unknown []point
	seen, now := make(map[point]bool, len(points)), time.Now()
	for _, p := range points {
		if seen[p] {
			continue
		}
		seen[p] = true
		if metres, ok := s.snaps.get(p, now); !ok {
			unknown = append(unknown, p)
		} else if metres <= s.maxSnap {
			near = append(near, p)
		}
	}

	side, _ := s.engine.limits()
	metres := make([]float64, len(unknown))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(maxRequests)
	for from := 0; from < len(unknown); from += side {
		to := min(from+side, len(unknown))
		group.Go(func() error { return s.snap(ctx, unknown[from:to], metres[from:to]) })
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	for i, p := range unknown {
		s.snaps.put(p, metres[i], now)
		if metres[i] <= s.maxSnap {
			near = append(near, p)
		}
	}
	return near, nil
}

// snap fills metres, halving a refused request to find the points that are to blame.
func (s *Service) snap(ctx context.Context, points []point, metres []float64) error {
	found, err := s.engine.snaps(ctx, points)
	switch half := len(points) / 2; {
	case half > 0 && refusedForPoints(err):
		if err := s.snap(ctx, points[:half], metres[:half]); err != nil {
			return err
		}
		return s.snap(ctx, points[half:], metres[half:])
	case errors.Is(err, ErrNoWay):
		metres[0] = math.Inf(1)
		return nil
	}
	copy(metres, found)
	return err
}
