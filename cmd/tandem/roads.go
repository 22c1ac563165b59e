package main

import (
	"context"
	"time"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
	"github.com/tandem-dispatch/tandem/plugin"
)

// roadFlags choose the road services.
type roadFlags struct{}

func (f *roadFlags) addFlags(*cobra.Command) {}

// survey validates a problem and measures its roads.
func (f *roadFlags) survey(ctx context.Context, problem *dispatch.Problem, wants roadmap.Wants) (*roadmap.Survey, error) {
	return roadmap.Map{}.Survey(ctx, problem, wants)
}

// planSurvey returns the router's plan, with its geometry and the locations as they were given.
func planSurvey(ctx context.Context, router plugin.Router, survey *roadmap.Survey, began time.Time) (*dispatch.Plan, error) {
	return router.Solve(ctx, plugin.Request{Problem: survey.Problem, Elapsed: time.Since(began)})
}
