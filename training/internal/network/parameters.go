package network

import (
	"math"
	"math/rand/v2"

	"github.com/tandem-dispatch/tandem/internal/onnx"
	"github.com/tandem-dispatch/tandem/training/internal/graph"
)

const (
	weightSuffix   = ".weight"
	biasSuffix     = ".bias"
	gradientSuffix = ".gradient"
)

// parameter is a matrix that occupies from:to in the flat list of all weights.
type parameter struct {
	name     string
	shape    onnx.Shape
	from, to int
	// deviation is the standard deviation of its first values.
	deviation float64
}

func parametersOf(layers []layer) []parameter {
	var parameters []parameter
	end := 0
	add := func(name string, shape onnx.Shape, deviation float64) {
		parameters = append(parameters, parameter{name, shape, end, end + shape.Size(), deviation})
		end += shape.Size()
	}
	for _, l := range layers {
		add(l.name+weightSuffix, onnx.Shape{l.in, l.out}, l.gain/math.Sqrt(float64(l.in)))
		add(l.name+biasSuffix, onnx.Shape{1, l.out}, 0)
	}
	return parameters
}

func randomWeights[T graph.Float](parameters []parameter, rng *rand.Rand) []T {
	var weights []T
	for _, p := range parameters {
		for range p.shape.Size() {
			weights = append(weights, T(p.deviation*rng.NormFloat64()))
		}
	}
	return weights
}
