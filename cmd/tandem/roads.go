package main

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo/road"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
	"github.com/tandem-dispatch/tandem/plugin"
)

// roadFlags choose the road services.
type roadFlags struct {
	// services stay text until open, as cobra would quote a bad one, password and all.
	services  []string
	fallback  bool
	maxPlaces int
	maxSnap   float64

	opened roadmap.Map
}

func (f *roadFlags) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.services, "roads", nil, "travel by the road service `[PROFILE=]KIND:URL`, where KIND is osrm or valhalla; repeat it for each profile")
	flags.BoolVar(&f.fallback, "roads-fallback", false, "use estimates, with a warning, when a road service fails")
	flags.IntVar(&f.maxPlaces, "roads-max-places", roadmap.DefaultMaxPlaces, "refuse to measure roads between more than `N` distinct locations")
	flags.Float64Var(&f.maxSnap, "roads-max-snap", road.DefaultMaxSnap, "take a location over this many `METRES` from a road as unreachable")
}

// open checks the flags and sets up the services, without contacting them.
func (f *roadFlags) open(cmd *cobra.Command) error {
	for _, name := range []string{"roads-fallback", "roads-max-places", "roads-max-snap"} {
		if len(f.services) == 0 && cmd.Flags().Changed(name) {
			return badInput("--"+name, "has no effect without --roads")
		}
	}
	if f.maxPlaces < 1 {
		return badInput("--roads-max-places", "must be at least 1, not %d", f.maxPlaces)
	}
	if positive := f.maxSnap > 0; !positive {
		return badInput("--roads-max-snap", "must be more than 0, not %v", f.maxSnap)
	}
	f.opened = roadmap.Map{Services: map[string]*road.Service{}, Fallback: f.fallback, MaxPlaces: f.maxPlaces}
	for i, text := range f.services {
		place := "--roads"
		if len(f.services) > 1 {
			place = fmt.Sprintf("--roads (number %d)", i+1)
		}
		profile, address, named := strings.Cut(text, "=")
		if !named || strings.Contains(profile, ":") { // that = is the URL's
			profile, address = "", text
		}
		if f.opened.Services[profile] != nil {
			return badInput(place, "its profile already has a road service")
		}
		service, err := road.New(address, road.Options{MaxSnap: f.maxSnap})
		if err != nil {
			return badInput(place, "%v", err)
		}
		f.opened.Services[profile] = service
	}
	return nil
}

// survey validates a problem and measures its roads.
func (f *roadFlags) survey(ctx context.Context, problem *dispatch.Problem, wants roadmap.Wants) (*roadmap.Survey, error) {
	return f.opened.Survey(ctx, problem, wants)
}

// outputReserve covers writing the plan, and the start and the exit of the process.
var outputReserve = roadmap.Reserve{Launch: 3 * time.Millisecond, Fixed: 2 * time.Millisecond, PerRide: 10 * time.Microsecond}

// planSurvey returns the router's plan, with its geometry and the locations as they were given.
func planSurvey(ctx context.Context, router plugin.Router, survey *roadmap.Survey, began time.Time) (*dispatch.Plan, error) {
	plan, err := survey.Solve(ctx, router, began, outputReserve)
	if err != nil {
		return nil, err
	}
	// Ctrl-C ends the search, and its plan is still wanted whole.
	if err := survey.Draw(context.WithoutCancel(ctx), plan); err != nil {
		return nil, err
	}
	survey.Finish(plan)
	if survey.Outage != nil { // the user is the operator, who may know the cause
		plan.Warnings = append(plan.Warnings, dispatch.Finding{Path: "--roads", Message: survey.Outage.Error()})
	}
	return plan, nil
}
