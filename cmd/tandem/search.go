package main

import (
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// searchFlags override the options in a problem.
type searchFlags struct {
	timeLimit                       time.Duration
	iterations, seed                int64
	threads                         int
	policy, modelFile, construction string
	operators                       []string
}

func (s *searchFlags) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.DurationVar(&s.timeLimit, "time-limit", 0, "time for reading, searching and writing, such as 200ms or 1.5s (default: by the problem's size, at most 10s)")
	flags.Int64Var(&s.iterations, "iterations", 0, "stop after `N` operator calls; without a time limit, the plan is repeatable")
	flags.IntVar(&s.threads, "threads", 0, "search on `N` threads (default 1)")
	flags.Int64Var(&s.seed, "seed", 0, "seed the search's random choices with `N`")
	flags.StringVar(&s.policy, "policy", "", "what chooses the operators: onnx, adaptive or random (default: onnx if its runtime is installed)")
	flags.StringVar(&s.modelFile, "model", "", "run the ONNX model in `FILE` in place of the built-in one")
	flags.StringSliceVar(&s.operators, "operators", nil, "use only these operators, such as N1,N2,N3")
	flags.StringVar(&s.construction, "construction", "", "how to build the first plan: cheapest or paper (default: cheapest)")
}

// check refuses the values that a problem's options would take to mean "the
// default". The router judges the rest.
func (s *searchFlags) check(cmd *cobra.Command) error {
	given := cmd.Flags().Changed
	switch {
	case given("time-limit") && s.timeLimit <= 0:
		return badInput("--time-limit", "must be more than 0, not %s", s.timeLimit)
	case given("iterations") && s.iterations < 1:
		return badInput("--iterations", "must be at least 1, not %d", s.iterations)
	case given("threads") && s.threads < 1:
		return badInput("--threads", "must be at least 1, not %d", s.threads)
	case given("operators") && (len(s.operators) == 0 || slices.Contains(s.operators, "")):
		return badInput("--operators", "needs names with commas between them, such as N1,N2,N3")
	}
	for _, name := range []string{"policy", "model", "construction"} {
		if given(name) && cmd.Flag(name).Value.String() == "" {
			return badInput("--"+name, "cannot be empty")
		}
	}
	return nil
}

func (s *searchFlags) override(cmd *cobra.Command, o *dispatch.Options) {
	given := cmd.Flags().Changed
	if given("time-limit") {
		o.TimeLimitMS = float64(s.timeLimit) / float64(time.Millisecond)
	}
	if given("iterations") {
		o.Iterations = s.iterations
	}
	if given("threads") {
		o.Threads = s.threads
	}
	if given("seed") {
		o.Seed = s.seed
	}
	if given("model") {
		o.Policy, o.Model = "onnx", ""
	}
	if given("policy") {
		o.Policy = s.policy
		if s.policy != "onnx" {
			o.Model = "" // it belonged to the policy that the flag replaces
		}
	}
	if given("operators") {
		o.Operators = s.operators
	}
	if given("construction") {
		o.Construction = s.construction
	}
}

// flagBehind returns the flag that set the option at a path, if one did.
func flagBehind(cmd *cobra.Command, path string) (string, bool) {
	option, ok := strings.CutPrefix(path, "options.")
	option, _, _ = strings.Cut(option, "[")
	name := strings.ReplaceAll(strings.TrimSuffix(option, "_ms"), "_", "-")
	return "--" + name, ok && cmd.Flags().Changed(name)
}
