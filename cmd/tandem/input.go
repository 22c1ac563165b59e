package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/render"
)

// input is a file named on the command line.
type input string

const stdin input = "-"

func (in input) String() string {
	if in == stdin {
		return "standard input"
	}
	return string(in)
}

// read returns the whole input.
func (in input) read(cmd *cobra.Command) ([]byte, error) {
	return unlessInterrupted(cmd, in, func() (data []byte, err error) {
		if in == stdin {
			data, err = io.ReadAll(cmd.InOrStdin())
		} else {
			data, err = os.ReadFile(string(in))
		}
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		if err != nil {
			return nil, badInput(in.String(), "%v", err)
		}
		return data, nil
	})
}

// unlessInterrupted returns what read does. Neither a parser nor a read from a
// terminal or a pipe can be cancelled, so on a signal it is left behind.
func unlessInterrupted[T any](cmd *cobra.Command, in input, read func() (T, error)) (T, error) {
	var result, none T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = read()
		done <- err
	}()
	select {
	case <-cmd.Context().Done():
		return none, fmt.Errorf("interrupted while reading %s", in)
	case err := <-done:
		return result, err
	}
}

// place returns the full name of a place in the input.
func (in input) place(path string) string {
	if path == "" {
		return in.String()
	}
	return in.String() + ": " + path
}

// warn prints findings about the input.
func (in input) warn(cmd *cobra.Command, warnings []dispatch.Finding) {
	for _, w := range warnings {
		w.Path = in.place(w.Path)
		warn(cmd, w)
	}
}

func warn(cmd *cobra.Command, w dispatch.Finding) {
	cmd.PrintErrln("warning:", render.Text(w.String()))
}

// relocate returns err with the place of each finding renamed, if it is bad input.
func relocate(err error, rename func(path string) string) error {
	bad, ok := errors.AsType[*dispatch.InputError](err)
	if !ok {
		return err
	}
	renamed := &dispatch.InputError{Malformed: bad.Malformed}
	for _, f := range bad.Findings {
		renamed.Findings = append(renamed.Findings, dispatch.Finding{Path: rename(f.Path), Message: f.Message})
	}
	return renamed
}

// readStdinOnce refuses a command line that names standard input twice.
func readStdinOnce(inputs ...input) error {
	seen := false
	for _, in := range inputs {
		if in == stdin && seen {
			return badInput("", "only one file can be -, as standard input can be read only once")
		}
		seen = seen || in == stdin
	}
	return nil
}

// files accepts one argument for each name.
func files(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s needs %s", cmd.Name(), strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			return fmt.Errorf("unexpected argument %q after %s", args[len(names)], names[len(names)-1])
		}
		return nil
	}
}
