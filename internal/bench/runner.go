package bench

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/plugin"
)

// Runner runs every file with every budget and seed, one run after another, so
// that none takes time from the next.
type Runner struct {
	Router  plugin.Router
	Budgets []Budget
	Seeds   int
	// Starting, if set, is called before each run.
	Starting func(Progress)
	// Warn, if set, gets the warnings of each plan.
	Warn func(Progress, dispatch.Finding)
}

// Progress describes the current run.
type Progress struct {
	Finished, Planned int
	File              *File
	Budget            Budget
}

// Vet returns the [*dispatch.InputError] that a run of the problem would end in, at
// the cost of a token search. Any other trouble is for the runs to report.
func (r *Runner) Vet(ctx context.Context, problem *dispatch.Problem) error {
	for _, budget := range r.Budgets {
		if err := budget.apply(problem).Validate(); err != nil {
			return err
		}
	}
	// So short a search would not wait for the model, whose faults would go unseen.
	_, err := r.Router.Describe(ctx)
	if err == nil {
		token := Budget{TimeLimit: time.Millisecond, Iterations: 1}
		_, err = r.Router.Solve(ctx, plugin.Request{Problem: token.apply(problem)})
	}
	if bad, ok := errors.AsType[*dispatch.InputError](err); ok {
		return bad
	}
	return nil
}

// Run measures the suites. When ctx ends, it reports the runs that had finished.
func (r *Runner) Run(ctx context.Context, suites []*Suite) (*Report, error) {
	description, err := r.Router.Describe(ctx)
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	report := &Report{Engine: description.Engine}
	for _, suite := range suites {
		report.Planned += len(suite.Files) * len(r.Budgets) * r.Seeds
	}
	for _, suite := range suites {
		result := SuiteResult{Name: suite.Name, BestFile: suite.BestFile}
		for _, budget := range r.Budgets {
			if round := r.round(ctx, suite, budget, report); len(round.Runs) > 0 {
				result.Rounds = append(result.Rounds, round)
			}
		}
		if len(result.Rounds) > 0 {
			result.score()
			report.Suites = append(report.Suites, result)
		}
	}
	return report, nil
}

// round runs a suite with one budget, and counts the runs in the report.
func (r *Runner) round(ctx context.Context, suite *Suite, budget Budget, report *Report) Round {
	round := Round{
		TimeLimitMS: milliseconds(budget.TimeLimit), Iterations: budget.Iterations,
		Planned: len(suite.Files) * r.Seeds, budget: budget,
	}
	for _, file := range suite.Files {
		for seed := range int64(r.Seeds) {
			if ctx.Err() != nil {
				return round
			}
			at := Progress{report.Finished, report.Planned, file, budget}
			if run, finished := r.run(ctx, at, seed); finished {
				round.Runs = append(round.Runs, run)
				report.Finished++
			}
		}
	}
	return round
}

func (r *Runner) run(ctx context.Context, at Progress, seed int64) (run Run, finished bool) {
	if r.Starting != nil {
		r.Starting(at)
	}
	problem := at.Budget.apply(at.File.Problem)
	problem.Options.Seed += seed
	runtime.GC() // or this run would pay for the garbage of the last
	began := time.Now()
	plan, err := r.Router.Solve(ctx, plugin.Request{Problem: problem})
	elapsed := time.Since(began)
	if ctx.Err() != nil {
		return run, false
	}
	run = Run{File: filepath.Base(at.File.Path), Seed: problem.Options.Seed, ElapsedMS: milliseconds(elapsed), source: at.File}
	if err != nil {
		run.Fault = err.Error()
		return run, true
	}
	if broken := dispatch.Check(problem, plan); len(broken) > 0 {
		run.Fault = fmt.Sprintf("the plan fails its check: %s", broken[0])
		return run, true
	}
	if r.Warn != nil {
		for _, w := range plan.Warnings {
			r.Warn(at, w)
		}
	}
	run.Outcome = &Outcome{
		Vehicles: plan.Summary.Vehicles, Cost: plan.Summary.Cost, Unassigned: len(plan.Unassigned),
		Policy: plan.Search.Policy, Model: plan.Search.Model, Iterations: plan.Search.Iterations,
	}
	return run, true
}
