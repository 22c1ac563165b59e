package network

import (
	"github.com/tandem-dispatch/tandem/internal/onnx"
	"github.com/tandem-dispatch/tandem/models"
	"github.com/tandem-dispatch/tandem/training/internal/graph"
)

// Export returns the policy as the ONNX file of a model: it holds the weights, and
// takes one observation of any number of stops. A search needs no value head.
func (n *Network[T]) Export(metadata models.Metadata) ([]byte, error) {
	properties, err := metadata.Properties()
	if err != nil {
		return nil, err
	}
	g := graph.New[float32]()
	p := pass{Size: n.size, batch: 1, stops: onnx.Symbolic, parameters: map[string]*graph.Value{}}
	for _, w := range parametersOf(n.size.policyLayers()) {
		p.parameters[w.name] = graph.Constant(g, w.name, n.Weights[w.from:w.to], w.shape...)
	}
	g.Output(logitsName, p.logits(p.hidden(p.observation(g))))
	return g.Encode(properties), nil
}
