// Package graph builds ONNX graphs, differentiates them in reverse mode, and runs
// them on ONNX Runtime, whose matrix products are far faster than any in Go.
//
// Shapes are checked as a graph is built. A mismatch is a bug, and panics.
package graph

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/internal/onnx"
)

// Float is the precision of a graph. Training uses float32, and checks of the
// gradients need float64.
type Float interface{ float32 | float64 }

// Graph is a computation under construction.
type Graph struct {
	precision onnx.Type
	file      onnx.File
	// tape holds the values that depend on a parameter, in the order of their making.
	tape []*Value
}

// Value is a tensor in a graph.
type Value struct {
	graph *Graph
	name  string
	shape onnx.Shape

	// learned says that the value depends on a parameter, and so needs a gradient.
	learned  bool
	gradient *Value
	// backward passes the value's gradient on to its operands.
	backward func(gradient *Value)
}

// New returns an empty graph that computes in T.
func New[T Float]() *Graph {
	if binary.Size(T(0)) == binary.Size(float32(0)) {
		return &Graph{precision: onnx.Float32}
	}
	return &Graph{precision: onnx.Float64}
}

// Input adds a tensor that each run supplies.
func (g *Graph) Input(name string, shape ...int) *Value {
	v := &Value{graph: g, name: name, shape: shape}
	g.file.Inputs = append(g.file.Inputs, v.port())
	return v
}

// Parameter adds an input whose gradient [Graph.Backward] derives.
func (g *Graph) Parameter(name string, shape ...int) *Value {
	v := g.Input(name, shape...)
	v.learned = true
	return v
}

// Constant adds a tensor whose values are stored in the graph.
func Constant[T Float](g *Graph, name string, values []T, shape ...int) *Value {
	v := &Value{graph: g, name: name, shape: shape}
	require(v.shape.Size() == len(values), "Constant", v)
	var data []byte
	for _, x := range values {
		data = appendFloat(data, g.precision, float64(x))
	}
	g.file.Constants = append(g.file.Constants, onnx.Constant{Port: v.port(), Data: data})
	return v
}

// Output makes v a result of the graph.
func (g *Graph) Output(name string, v *Value) {
	g.file.Nodes = append(g.file.Nodes, onnx.Node{Op: "Identity", Inputs: []string{v.name}, Output: name})
	g.file.Outputs = append(g.file.Outputs, onnx.Port{Name: name, Type: g.precision, Shape: v.shape})
}

// Encode returns the graph as an ONNX file.
func (g *Graph) Encode(properties map[string]string) []byte {
	file := g.file
	file.Properties = properties
	return file.Encode()
}

// Backward adds the nodes that carry every gradient given by [Value.AddGradient]
// back to the parameters. Call it once.
func (g *Graph) Backward() {
	for _, v := range slices.Backward(g.tape) {
		if v.gradient != nil {
			v.backward(v.gradient)
		}
	}
}

// AddGradient adds to the gradient of the loss with respect to v.
func (v *Value) AddGradient(gradient *Value) {
	require(slices.Equal(v.shape, gradient.shape), "AddGradient", v, gradient)
	if v.gradient != nil {
		gradient = v.gradient.Add(gradient)
	}
	v.gradient = gradient
}

// Gradient returns the gradient of a parameter, after [Graph.Backward].
func (v *Value) Gradient() *Value {
	require(v.gradient != nil, "Gradient", v)
	return v.gradient
}

func (v *Value) port() onnx.Port {
	return onnx.Port{Name: v.name, Type: v.graph.precision, Shape: v.shape}
}

// node adds an operation and returns its result.
func node(op string, shape onnx.Shape, operands []*Value, attributes ...onnx.Attribute) *Value {
	g := operands[0].graph
	y := &Value{graph: g, name: fmt.Sprintf("%s_%d", op, len(g.file.Nodes)), shape: shape}
	n := onnx.Node{Op: op, Output: y.name, Attributes: attributes}
	for _, x := range operands {
		n.Inputs = append(n.Inputs, x.name)
	}
	g.file.Nodes = append(g.file.Nodes, n)
	return y
}

// derivative records how the gradient of v becomes that of its operand x, and returns v.
func (v *Value) derivative(x *Value, chain func(gradient *Value) *Value) *Value {
	if !x.learned {
		return v
	}
	if !v.learned {
		v.learned = true
		v.graph.tape = append(v.graph.tape, v)
	}
	earlier := v.backward
	v.backward = func(gradient *Value) {
		if earlier != nil {
			earlier(gradient)
		}
		x.AddGradient(chain(gradient))
	}
	return v
}

// integers adds a list of axes or lengths, which ONNX takes as a tensor.
func (g *Graph) integers(values ...int) *Value {
	v := &Value{graph: g, name: g.constantName(), shape: onnx.Shape{len(values)}}
	var data []byte
	for _, x := range values {
		data = binary.LittleEndian.AppendUint64(data, uint64(x))
	}
	port := onnx.Port{Name: v.name, Type: onnx.Int64, Shape: v.shape}
	g.file.Constants = append(g.file.Constants, onnx.Constant{Port: port, Data: data})
	return v
}

func (g *Graph) constantName() string { return fmt.Sprintf("constant_%d", len(g.file.Constants)) }

func appendFloat(data []byte, precision onnx.Type, x float64) []byte {
	if precision == onnx.Float32 {
		return binary.LittleEndian.AppendUint32(data, math.Float32bits(float32(x)))
	}
	return binary.LittleEndian.AppendUint64(data, math.Float64bits(x))
}

func require(ok bool, op string, operands ...*Value) {
	if ok {
		return
	}
	var ports []onnx.Port
	for _, x := range operands {
		ports = append(ports, x.port())
	}
	panic(fmt.Sprintf("graph: %s cannot take %v", op, ports))
}
