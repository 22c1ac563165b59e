package network

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	ort "github.com/yalue/onnxruntime_go"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/internal/onnxruntime"
	"github.com/tandem-dispatch/tandem/internal/onnxruntime/runtimetest"
	"github.com/tandem-dispatch/tandem/models"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// everyStopCount returns a random input for each number of stops.
func everyStopCount(rng *rand.Rand) []Input {
	inputs := make([]Input, capacitated.MaxStops)
	for i := range inputs {
		in := &inputs[i]
		in.Stops = make([]float32, (i+1)*capacitated.StopFeatures)
		for _, features := range [][]float32{in.Stops, in.History[:], in.Context[:]} {
			for j := range features {
				features[j] = float32(rng.NormFloat64())
			}
		}
	}
	return inputs
}

// The trainer pads every input and the model pads none, so this tests the masks too.
func TestExportedModelAgreesWithTheTrainer(t *testing.T) {
	runtimetest.Need(t)
	rng := rand.New(rand.NewPCG(1, 0))
	for _, size := range []Size{{Width: 12, Heads: 3, Actions: 5}, {Width: 1, Heads: 1, Actions: 1}} {
		net := must(New[float32](size, rng))
		defer net.Close()
		for i := range net.Weights { // A new network has no biases, and logits near zero.
			net.Weights[i] += float32(0.2 * rng.NormFloat64())
		}
		file := must(net.Export(models.Metadata{}))
		session := must(onnxruntime.NewSession(file, []string{"stops", "history", "context"}, []string{"logits"}))
		defer func() { _ = session.Destroy() }()

		inputs := everyStopCount(rng)
		for i, want := range must(net.Forward(inputs)) {
			got := run(t, session, inputs[i], size.Actions)
			if diff := cmp.Diff(want.Logits, got, cmpopts.EquateApprox(1e-4, 1e-5)); diff != "" {
				t.Errorf("%+v, %d stops: %s", size, i+1, diff)
			}
		}
	}
}

func run(t *testing.T, session *ort.DynamicAdvancedSession, in Input, actions int) []float64 {
	t.Helper()
	tensor := func(data []float32, shape ...int64) ort.Value {
		value := must(ort.NewTensor(shape, data))
		t.Cleanup(func() { _ = value.Destroy() })
		return value
	}
	output := make([]float32, actions)
	// cgo refuses an array inside a struct that holds pointers, hence the clones.
	err := session.Run([]ort.Value{
		tensor(in.Stops, 1, int64(len(in.Stops)/capacitated.StopFeatures), capacitated.StopFeatures),
		tensor(slices.Clone(in.History[:]), 1, capacitated.HistoryFeatures),
		tensor(slices.Clone(in.Context[:]), 1, capacitated.ContextFeatures),
	}, []ort.Value{tensor(output, 1, int64(actions))})
	if err != nil {
		t.Fatal(err)
	}
	logits := make([]float64, actions)
	convert(logits, output)
	return logits
}

func BenchmarkForwardAndBackward(b *testing.B) {
	runtimetest.Need(b)
	rng := rand.New(rand.NewPCG(1, 0))
	net := must(New[float32](Size{Width: 32, Heads: 4, Actions: 12}, rng))
	defer net.Close()
	inputs := everyStopCount(rng)
	for b.Loop() {
		must(net.Backward(inputs, must(net.Forward(inputs))))
	}
	b.ReportMetric(float64(b.N*len(inputs))/b.Elapsed().Seconds(), "inputs/s")
}
