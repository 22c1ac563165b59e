package network

import (
	"math"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/training/internal/graph"
)

// Size is the dimensions of a network. Heads must divide Width.
type Size struct{ Width, Heads, Actions int }

// layer is an affine map. Applied to each stop's row, it is a 1x1 convolution.
type layer struct {
	name    string
	in, out int
	// gain is the standard deviation of its first outputs, for inputs of 1.
	gain float64
}

func (s Size) policyLayers() []layer {
	w := s.Width
	return []layer{
		{"embed1", capacitated.StopFeatures, w, math.Sqrt2},
		{"embed2", w, w, math.Sqrt2},
		{"query", w, w, 1},
		{"key", w, w, 1},
		{"content", w, w, 1},
		{"mix", w, w, 0.5},
		{"hidden1", w + capacitated.HistoryFeatures + capacitated.ContextFeatures, w, math.Sqrt2},
		{"hidden2", w, w, math.Sqrt2},
		{"policy", w, s.Actions, 0.01}, // So that the first policy is nearly uniform.
	}
}

// layers lists the value head last, so that an export can leave it off.
func (s Size) layers() []layer {
	return append(s.policyLayers(), layer{"baseline", s.Width, 1, 0.01}, layer{"persistence", s.Width, 1, 0.01})
}

// pass is the network laid out in one graph, for a batch of observations.
type pass struct {
	Size
	batch, stops int
	// parameters holds the weight and the bias of each layer.
	parameters map[string]*graph.Value
	// padding is added to the attention scores of each stop, and share is its weight
	// in the pool. Both are nil when no observation is padded.
	padding, share *graph.Value
}

// observation adds the inputs that a model has too.
func (p *pass) observation(g *graph.Graph) (stops, history, context *graph.Value) {
	return g.Input(stopsName, p.batch, p.stops, capacitated.StopFeatures),
		g.Input(historyName, p.batch, capacitated.HistoryFeatures),
		g.Input(contextName, p.batch, capacitated.ContextFeatures)
}

// hidden returns the features from which both heads work.
func (p *pass) hidden(stops, history, context *graph.Value) *graph.Value {
	x := stops.Reshape(p.batch*p.stops, capacitated.StopFeatures)
	x = p.apply("embed1", x).Relu()
	x = p.apply("embed2", x).Relu()
	x = x.Add(p.attend(x))

	x = graph.Join(p.pool(x), history, context)
	x = p.apply("hidden1", x).Relu()
	return p.apply("hidden2", x).Relu()
}

// attend is multi-head self-attention among the stops of each observation.
func (p *pass) attend(x *graph.Value) *graph.Value {
	depth := p.Width / p.Heads
	split := func(name string) *graph.Value { return p.apply(name, x).Reshape(p.batch, p.stops, p.Heads, depth) }
	queries := split("query").Transpose(0, 2, 1, 3)
	keys := split("key").Transpose(0, 2, 3, 1)
	contents := split("content").Transpose(0, 2, 1, 3)

	scores := queries.MatMul(keys).Scale(1 / math.Sqrt(float64(depth)))
	if p.padding != nil {
		scores = scores.Add(p.padding)
	}
	heard := scores.Softmax().MatMul(contents)
	return p.apply("mix", heard.Transpose(0, 2, 1, 3).Reshape(p.batch*p.stops, p.Width))
}

// pool returns the mean over the stops of each observation.
func (p *pass) pool(x *graph.Value) *graph.Value {
	if p.share == nil {
		return x.MeanRow()
	}
	return p.share.MatMul(x.Reshape(p.batch, p.stops, p.Width)).Reshape(p.batch, p.Width)
}

func (p *pass) logits(hidden *graph.Value) *graph.Value { return p.apply("policy", hidden) }

// value expects some part of the lead to last: little early in a search, and all of it at the end.
func (p *pass) value(hidden, lead *graph.Value) *graph.Value {
	return p.apply("baseline", hidden).Add(p.apply("persistence", hidden).Mul(lead))
}

func (p *pass) apply(name string, x *graph.Value) *graph.Value {
	return x.Affine(p.parameters[name+weightSuffix], p.parameters[name+biasSuffix])
}
