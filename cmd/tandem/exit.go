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
	message := render.Lines(strings.TrimSpace(err.Error()))
	if !started {
		root.PrintErrf("tandem: %s\nRun '%s --help' for usage.\n", message, cmd.CommandPath())
		return exitBadInput
	}
	for line := range strings.SplitSeq(message, "\n") {
		root.PrintErrln("tandem:", line)
	}
	if input := new(dispatch.InputError); errors.As(err, &input) {
		return exitBadInput
	}
	return exitFailure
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
