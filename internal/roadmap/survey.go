package roadmap

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/geo/road"
)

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
	// Outage is the failure that [Map.Fallback] made up for, if any. The plan is then
	// second best, and not worth keeping.
	Outage error

	roads    Map
	places   *places // nil if no matrix was added
	warnings []dispatch.Finding
	fetching time.Duration
	// down holds the services that have failed, so that each is waited for once.
	down map[*road.Service]bool
}

// Survey validates a problem, which it leaves unchanged, and fetches its matrices.
// A service's failure is a [road.ErrUnavailable].
func (m Map) Survey(ctx context.Context, problem *dispatch.Problem, wants Wants) (*Survey, error) {
	s := &Survey{Problem: clone(problem), roads: m, down: map[*road.Service]bool{}}
	at, offEarth := firstOffEarth(problem)
	var unmeasured []string
	for _, profile := range profiles(problem) {
		t := travelOf(problem, profile)
		switch {
		case t.Durations != nil:
			if wants.Distances && t.Distances == nil && !offEarth {
				// A stand-in, so that rules about distance pass validation.
				setMatrices(s.Problem, profile, t.Durations, zeros(len(t.Durations)))
				unmeasured = append(unmeasured, profile)
			}
		case m.service(profile) != nil && t.Distances == nil && t.SpeedKMH == 0 && t.DetourFactor == 0 && !offEarth:
			setMatrices(s.Problem, profile, nil, nil)
			unmeasured = append(unmeasured, profile)
		}
	}
	if err := s.Problem.Validate(); err != nil {
		return nil, err
	}
	if problem.Options.Geometry && offEarth {
		return nil, badInput("options.geometry", "needs lat and lon for every location, but %s has none", at)
	}
	if len(unmeasured) == 0 {
		return s, nil
	}
	if err := s.measure(ctx, unmeasured); err != nil {
		return nil, err
	}
	return s, nil
}

// measure gives the profiles the matrices that they lack.
func (s *Survey) measure(ctx context.Context, profiles []string) error {
	defer func(began time.Time) { s.fetching = time.Since(began) }(time.Now())
	ctx, cancel := s.roads.withTimeout(ctx)
	defer cancel()
	ps, err := findPlaces(s.Problem)
	if err != nil {
		return err
	}
	for _, profile := range profiles {
		table, err := s.table(ctx, profile, ps)
		if err != nil {
			return err
		}
		switch own := travelOf(s.Problem, profile).Durations; {
		case own != nil && table != nil:
			setMatrices(s.Problem, profile, own, crop(ps.spread(table.Distances), len(own)))
		case own != nil:
			setMatrices(s.Problem, profile, own, crop(ps.spread(estimateDistances(ps.given)), len(own)))
		case table != nil:
			setMatrices(s.Problem, profile, ps.spread(table.Durations), ps.spread(table.Distances))
			s.places = ps
		}
	}
	if s.places != nil {
		for _, l := range locations(s.Problem) {
			*l = ps.indexed(*l)
		}
	}
	return nil
}

// table returns nil where estimates must do.
func (s *Survey) table(ctx context.Context, profile string, ps *places) (*road.Table, error) {
	service := s.roads.service(profile)
	if service == nil {
		return nil, nil
	}
	if limit := cmp.Or(s.roads.MaxPlaces, DefaultMaxPlaces); len(ps.given) > limit {
		return nil, LimitError{badInput("rides", "the problem has %d distinct locations, over the limit of %d for a road service "+
			"(--roads-max-places); split it, or give travel matrices or a speed_kmh", len(ps.given), limit)}
	}
	if !s.down[service] {
		table, err := service.Table(ctx, ps.given)
		if err == nil {
			s.warnings = append(s.warnings, badPlaces(table, ps, profile)...)
			return table, nil
		}
		if !s.mayFallBack(err) {
			return nil, err
		}
		s.Outage, s.down[service] = err, true
	}
	s.warnings = append(s.warnings, finding("travel", "the road service for %s failed, so estimates stand in for it", describe(profile)))
	return nil, nil
}

func (s *Survey) mayFallBack(err error) bool {
	return s.roads.Fallback && errors.Is(err, road.ErrUnavailable)
}

func estimateDistances(locations []geo.Location) geo.Matrix {
	m := make(geo.Matrix, len(locations))
	for i, from := range locations {
		m[i] = make([]float64, len(locations))
		for j, to := range locations {
			m[i][j] = geo.Distance(from, to) * dispatch.DefaultDetourFactor
		}
	}
	return m
}

// crop serves a profile whose matrices are smaller than another's.
func crop(m geo.Matrix, size int) geo.Matrix {
	for i := range size {
		m[i] = m[i][:size]
	}
	return m[:size]
}

// Elapsed returns how much of the time limit to count as spent since began. Fetching
// counts only until half of the limit is gone: a late plan is better than a raw one.
func (s *Survey) Elapsed(began time.Time) time.Duration {
	half := time.Duration(s.Problem.Options.TimeLimitMS / 2 * float64(time.Millisecond))
	all := time.Since(began)
	return max(all-s.fetching, min(all, half))
}

// Finish makes a plan for [Survey.Problem] one for the problem as it was given: it
// takes the added indices out of its locations, and adds the survey's warnings.
func (s *Survey) Finish(plan *dispatch.Plan) {
	plan.Warnings = append(plan.Warnings, s.warnings...)
	s.relocate(plan, s.places.asGiven)
}

// Index makes a plan for the problem as it was given one for [Survey.Problem].
func (s *Survey) Index(plan *dispatch.Plan) { s.relocate(plan, s.places.indexed) }

// Warnings tells of locations that roads do not reach, and of estimates.
func (s *Survey) Warnings() []dispatch.Finding { return s.warnings }

func (s *Survey) relocate(plan *dispatch.Plan, change func(geo.Location) geo.Location) {
	if s.places == nil {
		return
	}
	for _, route := range plan.Routes {
		for i := range route.Stops {
			route.Stops[i].Location = change(route.Stops[i].Location)
		}
	}
}
