package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/render"
)

const (
	exitOK       = 0
	exitFailure  = 1
	exitBadInput = 2
)

// execute runs the command that the arguments name, reports its error, and
// returns the exit status.
func execute(ctx context.Context, root *cobra.Command) int {
	// Cobra's complaints about flags and arguments have no type of their own,
	// but they all come before a command starts.
	started := false
	onStart(root, func() { started = true })

	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitOK
	}
	stderr := root.ErrOrStderr()
	var input *dispatch.InputError
	switch {
	case !started:
		fmt.Fprintf(stderr, "tandem: %s\nRun '%s --help' for usage.\n",
			render.Lines(strings.TrimSpace(err.Error())), cmd.CommandPath())
		return exitBadInput
	case errors.As(err, &input):
		fmt.Fprintf(stderr, "tandem: %s\n", render.Lines(err.Error()))
		return exitBadInput
	default:
		fmt.Fprintf(stderr, "tandem: %s\n", render.Lines(err.Error()))
		return exitFailure
	}
}

// onStart makes cmd and every command below it call hook as it starts to run.
func onStart(cmd *cobra.Command, hook func()) {
	if run := cmd.RunE; run != nil {
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			hook()
			return run(cmd, args)
		}
	}
	for _, sub := range cmd.Commands() {
		onStart(sub, hook)
	}
}

// badInput returns the error for a mistake in a flag or a file, named by place.
func badInput(place, format string, args ...any) error {
	return &dispatch.InputError{Findings: []dispatch.Finding{{Path: place, Message: fmt.Sprintf(format, args...)}}}
}
