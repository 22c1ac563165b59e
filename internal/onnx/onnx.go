// Package onnx reads and writes the small part of the ONNX file format that Tandem
// uses. It needs no ONNX Runtime. The field numbers are those of onnx.proto.
package onnx

import (
	"fmt"
	"strconv"
	"strings"
)

// File is a graph with its properties.
type File struct {
	Inputs, Outputs []Port
	Constants       []Constant
	// Nodes come after the nodes whose outputs they use.
	Nodes      []Node
	Properties map[string]string
}

// Port is an input or an output of a graph.
type Port struct {
	Name  string
	Type  Type
	Shape Shape
}

// String returns the port as, for example, "stops float32[1,n,12]".
func (p Port) String() string { return p.Name + " " + p.Type.String() + p.Shape.String() }

// Constant is a tensor whose values are in the file.
type Constant struct {
	Port
	// Data is little-endian, in row-major order.
	Data []byte
}

// Node applies one ONNX operation.
type Node struct {
	Op         string
	Inputs     []string
	Output     string
	Attributes []Attribute
}

// Attribute is a setting of a node: the list Ints or, if that is nil, Int.
type Attribute struct {
	Name string
	Int  int
	Ints []int
}

// Type is the type of a tensor's elements.
type Type int

// The types that Tandem uses.
const (
	Float32 Type = 1
	Int64   Type = 7
	Float64 Type = 11
)

// String returns Go's name for the type.
func (t Type) String() string {
	switch t {
	case Float32:
		return "float32"
	case Int64:
		return "int64"
	case Float64:
		return "float64"
	}
	return fmt.Sprintf("type(%d)", int(t))
}

// Shape is the length of each axis of a tensor.
type Shape []int

// Symbolic is the length of an axis that is known only when the graph runs.
const Symbolic = -1

const symbol = "n"

// Size returns the product of the lengths, which is negative if one is [Symbolic].
func (s Shape) Size() int {
	size := 1
	for _, length := range s {
		size *= length
	}
	return size
}

// Int64s returns the shape in the form that ONNX Runtime takes.
func (s Shape) Int64s() []int64 {
	lengths := make([]int64, len(s))
	for i, length := range s {
		lengths[i] = int64(length)
	}
	return lengths
}

// String returns the shape as, for example, "[1,n,12]".
func (s Shape) String() string {
	lengths := make([]string, len(s))
	for i, length := range s {
		lengths[i] = strconv.Itoa(length)
		if length == Symbolic {
			lengths[i] = symbol
		}
	}
	return "[" + strings.Join(lengths, ",") + "]"
}
