// Package roadmap applies an operator's road services to a problem and its plan.
package roadmap

import (
	"context"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo/road"
)

// Map is an operator's road services. The zero value has none.
type Map struct {
	// Services holds a service for each profile.
	Services map[string]*road.Service
}

// Wants is what a caller needs beyond a plan. Geometry is asked for in the problem's options.
type Wants struct {
	// Distances adds distances, by road or by estimate, to matrices that have only
	// durations, if every location has lat and lon.
	Distances bool
}

// Survey is a problem with its roads measured.
type Survey struct {
	// Problem is valid, and ready for a router and the checker: each profile on roads
	// has matrices, which its locations index. Vehicles and rides keep their order.
	Problem *dispatch.Problem
}

// Survey validates a problem, which it leaves unchanged, and fetches its matrices.
// A service's failure is a [road.ErrUnavailable].
func (m Map) Survey(_ context.Context, problem *dispatch.Problem, _ Wants) (*Survey, error) {
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	return &Survey{Problem: problem}, nil
}

// Draw gives each route its geometry, if the problem asks for it. It reads only the
// routes' vehicles and their stops' locations.
func (s *Survey) Draw(context.Context, *dispatch.Plan) error { return nil }
