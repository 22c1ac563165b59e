package network

import (
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/training/internal/graph"
)

// shardSize is how many inputs one run of a graph takes: few enough to stay in a core's cache.
const shardSize = 16

// masked hides a padded stop from attention. Minus infinity would make NaN of a row
// that is all padding.
const masked = -1e9

// The tensors of a shard. The first four are also those of a model.
const (
	stopsName   = "stops"
	historyName = "history"
	contextName = "context"
	logitsName  = "logits"

	paddingName = "padding"
	shareName   = "share"
	leadName    = "lead"
	valueName   = "value"
)

// eachShard calls do for each shard of count inputs, on every core.
func eachShard(count int, do func(from, to int) error) error {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for from := 0; from < count; from += shardSize {
		group.Go(func() error { return do(from, min(from+shardSize, count)) })
	}
	return group.Wait()
}

// pack returns the tensors of one shard. Rows past the last input stay zero: with
// no slope, they add nothing to a gradient.
func (n *Network[T]) pack(inputs []Input) graph.Tensors[T] {
	const maxStops, stopValues = capacitated.MaxStops, capacitated.MaxStops * capacitated.StopFeatures
	rows := func(width int) []T { return make([]T, shardSize*width) }
	stops, history, context := rows(stopValues), rows(capacitated.HistoryFeatures), rows(capacitated.ContextFeatures)
	padding, share, lead := rows(maxStops), rows(maxStops), rows(1)

	for row, input := range inputs {
		convert(stops[row*stopValues:], input.Stops)
		convert(history[row*capacitated.HistoryFeatures:], input.History[:])
		convert(context[row*capacitated.ContextFeatures:], input.Context[:])
		lead[row] = T(input.Lead)
		count := len(input.Stops) / capacitated.StopFeatures
		for stop := range maxStops {
			if stop < count {
				share[row*maxStops+stop] = 1 / T(count)
			} else {
				padding[row*maxStops+stop] = masked
			}
		}
	}

	tensors := graph.Tensors[T]{
		stopsName: stops, historyName: history, contextName: context,
		paddingName: padding, shareName: share, leadName: lead,
		logitsName: rows(n.size.Actions), valueName: rows(1),
	}
	for _, p := range n.parameters {
		tensors[p.name] = n.Weights[p.from:p.to]
	}
	return tensors
}

func (n *Network[T]) readOutputs(tensors graph.Tensors[T], outputs []Output) {
	actions := n.size.Actions
	for row := range outputs {
		outputs[row] = Output{Logits: make([]float64, actions), Value: float64(tensors[valueName][row])}
		convert(outputs[row].Logits, tensors[logitsName][row*actions:][:actions])
	}
}

func (n *Network[T]) writeSlopes(tensors graph.Tensors[T], slopes []Output) {
	for row, slope := range slopes {
		convert(tensors[logitsName][row*n.size.Actions:], slope.Logits)
		tensors[valueName][row] = T(slope.Value)
	}
}

func convert[To, From graph.Float](to []To, from []From) {
	for i, x := range from {
		to[i] = To(x)
	}
}
