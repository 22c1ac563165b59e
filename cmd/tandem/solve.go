package main

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/internal/render"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
	"github.com/tandem-dispatch/tandem/plugin/router"
)

// quickRead is how long the reading of a few hundred rides takes.
const quickRead = 3 * time.Millisecond

type solveCommand struct {
	source problemSource
	search searchFlags
	roads  roadFlags
	output string
}

func newSolveCommand() *cobra.Command {
	var c solveCommand
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Plan one problem",
		Long: `Plan the problem in FILE, or on standard input if FILE is -.

The format is detected from the content: a problem in JSON, a CSV table of
rides, or a tsppd, PDT, Li & Lim, city or dial-a-ride benchmark file. Flags
override the problem's own options. Ctrl-C ends the search and prints the best
plan so far.

A request in VROOM's JSON gets VROOM's reply; see docs/vroom.md.

The exit status is 0 with a plan, even one that leaves rides unassigned.`,
		Example: `  tandem solve examples/lisbon.json
  tandem solve examples/lisbon.json --time-limit 2s --threads 2 --output json
  tandem solve examples/rides.csv --vehicles 3 --capacity 6 --max-wait 15m
  tandem solve examples/rides.csv --fleet examples/fleet.csv
  tandem solve examples/lisbon.json --iterations 20000 --seed 7 --operators N1,N2,N3,N3-cross`,
		Args: files("FILE"),
		RunE: c.run,
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVarP(&c.output, "output", "o", "table", "how to write the plan: table or json")
	c.search.addFlags(cmd)
	c.source.addFlags(cmd)
	c.roads.addFlags(cmd)
	return cmd
}

func (c *solveCommand) run(cmd *cobra.Command, args []string) (err error) {
	c.source.file = input(args[0])
	if err := errors.Join(c.checkOutput(), c.search.check(cmd), c.roads.open(cmd), readStdinOnce(c.source.file, c.source.fleet)); err != nil {
		return err
	}

	r, err := router.New(router.Config{ModelFile: c.search.modelFile})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.Close()) }()
	// The model loads beside slow reading, and otherwise once the router has a use for
	// it. If the load fails, Solve says why.
	preload := time.AfterFunc(quickRead, func() {
		if c.search.policy == "" || c.search.policy == "onnx" {
			_, _ = r.Describe(cmd.Context())
		}
	})
	problem, began, err := c.source.read(cmd)
	preload.Stop()
	if err != nil {
		return c.failVROOM(cmd, err)
	}

	c.search.override(cmd, &problem.Options)
	if c.source.isVROOM {
		return c.answerVROOM(cmd, r, began)
	}
	survey, err := c.roads.survey(cmd.Context(), problem, roadmap.Wants{})
	if err != nil {
		return relocate(err, func(path string) string { return c.place(cmd, path) })
	}
	plan, err := planSurvey(cmd.Context(), r, survey, began)
	if err != nil {
		return relocate(err, func(path string) string { return c.place(cmd, path) })
	}
	for _, w := range plan.Warnings {
		warn(cmd, w)
	}
	if c.output == "json" {
		return render.JSON(cmd.OutOrStdout(), plan)
	}
	return render.Table(cmd.OutOrStdout(), problem, plan)
}

func (c *solveCommand) checkOutput() error {
	switch c.output {
	case "table", "json":
		return nil
	case "csv", "geojson", "svg", "html":
		return badInput("--output", "%s is not supported yet; use table or json", c.output)
	}
	return badInput("--output", "must be table or json, not %q", c.output)
}

// place names a path in the router's error by the flag or the file that it came from.
func (c *solveCommand) place(cmd *cobra.Command, path string) string {
	if flag, ok := flagBehind(cmd, path); ok {
		return flag
	}
	if path == c.search.modelFile {
		return path
	}
	return c.source.place(path)
}
