package ppo

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/internal/onnxruntime/runtimetest"
	"github.com/tandem-dispatch/tandem/training/internal/graph"
	"github.com/tandem-dispatch/tandem/training/internal/network"
)

func newNetwork[T graph.Float](t *testing.T, width int, rng *rand.Rand) *network.Network[T] {
	t.Helper()
	runtimetest.Need(t)
	net, err := network.New[T](network.Size{Width: width, Heads: 2, Actions: 4}, rng)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { net.Close() })
	return net
}

func forward[T graph.Float](t *testing.T, net *network.Network[T], inputs []network.Input) []network.Output {
	t.Helper()
	outputs, err := net.Forward(inputs)
	if err != nil {
		t.Fatal(err)
	}
	return outputs
}

// randomInput allows three actions of four.
func randomInput(rng *rand.Rand, deviation float64) network.Input {
	in := network.Input{Lead: rng.NormFloat64()}
	in.Allowed = []bool{true, true, true, false}
	in.Stops = make([]float32, (1+rng.IntN(capacitated.MaxStops))*capacitated.StopFeatures)
	for _, features := range [][]float32{in.Stops, in.History[:], in.Context[:]} {
		for i := range features {
			features[i] = float32(deviation * rng.NormFloat64())
		}
	}
	return in
}

// The check runs from the loss, through every layer, to each weight.
func TestGradientMatchesFiniteDifferences(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	net := newNetwork[float64](t, 4, rng)
	for i := range net.Weights {
		net.Weights[i] += 0.3 * rng.NormFloat64()
	}
	samples := make([]sample, 20) // More than a shard.
	for i := range samples {
		samples[i].Step = Step{Input: randomInput(rng, 1), Action: rng.IntN(3), Return: rng.NormFloat64()}
		samples[i].advantage = rng.NormFloat64()
	}
	for i, output := range forward(t, net, inputsOf(samples)) {
		samples[i].oldLogProb = logSoftmax(output.Logits, samples[i].Allowed)[samples[i].Action] + 0.3*rng.NormFloat64()
	}
	gradient, sum, err := differentiate(net, samples)
	if err != nil {
		t.Fatal(err)
	}
	if sum.clipped == 0 || int(sum.clipped) == len(samples) {
		t.Fatalf("%v samples are clipped; the test needs some of each kind", sum.clipped)
	}

	lossWith := func(i int, weight float64) float64 {
		net.Weights[i] = weight
		var sum tally
		for j, output := range forward(t, net, inputsOf(samples)) {
			samples[j].loss(output, &sum)
		}
		return sum.loss / float64(len(samples))
	}
	const h = 1e-6
	live := 0
	for i, weight := range net.Weights {
		want := (lossWith(i, weight+h) - lossWith(i, weight-h)) / (2 * h)
		net.Weights[i] = weight
		if math.Abs(gradient[i]-want) > 1e-8+1e-6*math.Abs(want) {
			t.Errorf("weight %d: the gradient is %g, and the finite difference %g", i, gradient[i], want)
		}
		if math.Abs(want) > 1e-6 {
			live++
		}
	}
	if live < len(gradient)*3/4 {
		t.Errorf("only %d of %d weights affect the loss, so the test shows little", live, len(gradient))
	}
}

// The best action depends on one feature of the context and one of the stops.
func TestLearnsTheBestAction(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	net := newNetwork[float32](t, 16, rng)
	learner := New(net, rng)

	var chanceOfBest float64
	var stats Stats
	for range 100 {
		inputs, best := make([]network.Input, 64), make([]int, 64)
		for i := range inputs {
			inputs[i], best[i] = randomInput(rng, 0.1), rng.IntN(3)
			switch best[i] {
			case 1:
				inputs[i].Context[0] = 2
			case 2:
				for j := 0; j < len(inputs[i].Stops); j += capacitated.StopFeatures {
					inputs[i].Stops[j] = 2
				}
			}
		}

		chanceOfBest = 0
		steps := make([]Step, len(inputs))
		for i, output := range forward(t, net, inputs) {
			logProbs := logSoftmax(output.Logits, inputs[i].Allowed)
			chanceOfBest += math.Exp(logProbs[best[i]]) / float64(len(inputs))
			steps[i] = Step{Input: inputs[i], Action: draw(logProbs, rng), Return: inputs[i].Lead}
			if steps[i].Action == best[i] {
				steps[i].Return++
			}
		}
		var err error
		if stats, err = learner.Update(steps); err != nil {
			t.Fatal(err)
		}
	}
	if chanceOfBest < 0.9 || stats.ExplainedVariance < 0.7 || stats.Entropy > 0.4 {
		t.Errorf("the best action has a chance of %.2f, with %+v", chanceOfBest, stats)
	}
}

func draw(logProbs []float64, rng *rand.Rand) int {
	for {
		if action := rng.IntN(len(logProbs)); rng.Float64() < math.Exp(logProbs[action]) {
			return action
		}
	}
}

func TestUpdateRefusesWhatItCannotLearnFrom(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	learner := New(newNetwork[float32](t, 4, rng), rng)
	for _, steps := range [][]Step{nil, {{Input: randomInput(rng, 1), Return: math.NaN()}}} {
		if _, err := learner.Update(steps); err == nil {
			t.Errorf("no error for %d steps", len(steps))
		}
	}
}
