package vroom

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
)

// Search returns a valid plan, with any geometry, for the problem of a survey.
type Search func(*roadmap.Survey) (*dispatch.Plan, error)

// Answer replies to a request that was received at began, given the survey of its
// Problem. It adds the warm start to the survey. Plan mode does not call search.
func (r *Request) Answer(ctx context.Context, survey *roadmap.Survey, search Search, began time.Time) (*Reply, error) {
	loaded := time.Now()
	var routes []*route
	var err error
	if r.PlanMode {
		routes, err = r.followSteps(ctx, survey)
	} else {
		routes, err = r.solve(survey, search)
	}
	if err != nil {
		return nil, err
	}
	r.warnOfEstimates(survey.Problem)
	reply, err := r.reply(routes)
	if err != nil {
		return nil, err
	}
	reply.Summary.ComputingTimes = computingTimes{Loading: loaded.Sub(began).Milliseconds(), Solving: time.Since(loaded).Milliseconds()}
	return reply, nil
}

// followSteps returns the routes of plan mode.
func (r *Request) followSteps(ctx context.Context, survey *roadmap.Survey) ([]*route, error) {
	var routes []*route
	var plan dispatch.Plan
	for i, v := range r.vehicles {
		if v.steps == nil {
			continue
		}
		rt, err := r.newRoute(survey.Problem, i, v.steps)
		if err != nil {
			return nil, err
		}
		if err := rt.compromise(ctx); err != nil {
			return nil, err
		}
		routes, plan.Routes = append(routes, rt), append(plan.Routes, rt.stops())
	}
	if err := survey.Draw(ctx, &plan); err != nil {
		return nil, err
	}
	for i, rt := range routes {
		rt.geometry = plan.Routes[i].Geometry
	}
	r.passOn(plan.Warnings)
	r.passOn(survey.Warnings())
	return routes, nil
}

func (r *Request) solve(survey *roadmap.Survey, search Search) ([]*route, error) {
	if err := r.addWarmStart(survey.Problem); err != nil {
		return nil, err
	}
	plan, err := search(survey)
	if err != nil {
		return nil, err
	}
	r.passOn(plan.Warnings)

	var routes []*route
	for _, planned := range plan.Routes {
		_, index, _ := splitPath(planned.Vehicle)
		rt, err := r.newRoute(survey.Problem, index, r.stepsOf(r.vehicles[index], planned))
		if err != nil {
			return nil, err
		}
		rt.schedule()
		rt.geometry = planned.Geometry
		routes = append(routes, rt)
	}
	return routes, nil
}

// stepsOf keeps the order of a planned route's stops, and nothing else of it.
func (r *Request) stepsOf(v *vehicle, planned dispatch.Route) []step {
	steps := []step{{kind: startStep}}
	for _, stop := range planned.Stops {
		switch stop.Type {
		case dispatch.BreakStop:
			i := slices.IndexFunc(v.breaks, func(b *rest) bool { return b.rules.ID == stop.Break })
			steps = append(steps, step{kind: breakStep, rest: v.breaks[i]})
		case dispatch.Pickup, dispatch.Dropoff:
			tasks := r.rideNamed(stop.Ride).tasks
			t := tasks[0]
			if stop.Type == dispatch.Dropoff {
				t = tasks[len(tasks)-1]
			}
			steps = append(steps, step{kind: t.kind, task: t})
		}
	}
	return append(steps, step{kind: endStep})
}

func (r *Request) reply(routes []*route) (*Reply, error) {
	reply := &Reply{Summary: summary{totals: r.newTotals()}, Unassigned: []label{}, Routes: []routeReply{}, Warnings: r.warnings}
	served := map[*task]bool{}
	for _, rt := range routes {
		reported, err := r.report(rt)
		if err != nil {
			return nil, err
		}
		reply.Routes = append(reply.Routes, reported)
		reply.Summary.add(reported.totals)
		for _, v := range rt.visits {
			served[v.task] = true
		}
	}
	for _, ride := range r.rides {
		for _, t := range ride.tasks {
			if !served[t] {
				reply.Unassigned = append(reply.Unassigned, t.label())
			}
		}
	}
	reply.Summary.Routes, reply.Summary.Unassigned = len(reply.Routes), len(reply.Unassigned)
	return reply, nil
}

func (r *Request) warn(path, format string, args ...any) {
	if len(r.warnings) < maxWarnings {
		r.warnings = append(r.warnings, dispatch.Finding{Path: path, Message: fmt.Sprintf(format, args...)})
	}
}

func (r *Request) passOn(warnings []dispatch.Finding) {
	for _, w := range warnings {
		r.warn(r.Place(w.Path), "%s", w.Message)
	}
}

// warnOfEstimates is for clients that take VROOM's times to be those of real roads.
// Its warnings have a cap of their own, so that no others can crowd them out.
func (r *Request) warnOfEstimates(surveyed *dispatch.Problem) {
	limit := len(r.warnings) + maxWarnings
	for _, name := range slices.Sorted(maps.Keys(surveyed.Travel.Profiles)) {
		if surveyed.Travel.Profiles[name].Durations == nil && len(r.warnings) < limit {
			message := fmt.Sprintf("travel for the profile %q is estimated from straight lines, not measured on roads", name)
			r.warnings = append(r.warnings, dispatch.Finding{Path: "vehicles", Message: message})
		}
	}
}
