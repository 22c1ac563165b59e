// Package training makes models. It trains the network of "Learn to Tour" by PPO
// on generated problems, and exports it as ONNX.
package training

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/models"
	"github.com/tandem-dispatch/tandem/training/internal/network"
	"github.com/tandem-dispatch/tandem/training/internal/ppo"
)

// Train returns the ONNX file of a new model. It uses every core, and the same
// Config and number of updates give the same file on any number of them.
//
// If ctx ends, Train returns the model as of the last update, or an error if there
// has been none. A mistake in the Config is a [*dispatch.InputError].
func Train(ctx context.Context, config Config) (onnx []byte, err error) {
	config = config.withDefaults()
	if err := config.validate(); err != nil {
		return nil, err
	}
	began := time.Now()
	timed, cancel := context.WithTimeout(ctx, cmp.Or(config.Duration, math.MaxInt64))
	defer cancel()

	rng := rand.New(rand.NewPCG(uint64(config.Seed), 0))
	size := network.Size{Width: config.Width, Heads: config.Heads, Actions: len(capacitated.Actions())}
	net, err := network.New[float32](size, rng)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, net.Close()) }()
	for i, action := range capacitated.Actions() {
		// The adaptive policy starts from the same odds. PPO would spend most of a run finding them.
		net.Favour(i, math.Log(action.Prior()))
	}
	learner := ppo.New(net, rng)

	for done := 0; ; done++ {
		if onnx, err = net.Export(metadata(config, done)); err != nil {
			return nil, err
		}
		if done > 0 && done == config.Updates {
			return onnx, nil
		}
		if done == 1 { // However short the duration, the model has learned something.
			ctx = timed
		}

		// Rollouts run the exported model, so what is trained is what is shipped.
		groups, err := rollOut(ctx, onnx, newTasks(config.Effort, rng))
		switch {
		case ctx.Err() != nil && done > 0:
			return onnx, nil
		case ctx.Err() != nil:
			return nil, fmt.Errorf("stopped before the first update: %w", context.Cause(ctx))
		case err != nil:
			return nil, fmt.Errorf("update %d: %w", done+1, err)
		}

		steps, meanReturn := score(groups)
		stats, err := learner.Update(steps)
		if err != nil {
			return nil, fmt.Errorf("update %d: %w", done+1, err)
		}
		if config.Report != nil {
			config.Report(Progress{
				Update: done + 1, Elapsed: time.Since(began), Decisions: len(steps), Return: meanReturn,
				Entropy: stats.Entropy, KL: stats.KL, ClipFraction: stats.ClipFraction, ExplainedVariance: stats.ExplainedVariance,
			})
		}
	}
}

func metadata(config Config, updates int) models.Metadata {
	m := models.Metadata{
		FormatVersion: models.FormatVersion, FeatureVersion: capacitated.FeatureVersion,
		Command: config.command(updates), Seed: config.Seed,
	}
	for _, action := range capacitated.Actions() {
		m.Actions = append(m.Actions, models.Action(action))
	}
	return m
}
