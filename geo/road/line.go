package road

import (
	"context"
	"slices"

	"github.com/tandem-dispatch/tandem/geo"
)

// Line returns the way by road through locations on the Earth, in their order.
// Where there is none, the error is [ErrNoWay].
func (s *Service) Line(ctx context.Context, locations []geo.Location) ([]geo.Location, error) {
	stops, err := pointsOf(locations)
	if err != nil {
		return nil, err
	}
	points, err := s.line(ctx, slices.Compact(stops))
	if err != nil {
		return nil, err
	}
	var line []geo.Location
	for _, p := range slices.Compact(points) {
		line = append(line, p.location())
	}
	return line, nil
}

// line halves the stops until the service takes them: Valhalla limits a route's length too.
func (s *Service) line(ctx context.Context, stops []point) ([]point, error) {
	if len(stops) < 2 {
		return stops, nil
	}
	if _, limit := s.engine.limits(); len(stops) <= limit {
		line, err := s.engine.line(ctx, stops)
		if len(stops) == 2 || !refusedForPoints(err) {
			return line, err
		}
	}
	middle := len(stops) / 2
	first, err := s.line(ctx, stops[:middle+1])
	if err != nil {
		return nil, err
	}
	second, err := s.line(ctx, stops[middle:])
	return append(first, second...), err
}
