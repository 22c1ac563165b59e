// Package network is the attention network of "Learn to Tour": its forward and
// backward passes over batches, and its export as a model.
package network

import (
	"errors"
	"math/rand/v2"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/training/internal/graph"
)

// Input is what the network sees of one decision.
type Input struct {
	capacitated.Observation
	// Lead is how far the search is ahead of others on the same problem. Only the
	// value head sees it, so a model has no need of it.
	Lead float64
}

// Output is what the network makes of an [Input], or else the gradient of a loss
// with respect to that.
type Output struct {
	Logits []float64
	Value  float64
}

// Network is a policy and a value function that share all but their last layers.
type Network[T graph.Float] struct {
	// Weights holds every parameter. The caller may change its elements between passes.
	Weights []T

	size              Size
	parameters        []parameter
	forward, backward *graph.Program[T]
}

// New returns a network with random weights. Close it after use.
func New[T graph.Float](size Size, rng *rand.Rand) (*Network[T], error) {
	n := &Network[T]{size: size, parameters: parametersOf(size.layers())}
	n.Weights = randomWeights[T](n.parameters, rng)
	var err error
	if n.forward, err = graph.Compile[T](n.forwardGraph()); err != nil {
		return nil, err
	}
	if n.backward, err = graph.Compile[T](n.backwardGraph()); err != nil {
		return nil, errors.Join(err, n.forward.Close())
	}
	return n, nil
}

// Favour adds to the logit of an action, whatever the input.
func (n *Network[T]) Favour(action int, logit float64) {
	for _, p := range n.parameters {
		if p.name == "policy"+biasSuffix {
			n.Weights[p.from+action] += T(logit)
		}
	}
}

// Close frees the network.
func (n *Network[T]) Close() error { return errors.Join(n.forward.Close(), n.backward.Close()) }

// Forward returns the output for each input.
func (n *Network[T]) Forward(inputs []Input) ([]Output, error) {
	outputs := make([]Output, len(inputs))
	err := eachShard(len(inputs), func(from, to int) error {
		tensors := n.pack(inputs[from:to])
		if err := n.forward.Run(tensors); err != nil {
			return err
		}
		n.readOutputs(tensors, outputs[from:to])
		return nil
	})
	return outputs, err
}

// Backward returns the gradient of a loss with respect to Weights, given its
// gradient with respect to the output for each input.
func (n *Network[T]) Backward(inputs []Input, slopes []Output) ([]T, error) {
	parts := make([][]T, (len(inputs)+shardSize-1)/shardSize)
	err := eachShard(len(inputs), func(from, to int) error {
		tensors := n.pack(inputs[from:to])
		n.writeSlopes(tensors, slopes[from:to])
		part := make([]T, len(n.Weights))
		for _, p := range n.parameters {
			tensors[p.name+gradientSuffix] = part[p.from:p.to]
		}
		parts[from/shardSize] = part
		return n.backward.Run(tensors)
	})
	if err != nil {
		return nil, err
	}
	// Summed in a fixed order, the result is the same on any number of cores.
	gradient := make([]T, len(n.Weights))
	for _, part := range parts {
		for i, x := range part {
			gradient[i] += x
		}
	}
	return gradient, nil
}

func (n *Network[T]) forwardGraph() *graph.Graph {
	g := graph.New[T]()
	_, logits, value := n.layOut(g)
	g.Output(logitsName, logits)
	g.Output(valueName, value)
	return g
}

// backwardGraph repeats the forward pass. That costs a third more than putting
// the loss into the graph, and lets the loss be plain Go.
func (n *Network[T]) backwardGraph() *graph.Graph {
	g := graph.New[T]()
	parameters, logits, value := n.layOut(g)
	logits.AddGradient(g.Input(logitsName, shardSize, n.size.Actions))
	value.AddGradient(g.Input(valueName, shardSize, 1))
	g.Backward()
	for _, p := range n.parameters {
		g.Output(p.name+gradientSuffix, parameters[p.name].Gradient())
	}
	return g
}

// layOut adds the forward pass over one padded shard, with the weights as inputs.
func (n *Network[T]) layOut(g *graph.Graph) (parameters map[string]*graph.Value, logits, value *graph.Value) {
	parameters = map[string]*graph.Value{}
	for _, p := range n.parameters {
		parameters[p.name] = g.Parameter(p.name, p.shape...)
	}
	p := pass{
		Size: n.size, batch: shardSize, stops: capacitated.MaxStops, parameters: parameters,
		padding: g.Input(paddingName, shardSize, 1, 1, capacitated.MaxStops),
		share:   g.Input(shareName, shardSize, 1, capacitated.MaxStops),
	}
	hidden := p.hidden(p.observation(g))
	return parameters, p.logits(hidden), p.value(hidden, g.Input(leadName, shardSize, 1))
}
