package main

import (
	"errors"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/bench"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
)

// load reads and vets every problem, so that all bad input shows before the first run.
func (c *benchCommand) load(cmd *cobra.Command, runner *bench.Runner, suites []*bench.Suite) error {
	var all dispatch.InputError
	for _, suite := range suites {
		for _, file := range suite.Files {
			err := c.loadFile(cmd, runner, file)
			if err == nil {
				continue
			}
			bad, ok := errors.AsType[*dispatch.InputError](err)
			if !ok {
				return err
			}
			for _, f := range bad.Findings {
				if !slices.Contains(all.Findings, f) { // a wrong flag is wrong for every file
					all.Findings = append(all.Findings, f)
				}
			}
		}
	}
	if len(all.Findings) > 0 {
		return &all
	}
	return nil
}

func (c *benchCommand) loadFile(cmd *cobra.Command, runner *bench.Runner, file *bench.File) error {
	source := c.source
	source.file = input(file.Path)
	problem, _, err := source.read(cmd)
	if err != nil {
		return err
	}
	c.search.override(cmd, &problem.Options)
	if file.Problem, err = routerProblem(cmd, &source, problem); err == nil {
		err = runner.Vet(cmd.Context(), file.Problem)
	}
	if err != nil {
		return relocate(err, func(path string) string { return c.place(cmd, &source, path) })
	}
	if problem.Objective.FewestVehicles && file.Best != nil && file.Best.Vehicles == 0 {
		warn(cmd, dispatch.Finding{Path: file.Path, Message: "the fleet comes first, but its best known size is not given, so the gap is of the cost alone"})
	}
	return nil
}

// routerProblem returns the problem as solve would hand it to the router.
func routerProblem(cmd *cobra.Command, source *problemSource, problem *dispatch.Problem) (*dispatch.Problem, error) {
	request := source.vroom
	if request == nil {
		return problem, nil
	}
	if request.PlanMode {
		return nil, badInput("", "VROOM's plan mode has no search to measure")
	}
	survey, err := roadmap.Map{}.Survey(cmd.Context(), problem, request.Wants)
	if err != nil {
		return nil, err
	}
	// Answering is what adds the request's warm start to the survey.
	noSearch := func(*roadmap.Survey) (*dispatch.Plan, error) { return &dispatch.Plan{}, nil }
	reply, err := request.Answer(cmd.Context(), survey, noSearch, time.Now())
	if err != nil {
		return nil, err
	}
	source.file.warn(cmd, reply.Warnings)
	return survey.Problem, nil
}

// place names a path in an error by the flag or the file that it came from.
func (c *benchCommand) place(cmd *cobra.Command, source *problemSource, path string) string {
	if flag, ok := flagBehind(cmd, path); ok {
		return flag
	}
	if path != "" && path == c.search.modelFile {
		return path
	}
	if source.vroom != nil {
		path = source.vroom.Place(path)
	}
	return source.place(path)
}
