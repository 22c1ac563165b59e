package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/format"
	"github.com/tandem-dispatch/tandem/internal/render"
)

func newCheckCommand() *cobra.Command {
	var source problemSource
	cmd := &cobra.Command{
		Use:   "check PROBLEM PLAN",
		Short: "Judge a plan and list every rule that it breaks",
		Long: `Judge the plan in PLAN against the problem in PROBLEM, from scratch.

PROBLEM is any file that solve reads; for a table of rides, give the same flags
as to solve. PLAN is JSON. One of them may be - for standard input.

The exit status is 0 for a valid plan, 1 for one that breaks a rule, and 2 for
bad input.`,
		Example: `  tandem check examples/lisbon.json plan.json
  tandem solve examples/rides.csv --vehicles 3 --output json | tandem check examples/rides.csv - --vehicles 3`,
		Args: files("PROBLEM", "PLAN"),
		RunE: func(cmd *cobra.Command, args []string) error {
			source.file = input(args[0])
			return check(cmd, &source, input(args[1]))
		},
	}
	cmd.Flags().SortFlags = false
	source.addFlags(cmd)
	return cmd
}

func check(cmd *cobra.Command, source *problemSource, planFile input) error {
	if err := readStdinOnce(source.file, source.fleet, planFile); err != nil {
		return err
	}
	problem, _, err := source.read(cmd)
	if err != nil {
		return err
	}
	if err := problem.Validate(); err != nil {
		return relocate(err, source.place)
	}
	data, err := planFile.read(cmd)
	if err != nil {
		return err
	}
	plan, err := format.ReadPlan(data)
	if err != nil {
		return relocate(err, planFile.place)
	}

	findings := dispatch.Check(problem, plan)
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
