package main

import "github.com/spf13/cobra"

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "tandem",
		Short: "Plan rides for a fleet of vehicles",
		Long: `Tandem decides which vehicle serves each ride, and in what order, within
the vehicles' capacities and the rides' time windows.

Results go to standard output, and warnings and errors to standard error.
The exit status is 0 for success, 2 for bad input and 1 for anything else.`,
		Example: `  tandem solve examples/lisbon.json
  tandem solve examples/rides.csv --fleet examples/fleet.csv`,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		newSolveCommand(),
		newCheckCommand(),
		newBenchCommand(),
		newServeCommand(),
		newPluginCommand(),
		newTrainCommand(),
		newRuntimeCommand(),
		newVersionCommand(),
	)
	for _, name := range []string{"eval", "simulate", "models"} {
		root.AddCommand(newReservedCommand(name))
	}
	return root
}

// newReservedCommand tells a command that is still to come from a misspelt one.
func newReservedCommand(name string) *cobra.Command {
	return &cobra.Command{
		Use:                name,
		Short:              "Not supported yet",
		Hidden:             true,
		DisableFlagParsing: true,
		RunE: func(*cobra.Command, []string) error {
			return badInput("", "the %s command is not supported yet", name)
		},
	}
}
