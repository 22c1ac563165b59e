package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/format"
	"github.com/tandem-dispatch/tandem/internal/render"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
)

func newCheckCommand() *cobra.Command {
	var (
		source problemSource
		roads  roadFlags
	)
	cmd := &cobra.Command{
		Use:   "check PROBLEM PLAN",
		Short: "Judge a plan and list every rule that it breaks",
		Long: `Judge the plan in PLAN against the problem in PROBLEM, from scratch.

PROBLEM is any file that solve reads; for a table of rides or for roads, give the
same flags as to solve. PLAN is JSON. One of them may be - for standard input.

The exit status is 0 for a valid plan, 1 for one that breaks a rule, and 2 for
bad input.`,
		Example: `  tandem check examples/lisbon.json plan.json
  tandem solve examples/rides.csv --vehicles 3 --output json | tandem check examples/rides.csv - --vehicles 3`,
		Args: files("PROBLEM", "PLAN"),
		RunE: func(cmd *cobra.Command, args []string) error {
			source.file = input(args[0])
			return check(cmd, &source, &roads, input(args[1]))
		},
	}
	cmd.Flags().SortFlags = false
	source.addFlags(cmd)
	roads.addFlags(cmd)
	return cmd
}

func check(cmd *cobra.Command, source *problemSource, roads *roadFlags, planFile input) error {
	if err := errors.Join(roads.open(cmd), readStdinOnce(source.file, source.fleet, planFile)); err != nil {
		return err
	}
	problem, _, err := source.read(cmd)
	if err != nil {
		return err
	}
	survey, err := roads.survey(cmd.Context(), problem, roadmap.Wants{})
	if err != nil {
		return relocate(err, source.place)
	}
	source.file.warn(cmd, survey.Warnings())
	data, err := planFile.read(cmd)
	if err != nil {
		return err
	}
	plan, err := format.ReadPlan(data)
	if err != nil {
		return relocate(err, planFile.place)
	}

	survey.Index(plan)
	findings := dispatch.Check(survey.Problem, plan)
	if len(findings) == 0 {
		_, err := fmt.Fprintf(cmd.OutOrStdout(), "The plan is valid: it serves %d of %d rides.\n",
			len(problem.Rides)-len(plan.Unassigned), len(problem.Rides))
		return err
	}
	for _, f := range findings {
		if _, err := fmt.Fprintln(cmd.OutOrStdout(), render.Text(f.String())); err != nil {
			return err
		}
	}
	return fmt.Errorf("%s: the plan is not valid", planFile)
}
