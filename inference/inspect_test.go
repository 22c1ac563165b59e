package inference

import (
	"errors"
	"strings"
	"testing"

	"github.com/tandem-dispatch/tandem/internal/onnx"
	"github.com/tandem-dispatch/tandem/internal/onnxruntime/runtimetest"
	"github.com/tandem-dispatch/tandem/models"
)

func wantRefusal(t *testing.T, file []byte, reason string) {
	t.Helper()
	if _, err := Load(file); err == nil || errors.Is(err, ErrNoRuntime) || !strings.Contains(err.Error(), reason) {
		t.Errorf("got %v, want an error with %q", err, reason)
	}
}

func TestFileThatIsNotONNXIsRefused(t *testing.T) {
	for _, file := range [][]byte{nil, []byte(`{"rides": []}`), models.Default()[:1000]} {
		wantRefusal(t, file, "not an ONNX file")
	}
}

func TestModelThatDoesNotFitIsRefused(t *testing.T) {
	set := func(key, value string) func(*onnx.File) {
		return func(f *onnx.File) { f.Properties["tandem."+key] = value }
	}
	for reason, spoil := range map[string]func(*onnx.File){
		"not a Tandem model":                 func(f *onnx.File) { f.Properties = nil },
		"format version 2":                   set("format_version", "2"),
		"feature version 99":                 set("feature_version", "99"),
		"names no actions":                   set("actions", "[]"),
		`actions[0]: unknown operator "N9"`:  set("actions", `[{"operator": "N9"}]`),
		"actions[0]: strength -1":            set("actions", `[{"operator": "N1", "strength": -1}]`),
		"actions[0]: temperature -1":         set("actions", `[{"operator": "N1", "temperature": -1}]`),
		"needs logits float32[1,1]":          set("actions", `[{"operator": "N1"}]`),
		"lacks the input context":            func(f *onnx.File) { f.Inputs = f.Inputs[:2] },
		"lacks the output logits":            func(f *onnx.File) { f.Outputs[0].Name = "scores" },
		"has the input history float64":      func(f *onnx.File) { f.Inputs[1].Type = onnx.Float64 },
		"has the input stops float32[1,32,1": func(f *onnx.File) { f.Inputs[0].Shape[1] = 32 },
		"needs the input weather":            func(f *onnx.File) { f.Inputs = append(f.Inputs, onnx.Port{Name: "weather"}) },
	} {
		file := constantModel(t, 0, 0)
		spoil(file)
		wantRefusal(t, file.Encode(), reason)
	}
}

func TestBrokenGraphIsRefused(t *testing.T) {
	runtimetest.Need(t)
	file := constantModel(t, 0, 0)
	file.Nodes[0].Op = "Guess"
	wantRefusal(t, file.Encode(), "Guess")
}

func TestModelMayHaveASymbolicBatchAndMoreOutputs(t *testing.T) {
	file := constantModel(t, 0)
	for _, input := range file.Inputs {
		input.Shape[0] = onnx.Symbolic
	}
	file.Nodes = append(file.Nodes, onnx.Node{Op: "Identity", Inputs: []string{"answer"}, Output: "value"})
	file.Outputs = append(file.Outputs, onnx.Port{Name: "value", Type: onnx.Float32, Shape: onnx.Shape{1, 1}})
	model := load(t, file.Encode())
	if _, err := model.Start(seeded(1)).Choose(observation(model, 3)); err != nil {
		t.Error(err)
	}
}
