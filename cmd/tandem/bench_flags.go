package main

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/internal/atomicfile"
	"github.com/tandem-dispatch/tandem/internal/bench"
)

const (
	defaultBenchTimeLimit = time.Second
	maxSeeds              = 1_000_000
)

func (c *benchCommand) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&c.output, "output", "o", "table", "how to write the report: table, json or csv")
	flags.StringVar(&c.plot, "plot", "", "draw the mean gap against time in `FILE.svg`; a single budget gets shorter ones beside it")
	flags.StringVar(&c.best, "best", "", "read the best known values from `FILE`, in place of each folder's best.csv")
	flags.IntVar(&c.seeds, "seeds", 1, "run each file with `N` seeds, counting up from --seed")
	c.search.addFlags(cmd)
	c.source.addFlags(cmd)

	limit := flags.Lookup("time-limit")
	limit.Value, limit.DefValue = &c.timeLimits, ""
	limit.Usage = "time for each run, or a list such as 100ms,1s (default 1s, unless --iterations is given)"
}

func (c *benchCommand) checkFlags(cmd *cobra.Command, paths []string) error {
	given := cmd.Flags().Changed
	switch {
	case benchOutputs[c.output] == nil:
		return badInput("--output", "must be table, json or csv, not %q", c.output)
	case c.seeds < 1 || c.seeds > maxSeeds:
		return badInput("--seeds", "must be from 1 to %d, not %d", maxSeeds, c.seeds)
	case given("best") && c.best == "":
		return badInput("--best", "needs the name of a file")
	case given("plot") && !strings.EqualFold(filepath.Ext(c.plot), ".svg"):
		return badInput("--plot", "needs the name of a file that ends in .svg, not %q", c.plot)
	case slices.Contains(paths, ""):
		return badInput("", "the name of a folder cannot be empty")
	case slices.Contains(paths, string(stdin)) || input(c.best) == stdin || c.source.fleet == stdin:
		return badInput("", "bench reads folders and files, not standard input")
	}
	if given("plot") {
		if err := atomicfile.Check(c.plot); err != nil {
			return badInput("--plot", "%v", err)
		}
	}
	if given("time-limit") {
		c.search.timeLimit = c.timeLimits[0] // if the shortest is above 0, all are
	}
	_, err := c.source.options(cmd)
	return errors.Join(c.search.check(cmd), err)
}

func (c *benchCommand) budgets() []bench.Budget {
	var budgets []bench.Budget
	for _, limit := range c.timeLimits {
		budgets = append(budgets, bench.Budget{TimeLimit: limit, Iterations: c.search.iterations})
	}
	switch {
	case len(budgets) > 0:
	case c.search.iterations > 0:
		budgets = []bench.Budget{{Iterations: c.search.iterations}}
	default:
		budgets = []bench.Budget{{TimeLimit: defaultBenchTimeLimit}}
	}
	if c.plot != "" && len(budgets) == 1 {
		return budgets[0].Ladder()
	}
	return budgets
}

// timeLimits is a flag that holds distinct durations, shortest first.
type timeLimits []time.Duration

func (l *timeLimits) Set(list string) error {
	for text := range strings.SplitSeq(list, ",") {
		limit, err := time.ParseDuration(strings.TrimSpace(text))
		if err != nil {
			return errors.New("expected times with units and commas between them, such as 100ms,1.5s")
		}
		*l = append(*l, limit)
	}
	slices.Sort(*l)
	*l = slices.Compact(*l)
	return nil
}

func (l *timeLimits) String() string {
	var texts []string
	for _, limit := range *l {
		texts = append(texts, limit.String())
	}
	return strings.Join(texts, ",")
}

func (*timeLimits) Type() string { return "durations" }
