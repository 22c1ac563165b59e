package inference

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/internal/onnx"
	"github.com/tandem-dispatch/tandem/internal/onnxruntime/runtimetest"
	"github.com/tandem-dispatch/tandem/models"
)

// constantModel returns a model that answers every observation with the same logits.
func constantModel(t *testing.T, logits ...float32) *onnx.File {
	t.Helper()
	properties, err := models.Metadata{
		FormatVersion: models.FormatVersion, FeatureVersion: capacitated.FeatureVersion,
		Actions: slices.Repeat([]models.Action{{Operator: "N1", Temperature: 1}}, len(logits)),
	}.Properties()
	if err != nil {
		t.Fatal(err)
	}
	data, err := binary.Append(nil, binary.LittleEndian, logits)
	if err != nil {
		t.Fatal(err)
	}
	port := func(name string, shape ...int) onnx.Port {
		return onnx.Port{Name: name, Type: onnx.Float32, Shape: shape}
	}
	return &onnx.File{
		Inputs: []onnx.Port{
			port("stops", 1, onnx.Symbolic, capacitated.StopFeatures),
			port("history", 1, capacitated.HistoryFeatures),
			port("context", 1, capacitated.ContextFeatures),
		},
		Outputs:    []onnx.Port{port("logits", 1, len(logits))},
		Constants:  []onnx.Constant{{Port: port("answer", 1, len(logits)), Data: data}},
		Nodes:      []onnx.Node{{Op: "Identity", Inputs: []string{"answer"}, Output: "logits"}},
		Properties: properties,
	}
}

func load(tb testing.TB, file []byte) *Model {
	tb.Helper()
	runtimetest.Need(tb)
	model, err := Load(file)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		if err := model.Close(); err != nil {
			tb.Error(err)
		}
	})
	return model
}

// observation returns arbitrary but fixed features, with every action allowed.
func observation(m *Model, stops int) *capacitated.Observation {
	o := &capacitated.Observation{
		Stops:   make([]float32, stops*capacitated.StopFeatures),
		Allowed: slices.Repeat([]bool{true}, len(m.actions)),
	}
	for k, features := range [][]float32{o.Stops, o.History[:], o.Context[:]} {
		for i := range features {
			features[i] = float32(math.Sin(float64(stops + k + i*i)))
		}
	}
	return o
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }
