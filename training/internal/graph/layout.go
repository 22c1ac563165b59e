package graph

import (
	"slices"

	"github.com/tandem-dispatch/tandem/internal/onnx"
)

// Reshape returns the elements of v in another shape. If one axis of v is
// [onnx.Symbolic], so must be one of the new shape.
func (v *Value) Reshape(shape ...int) *Value {
	require(onnx.Shape(shape).Size() == v.shape.Size(), "Reshape", v)
	return node("Reshape", shape, []*Value{v, v.graph.integers(shape...)}).
		derivative(v, func(dy *Value) *Value { return dy.Reshape(v.shape...) })
}

// Transpose returns v with its axes in the given order.
func (v *Value) Transpose(order ...int) *Value {
	require(len(order) == len(v.shape), "Transpose", v)
	shape, inverse := make(onnx.Shape, len(order)), make([]int, len(order))
	for to, from := range order {
		shape[to], inverse[from] = v.shape[from], to
	}
	return node("Transpose", shape, []*Value{v}, onnx.Attribute{Name: "perm", Ints: order}).
		derivative(v, func(dy *Value) *Value { return dy.Transpose(inverse...) })
}

// Join returns matrices of equally many rows, side by side.
func Join(parts ...*Value) *Value {
	shape := onnx.Shape{parts[0].shape[0], 0}
	for _, part := range parts {
		require(len(part.shape) == 2 && part.shape[0] == shape[0], "Join", parts...)
		shape[1] += part.shape[1]
	}
	y := node("Concat", shape, parts, onnx.Attribute{Name: "axis", Int: 1})
	g, column := y.graph, 0
	for _, part := range parts {
		from, to := column, column+part.shape[1]
		y.derivative(part, func(dy *Value) *Value {
			return node("Slice", part.shape, []*Value{dy, g.integers(from), g.integers(to), g.integers(1)})
		})
		column = to
	}
	return y
}

// flip swaps the last two axes.
func (v *Value) flip() *Value {
	order := make([]int, len(v.shape))
	for axis := range order {
		order[axis] = axis
	}
	slices.Reverse(order[len(order)-2:])
	return v.Transpose(order...)
}
