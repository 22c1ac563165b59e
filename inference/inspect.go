package inference

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/internal/onnx"
	"github.com/tandem-dispatch/tandem/models"
)

// The names of a model's inputs and output.
const (
	stopsInput   = "stops"
	historyInput = "history"
	contextInput = "context"
	logitsOutput = "logits"
)

// inspect returns the metadata of a file that fits this version of the search.
// It reads the file itself, because asking ONNX Runtime would cost a second session.
func inspect(file []byte) (models.Metadata, error) {
	header, err := onnx.ReadHeader(file)
	if err != nil {
		return models.Metadata{}, err
	}
	metadata, err := models.ParseMetadata(header.Properties)
	if err != nil {
		return models.Metadata{}, err
	}
	if metadata.FeatureVersion != capacitated.FeatureVersion {
		return models.Metadata{}, fmt.Errorf("the model was trained on feature version %d, but this Tandem observes version %d",
			metadata.FeatureVersion, capacitated.FeatureVersion)
	}
	if err := checkActions(metadata.Actions); err != nil {
		return models.Metadata{}, err
	}
	return metadata, checkPorts(header, len(metadata.Actions))
}

func checkActions(actions []models.Action) error {
	if len(actions) == 0 {
		return errors.New("the model names no actions")
	}
	operators := capacitated.Operators()
	for i, action := range actions {
		switch {
		case !slices.Contains(operators, action.Operator):
			return fmt.Errorf("actions[%d]: unknown operator %q; this Tandem has %s", i, action.Operator, strings.Join(operators, ", "))
		case action.Strength < 0:
			return fmt.Errorf("actions[%d]: strength %d is negative", i, action.Strength)
		case action.Temperature < 0:
			return fmt.Errorf("actions[%d]: temperature %g is negative", i, action.Temperature)
		}
	}
	return nil
}

// checkPorts lets a model have outputs that the search does not read, such as a value.
func checkPorts(header onnx.Header, actions int) error {
	err := errors.Join(
		checkPort("input", header.Inputs, stopsInput, 1, onnx.Symbolic, capacitated.StopFeatures),
		checkPort("input", header.Inputs, historyInput, 1, capacitated.HistoryFeatures),
		checkPort("input", header.Inputs, contextInput, 1, capacitated.ContextFeatures),
		checkPort("output", header.Outputs, logitsOutput, 1, actions),
	)
	for _, port := range header.Inputs {
		if !slices.Contains([]string{stopsInput, historyInput, contextInput}, port.Name) {
			err = errors.Join(err, fmt.Errorf("the model needs the input %v, which Tandem does not supply", port))
		}
	}
	return err
}

func checkPort(kind string, ports []onnx.Port, name string, shape ...int) error {
	want := onnx.Port{Name: name, Type: onnx.Float32, Shape: shape}
	i := slices.IndexFunc(ports, func(p onnx.Port) bool { return p.Name == name })
	if i < 0 {
		return fmt.Errorf("the model lacks the %s %v", kind, want)
	}
	fits := func(has, wants int) bool { return has == wants || has == onnx.Symbolic }
	if ports[i].Type != want.Type || !slices.EqualFunc(ports[i].Shape, want.Shape, fits) {
		return fmt.Errorf("the model has the %s %v, but Tandem needs %v", kind, ports[i], want)
	}
	return nil
}
