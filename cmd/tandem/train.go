package main

import (
	"bytes"
	"time"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/internal/atomicfile"
	"github.com/tandem-dispatch/tandem/training"
)

const defaultTrainingDuration = 10 * time.Minute

func newTrainCommand() *cobra.Command {
	var (
		out    string
		config training.Config
	)
	cmd := &cobra.Command{
		Use:   "train --out FILE",
		Short: "Train a policy and export it as an ONNX model",
		Long: `Train a policy by PPO on generated problems, using every core.

Ctrl-C exports the model as of the last update. The model's metadata holds the
command that makes the same model again.`,
		Example: `  tandem train --out mine.onnx --duration 2m
  tandem solve examples/lisbon.json --model mine.onnx`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if config.Duration == 0 && config.Updates == 0 {
				config.Duration = defaultTrainingDuration
			}
			return train(cmd, config, out)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&out, "out", "", "write the model to this `FILE`")
	flags.DurationVar(&config.Duration, "duration", 0, "stop after this long (default 10m, unless --updates is given)")
	flags.IntVar(&config.Updates, "updates", 0, "stop after `N` updates")
	flags.Int64Var(&config.Seed, "seed", 0, "seed the weights, the problems and the choices with `N`")
	flags.IntVar(&config.Width, "width", training.DefaultWidth, "make the network `N` wide")
	flags.IntVar(&config.Heads, "heads", training.DefaultHeads, "give it `N` attention heads, which must divide the width")
	flags.DurationVar(&config.Effort, "effort", training.DefaultEffort, "the most work for one search, as its time on one core")
	return cmd
}

func train(cmd *cobra.Command, config training.Config, out string) error {
	if out == "" {
		return badInput("--out", "name the file to write the model to")
	}
	if err := atomicfile.Check(out); err != nil {
		return badInput("--out", "%v", err)
	}
	updates := 0
	config.Report = func(p training.Progress) {
		updates = p.Update
		printProgress(cmd, p)
	}
	onnx, err := training.Train(cmd.Context(), config)
	if err != nil {
		return relocate(err, func(field string) string { return "--" + field })
	}
	if err := atomicfile.Write(out, bytes.NewReader(onnx)); err != nil {
		return err
	}
	cmd.PrintErrf("Wrote %s as of update %d\n", out, updates)
	return nil
}

func printProgress(cmd *cobra.Command, p training.Progress) {
	if p.Update == 1 {
		cmd.PrintErrln("update   elapsed  decisions   return  entropy       KL  clip fraction  explained variance")
	}
	cmd.PrintErrf("%6d  %8v  %9d  %6.2f%%  %7.3f  %7.4f  %13.3f  %18.3f\n", p.Update, p.Elapsed.Round(time.Second),
		p.Decisions, p.Return, p.Entropy, p.KL, p.ClipFraction, p.ExplainedVariance)
}
