package training

import (
	"cmp"
	"fmt"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// The defaults of a [Config]. A decision of such a network costs tens of microseconds.
const (
	DefaultWidth  = 32
	DefaultHeads  = 4
	DefaultEffort = 80 * time.Millisecond
)

// maxWidth is four times the paper's. Far beyond it, training would exhaust the memory.
const maxWidth = 1024

// Config says what to train, and for how long. With neither Updates nor Duration,
// training goes on until its context ends.
type Config struct {
	// Seed decides the first weights, the problems and every choice.
	Seed int64
	// Updates ends the training after so many.
	Updates int
	// Duration ends the training after so long, but not before its first update.
	Duration time.Duration

	// Width is the length of the network's embeddings and hidden layers, and Heads
	// the number of its attention heads, which must divide it. Zero means the default.
	Width, Heads int
	// Effort is the most work that one search may do, as the time that it takes on
	// one core. Each problem gets between an eighth and all of it. Zero means the default.
	Effort time.Duration

	// Report, if set, is called after each update.
	Report func(Progress)
}

// Progress tells how an update went.
type Progress struct {
	// Update counts from 1.
	Update  int
	Elapsed time.Duration
	// Decisions is how many the update learned from.
	Decisions int
	// Return is the mean fall in the best cost over a search, in percent. Each update
	// draws new problems, so it is noisy.
	Return float64
	// Entropy is the policy's, in nats.
	Entropy float64
	// KL estimates how far the policy moved, and ClipFraction is the share of
	// decisions whose probability moved far enough for PPO to clip it.
	KL, ClipFraction float64
	// ExplainedVariance is the share of the variance in returns that the value head foresaw.
	ExplainedVariance float64
}

func (c Config) withDefaults() Config {
	c.Width = cmp.Or(c.Width, DefaultWidth)
	c.Heads = cmp.Or(c.Heads, DefaultHeads)
	c.Effort = cmp.Or(c.Effort, DefaultEffort)
	return c
}

func (c Config) validate() error {
	var findings []dispatch.Finding
	require := func(ok bool, path, message string) {
		if !ok {
			findings = append(findings, dispatch.Finding{Path: path, Message: message})
		}
	}
	require(c.Updates >= 0, "updates", "must not be negative")
	require(c.Duration >= 0, "duration", "must not be negative")
	require(c.Width > 0 && c.Width <= maxWidth, "width", fmt.Sprintf("must be from 1 to %d, not %d", maxWidth, c.Width))
	require(c.Heads > 0 && c.Width%c.Heads == 0, "heads", fmt.Sprintf("must divide the width, %d, which %d does not", c.Width, c.Heads))
	require(c.Effort >= time.Millisecond, "effort", fmt.Sprintf("must be at least 1ms, not %v", c.Effort))
	if findings != nil {
		return &dispatch.InputError{Findings: findings}
	}
	return nil
}

// command returns the command that makes the same model as some updates under c.
func (c Config) command(updates int) string {
	return fmt.Sprintf("tandem train --out model.onnx --seed %d --updates %d --width %d --heads %d --effort %v",
		c.Seed, updates, c.Width, c.Heads, c.Effort)
}
