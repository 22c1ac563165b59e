package graph

import (
	"errors"
	"fmt"
	"slices"

	ort "github.com/yalue/onnxruntime_go"

	"github.com/tandem-dispatch/tandem/internal/onnx"
	"github.com/tandem-dispatch/tandem/internal/onnxruntime"
)

// Tensors holds the elements of inputs and outputs, by name.
type Tensors[T Float] map[string][]T

// Program is a graph that is ready to run. Goroutines may share it.
type Program[T Float] struct {
	session         *ort.DynamicAdvancedSession
	inputs, outputs []onnx.Port
}

// Compile prepares a graph of precision T that has no symbolic axis.
func Compile[T Float](g *Graph) (*Program[T], error) {
	p := &Program[T]{inputs: g.file.Inputs, outputs: g.file.Outputs}
	var err error
	if p.session, err = onnxruntime.NewSession(g.Encode(nil), names(p.inputs), names(p.outputs)); err != nil {
		return nil, err
	}
	return p, nil
}

// Run reads the graph's inputs from tensors, and fills its outputs there in place.
func (p *Program[T]) Run(tensors Tensors[T]) (err error) {
	var values []ort.Value
	defer func() {
		for _, value := range values {
			err = errors.Join(err, value.Destroy())
		}
	}()
	for _, port := range slices.Concat(p.inputs, p.outputs) {
		tensor, err := ort.NewTensor(port.Shape.Int64s(), tensors[port.Name])
		if err != nil {
			return fmt.Errorf("%v: %w", port, err)
		}
		values = append(values, tensor)
	}
	return p.session.Run(values[:len(p.inputs)], values[len(p.inputs):])
}

// Close frees the program. No run may be under way.
func (p *Program[T]) Close() error { return p.session.Destroy() }

func names(ports []onnx.Port) []string {
	list := make([]string, len(ports))
	for i, port := range ports {
		list[i] = port.Name
	}
	return list
}
