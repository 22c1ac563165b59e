package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/internal/onnxruntime"
)

func newRuntimeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "runtime",
		Short: "Install or locate ONNX Runtime",
		Long: "Models run on ONNX Runtime " + onnxruntime.Version + ", a library that Tandem keeps in the user's cache.\n" +
			"To use a library of your own, set " + onnxruntime.LibraryVariable + " to its path.",
		// Without these, cobra answers a misspelt subcommand with help and success.
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(newRuntimeInstallCommand(), newRuntimePathCommand())
	return cmd
}

func newRuntimeInstallCommand() *cobra.Command {
	var archive string
	cmd := &cobra.Command{
		Use:   "install",
		Short: "Fetch ONNX Runtime with npm, unless it is there and intact, and print its path",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if os.Getenv(onnxruntime.LibraryVariable) == "" && !onnxruntime.Installed() {
				if err := installRuntime(cmd, archive); err != nil {
					return err
				}
			}
			return printRuntimePath(cmd)
		},
	}
	cmd.Flags().StringVar(&archive, "archive", "", "take the library from this `FILE`, made by npm pack, and fetch nothing")
	return cmd
}

func newRuntimePathCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "path",
		Short: "Print the path of the library, if it loads",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return printRuntimePath(cmd) },
	}
}

func installRuntime(cmd *cobra.Command, archive string) error {
	if archive != "" {
		if _, err := os.Stat(archive); err != nil {
			return badInput("--archive", "%v", err)
		}
	}
	cmd.PrintErrf("Installing ONNX Runtime %s\n", onnxruntime.Version)
	err := onnxruntime.Install(cmd.Context(), archive)
	if archive != "" && errors.Is(err, onnxruntime.ErrWrongArchive) {
		return badInput(archive, "%v", err)
	}
	return err
}

// printRuntimePath loads the library first, so that success means that models will run.
func printRuntimePath(cmd *cobra.Command) error {
	library, err := onnxruntime.Path()
	if err != nil {
		return err
	}
	if err := onnxruntime.Load(); err != nil {
		return err
	}
	_, err = fmt.Fprintln(cmd.OutOrStdout(), library)
	return err
}
