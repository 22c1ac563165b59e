// Package ppo improves a network by proximal policy optimisation (Schulman and
// others, 2017), with Adam.
package ppo

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tandem-dispatch/tandem/training/internal/network"
)

const (
	epochs        = 2
	minibatchSize = 512
	clipRange     = 0.2
	valueWeight   = 0.5
	// One decision in dozens moves the return very little, so the customary 0.01
	// would outweigh it and keep the policy uniform.
	entropyWeight   = 0.002
	maxGradientNorm = 0.5
	// The rate is constant, so that a training depends on its number of updates
	// alone, and not on when it was meant to end.
	learningRate = 1e-3
)

// Step is one decision of the network's current policy.
type Step struct {
	network.Input
	Action int
	// Return is the undiscounted score of the whole episode.
	Return float64
}

// Stats tells how an update went. All but the last are means over its steps.
type Stats struct {
	Entropy           float64
	KL                float64
	ClipFraction      float64
	ExplainedVariance float64
}

// Learner trains one network.
type Learner struct {
	network *network.Network[float32]
	adam    *adam
	rng     *rand.Rand
}

// New returns a learner that changes the weights of net, and shuffles with rng.
func New(net *network.Network[float32], rng *rand.Rand) *Learner {
	return &Learner{network: net, adam: newAdam(len(net.Weights)), rng: rng}
}

// Update makes the actions that did better than expected more likely.
func (l *Learner) Update(steps []Step) (Stats, error) {
	if len(steps) == 0 {
		return Stats{}, errors.New("no decisions to learn from")
	}
	samples, explained, err := l.assess(steps)
	if err != nil {
		return Stats{}, err
	}

	stats := Stats{ExplainedVariance: explained}
	share := 1 / float64(epochs*len(samples))
	// Equal minibatches, because Adam would give a small remainder a full stride.
	minibatches := (len(samples) + minibatchSize - 1) / minibatchSize
	for range epochs {
		l.rng.Shuffle(len(samples), func(i, j int) { samples[i], samples[j] = samples[j], samples[i] })
		for minibatch := range slices.Chunk(samples, (len(samples)+minibatches-1)/minibatches) {
			gradient, sum, err := differentiate(l.network, minibatch)
			if err != nil {
				return Stats{}, err
			}
			if math.IsNaN(sum.loss) {
				return Stats{}, errors.New("the loss is NaN")
			}
			clipNorm(gradient, maxGradientNorm)
			l.adam.step(l.network.Weights, gradient, learningRate)

			stats.Entropy += share * sum.entropy
			stats.KL += share * sum.kl
			stats.ClipFraction += share * sum.clipped
		}
	}
	return stats, nil
}

// assess gives each step its advantage, and the probability that its action had.
// The advantage is the return less the value. Bootstrapping from the next value
// would favour actions that gain at once over those that pay after annealing.
func (l *Learner) assess(steps []Step) (samples []sample, explainedVariance float64, err error) {
	samples = make([]sample, len(steps))
	for i, step := range steps {
		samples[i].Step = step
	}
	outputs, err := l.network.Forward(inputsOf(samples))
	if err != nil {
		return nil, 0, err
	}
	returns, advantages := make([]float64, len(steps)), make([]float64, len(steps))
	for i, step := range steps {
		returns[i], advantages[i] = step.Return, step.Return-outputs[i].Value
	}
	mean, variance := moments(advantages)
	for i, step := range steps {
		samples[i].advantage = (advantages[i] - mean) / (math.Sqrt(variance) + 1e-8)
		samples[i].oldLogProb = logSoftmax(outputs[i].Logits, step.Allowed)[step.Action]
	}
	if _, total := moments(returns); total > 0 {
		explainedVariance = 1 - variance/total
	}
	return samples, explainedVariance, nil
}

func moments(values []float64) (mean, variance float64) {
	for _, x := range values {
		mean += x / float64(len(values))
	}
	for _, x := range values {
		variance += (x - mean) * (x - mean) / float64(len(values))
	}
	return mean, variance
}
