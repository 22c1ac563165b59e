package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/atomicfile"
	"github.com/tandem-dispatch/tandem/internal/bench"
	"github.com/tandem-dispatch/tandem/plugin/router"
)

type benchCommand struct {
	source             problemSource
	search             searchFlags
	timeLimits         timeLimits
	seeds              int
	best, output, plot string
}

var benchOutputs = map[string]func(*bench.Report, io.Writer) error{
	"table": (*bench.Report).Table,
	"json":  (*bench.Report).JSON,
	"csv":   (*bench.Report).CSV,
}

func newBenchCommand() *cobra.Command {
	var c benchCommand
	cmd := &cobra.Command{
		Use:   "bench FOLDER...",
		Short: "Measure the gaps to the best known plans on benchmark files",
		Long: `Plan every problem in each FOLDER, check each plan, and report its gap to the
best known. A FOLDER may also be a single file, in any format that solve reads.

Best known values come from the folder's best.csv, whose columns are file,
vehicles and cost. Without one, gaps are to the best plans that the runs find.

Runs go one after another. Ctrl-C reports those that have finished.`,
		Example: `  tandem bench benchmarks/lilim-100
  tandem bench benchmarks/* --time-limit 100ms,1s,10s --plot gaps.svg
  tandem bench lc101.txt --best records.csv --iterations 50000 --seeds 5 --output csv`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("bench needs a FOLDER or a file")
			}
			return nil
		},
		RunE: c.run,
	}
	c.addFlags(cmd)
	return cmd
}

func (c *benchCommand) run(cmd *cobra.Command, paths []string) (err error) {
	if err := c.checkFlags(cmd, paths); err != nil {
		return err
	}
	suites, warnings, err := bench.Find(bench.Sources{
		Paths: paths, BestFile: c.best, Others: []string{c.plot, c.search.modelFile, string(c.source.fleet)},
	})
	for _, w := range warnings {
		warn(cmd, w)
	}
	if err != nil {
		return err
	}
	r, err := router.New(router.Config{ModelFile: c.search.modelFile})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.Close()) }()

	progress := newBenchProgress(cmd)
	runner := &bench.Runner{Router: r, Budgets: c.budgets(), Seeds: c.seeds, Starting: progress.show, Warn: progress.warn}
	if err := c.load(cmd, runner, suites); err != nil {
		return err
	}
	report, err := runner.Run(cmd.Context(), suites)
	progress.clear()
	if err != nil {
		return err
	}
	return c.write(cmd, report)
}

// write delivers all that it can, as the runs may have taken hours.
func (c *benchCommand) write(cmd *cobra.Command, report *bench.Report) error {
	if report.Finished == 0 {
		return errors.New("interrupted before any run had finished")
	}
	if report.Finished < report.Planned {
		warn(cmd, dispatch.Finding{Message: fmt.Sprintf("interrupted; reporting %d of %d runs", report.Finished, report.Planned)})
	}
	var errs []error
	if c.plot != "" { // first, as a closed pipe ends the process
		errs = append(errs, atomicfile.Write(c.plot, bytes.NewReader(report.Chart().SVG())))
	}
	errs = append(errs, benchOutputs[c.output](report, cmd.OutOrStdout()))
	if failed := report.Failed(); failed > 0 {
		errs = append(errs, fmt.Errorf("%d of %d runs gave no valid plan", failed, report.Finished))
	}
	return errors.Join(errs...)
}
