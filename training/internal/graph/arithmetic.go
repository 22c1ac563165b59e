package graph

import (
	"slices"

	"github.com/tandem-dispatch/tandem/internal/onnx"
)

// Add returns v + x. Axes of length 1 in x are repeated to fit v.
func (v *Value) Add(x *Value) *Value {
	return elementwise("Add", v, x).
		derivative(v, func(dy *Value) *Value { return dy }).
		derivative(x, func(dy *Value) *Value { return dy.sumTo(x.shape) })
}

// Mul returns v times x, element by element. Axes of length 1 in x are repeated to fit v.
func (v *Value) Mul(x *Value) *Value {
	return elementwise("Mul", v, x).
		derivative(v, func(dy *Value) *Value { return dy.Mul(x) }).
		derivative(x, func(dy *Value) *Value { return dy.Mul(v).sumTo(x.shape) })
}

// Scale returns v times a number.
func (v *Value) Scale(factor float64) *Value {
	ones := slices.Repeat([]int{1}, len(v.shape))
	return v.Mul(Constant(v.graph, v.graph.constantName(), []float64{factor}, ones...))
}

// Relu returns v with its negative elements made zero.
func (v *Value) Relu() *Value {
	y := node("Relu", v.shape, []*Value{v})
	return y.derivative(v, func(dy *Value) *Value { return dy.Mul(node("Sign", y.shape, []*Value{y})) })
}

// Softmax returns the softmax of v along its last axis.
func (v *Value) Softmax() *Value {
	y := node("Softmax", v.shape, []*Value{v})
	return y.derivative(v, func(dy *Value) *Value {
		rows := slices.Clone(y.shape)
		rows[len(rows)-1] = 1
		return elementwise("Sub", dy, dy.Mul(y).sumTo(rows)).Mul(y)
	})
}

// MeanRow returns the mean of the rows of a matrix. It has no derivative: it serves
// exported graphs, where the number of rows is symbolic.
func (v *Value) MeanRow() *Value {
	require(len(v.shape) == 2 && !v.learned, "MeanRow", v)
	return node("ReduceMean", onnx.Shape{1, v.shape[1]}, []*Value{v}, onnx.Attribute{Name: "axes", Ints: []int{0}})
}

// Affine returns the matrix product of v and weight, with the row bias added to each row.
func (v *Value) Affine(weight, bias *Value) *Value {
	require(len(v.shape) == 2 && len(weight.shape) == 2 && v.shape[1] == weight.shape[0] &&
		slices.Equal(bias.shape, onnx.Shape{1, weight.shape[1]}), "Affine", v, weight, bias)
	return node("Gemm", onnx.Shape{v.shape[0], weight.shape[1]}, []*Value{v, weight, bias}).
		derivative(v, func(dy *Value) *Value {
			return node("Gemm", v.shape, []*Value{dy, weight}, onnx.Attribute{Name: "transB", Int: 1})
		}).
		derivative(weight, func(dy *Value) *Value {
			return node("Gemm", weight.shape, []*Value{v, dy}, onnx.Attribute{Name: "transA", Int: 1})
		}).
		derivative(bias, func(dy *Value) *Value { return dy.sumTo(bias.shape) })
}

// MatMul returns the matrix products of the last two axes of v and x, whose other axes must match.
func (v *Value) MatMul(x *Value) *Value {
	last := len(v.shape) - 1
	require(last >= 1 && len(x.shape) == len(v.shape) && v.shape[last] == x.shape[last-1] &&
		slices.Equal(v.shape[:last-1], x.shape[:last-1]), "MatMul", v, x)
	return node("MatMul", slices.Concat(v.shape[:last], x.shape[last:]), []*Value{v, x}).
		derivative(v, func(dy *Value) *Value { return dy.MatMul(x.flip()) }).
		derivative(x, func(dy *Value) *Value { return v.flip().MatMul(dy) })
}

func elementwise(op string, a, b *Value) *Value {
	require(slices.EqualFunc(a.shape, b.shape, func(m, n int) bool { return n == m || n == 1 }), op, a, b)
	return node(op, a.shape, []*Value{a, b})
}

// sumTo sums v over each axis that has length 1 in shape, which undoes a broadcast.
func (v *Value) sumTo(shape onnx.Shape) *Value {
	var axes []int
	for axis, length := range shape {
		if length != v.shape[axis] {
			axes = append(axes, axis)
		}
	}
	if axes == nil {
		return v
	}
	return node("ReduceSum", shape, []*Value{v, v.graph.integers(axes...)})
}
