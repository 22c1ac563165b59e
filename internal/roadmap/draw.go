package roadmap

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/geo/road"
)

// Draw gives each route its geometry, if the problem asks for it. It reads only the
// routes' vehicles and their stops' locations.
func (s *Survey) Draw(ctx context.Context, plan *dispatch.Plan) error {
	if !s.Problem.Options.Geometry {
		return nil
	}
	profileOf := make(map[string]string, len(s.Problem.Vehicles))
	for i := range s.Problem.Vehicles {
		profileOf[s.Problem.Vehicles[i].ID] = s.Problem.Vehicles[i].Profile
	}
	ctx, cancel := s.roads.withTimeout(ctx)
	defer cancel()

	// The first failure ends the other requests, which would each wait for a dead service.
	group, ctx := errgroup.WithContext(ctx)
	failures := make([]error, len(plan.Routes))
	for i := range plan.Routes {
		route := &plan.Routes[i]
		stops := stopLocations(route)
		route.Geometry = road.Polyline(stops)
		service := s.roads.service(profileOf[route.Vehicle])
		if service == nil || s.down[service] {
			failures[i] = s.Outage
			continue
		}
		group.Go(func() error {
			line, err := service.Line(ctx, stops)
			if failures[i] = err; err == nil {
				route.Geometry = road.Polyline(line)
			} else if !errors.Is(err, road.ErrNoWay) {
				return err
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		if !s.mayFallBack(err) {
			return err
		}
		s.Outage = err
	}

	for i, route := range plan.Routes {
		var why string
		switch profile := profileOf[route.Vehicle]; {
		case s.roads.service(profile) == nil:
			why = "there is no road service for " + describe(profile)
		case errors.Is(failures[i], road.ErrNoWay):
			why = fmt.Sprintf("no road joins the stops of the vehicle %.64q", route.Vehicle)
		case failures[i] != nil:
			why = "the road service for " + describe(profile) + " failed"
		default:
			continue
		}
		if w := finding("options.geometry", "%s, so the geometry is straight lines between stops", why); !slices.Contains(plan.Warnings, w) {
			plan.Warnings = append(plan.Warnings, w)
		}
	}
	return nil
}

// stopLocations passes over the stops without one: breaks, and an open start.
func stopLocations(route *dispatch.Route) []geo.Location {
	var stops []geo.Location
	for i := range route.Stops {
		if l := route.Stops[i].Location; l.Surface() == geo.Earth {
			stops = append(stops, l)
		}
	}
	return stops
}
