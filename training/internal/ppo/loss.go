package ppo

import (
	"math"

	"github.com/tandem-dispatch/tandem/training/internal/graph"
	"github.com/tandem-dispatch/tandem/training/internal/network"
)

// sample is a step, judged by the network as it was when the step was taken.
type sample struct {
	Step
	oldLogProb, advantage float64
}

// tally adds up the loss and its diagnostics over samples.
type tally struct{ loss, entropy, kl, clipped float64 }

// differentiate returns the gradient of the mean loss of the samples.
func differentiate[T graph.Float](net *network.Network[T], samples []sample) ([]T, tally, error) {
	inputs := inputsOf(samples)
	outputs, err := net.Forward(inputs)
	if err != nil {
		return nil, tally{}, err
	}
	var sum tally
	slopes := make([]network.Output, len(samples))
	for i := range samples {
		slopes[i] = samples[i].loss(outputs[i], &sum)
	}
	gradient, err := net.Backward(inputs, slopes)
	for i := range gradient {
		gradient[i] /= T(len(samples))
	}
	return gradient, sum, err
}

// loss adds the sample's loss to sum, and returns its gradient with respect to output.
func (s *sample) loss(output network.Output, sum *tally) network.Output {
	logProbs := logSoftmax(output.Logits, s.Allowed)
	entropy := 0.0
	for _, logProb := range logProbs {
		entropy -= math.Exp(logProb) * logProb
	}

	logRatio := logProbs[s.Action] - s.oldLogProb
	ratio := math.Exp(logRatio)
	unclipped := ratio * s.advantage
	clipped := min(max(ratio, 1-clipRange), 1+clipRange) * s.advantage
	valueError := output.Value - s.Return

	sum.loss += -min(unclipped, clipped) - entropyWeight*entropy + valueWeight*valueError*valueError/2
	sum.entropy += entropy
	sum.kl += ratio - 1 - logRatio
	if math.Abs(ratio-1) > clipRange {
		sum.clipped++
	}

	// pull is the objective's derivative by the action's log probability.
	pull := unclipped
	if clipped < unclipped {
		pull = 0
	}
	slope := network.Output{Logits: make([]float64, len(logProbs)), Value: valueWeight * valueError}
	for action, logProb := range logProbs {
		slope.Logits[action] = math.Exp(logProb) * (pull + entropyWeight*(logProb+entropy))
	}
	slope.Logits[s.Action] -= pull
	return slope
}

// impossible is the log probability of an action that is not allowed. Minus
// infinity would make the entropy NaN.
const impossible = -1e9

func logSoftmax(logits []float64, allowed []bool) []float64 {
	largest := math.Inf(-1)
	for action, logit := range logits {
		if allowed[action] {
			largest = max(largest, logit)
		}
	}
	total := 0.0
	for action, logit := range logits {
		if allowed[action] {
			total += math.Exp(logit - largest)
		}
	}
	logTotal := largest + math.Log(total)
	logProbs := make([]float64, len(logits))
	for action, logit := range logits {
		logProbs[action] = impossible
		if allowed[action] {
			logProbs[action] = logit - logTotal
		}
	}
	return logProbs
}

func inputsOf(samples []sample) []network.Input {
	inputs := make([]network.Input, len(samples))
	for i := range samples {
		inputs[i] = samples[i].Input
	}
	return inputs
}
