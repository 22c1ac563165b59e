package capacitated

import (
	"math"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// observe describes the search to a policy. docs/search.md lists the features.
func (w *worker) observe(o *Observation) {
	o.Stops = w.observeStops(o.Stops[:0])
	w.observeHistory(&o.History)
	w.observeContext(&o.Context)
}

// observeStops appends the features of consecutive stops, from a random one onwards.
func (w *worker) observeStops(features []float32) []float32 {
	f, net := w.fleet, w.fleet.Net
	used := f.Used()
	if len(used) == 0 {
		return append(features, make([]float32, StopFeatures)...)
	}
	meanLeg := w.meanLeg()
	length := func(a, b int32) float32 { return squash(float64(net.Cost(a, b)) / meanLeg) }
	first := w.rng.IntN(len(used))
	for i := range used {
		r := f.Route(used[(first+i)%len(used)])
		last := r.Len() - 1
		for k := w.rng.IntN(max(last-MaxStops, 0) + 1); k < last; k++ {
			if len(features) == MaxStops*StopFeatures {
				return features
			}
			previous, stop, next := r.At(max(k-1, 0)), r.At(k), r.At(k+1)
			x, y := net.Metric.Sketch(net.Stops[stop].Place)
			previousX, previousY := net.Metric.Sketch(net.Stops[previous].Place)
			nextX, nextY := net.Metric.Sketch(net.Stops[next].Place)
			features = append(features,
				x, y, flag(k == 0), flag(k > 0 && tour.IsPickup(stop)), flag(k > 0 && !tour.IsPickup(stop)),
				previousX, previousY, nextX, nextY, length(previous, stop), length(stop, next), length(previous, next))
		}
	}
	return features
}

func (w *worker) observeHistory(features *[HistoryFeatures]float32) {
	p := &w.pilot
	features[0] = squash(p.history[0].fall)
	features[1] = squash(p.value - w.annealing.value(&w.leader().Score))
	features[2] = squash(float64(p.stalled) / 4)
	for i, past := range p.history {
		features[3+2*i], features[4+2*i] = float32(past.action), squash(past.fall)
	}
}

func (w *worker) observeContext(features *[ContextFeatures]float32) {
	f, net := w.fleet, w.fleet.Net
	rides, used := float64(net.Rides), float64(max(len(f.Used()), 1))
	*features = [ContextFeatures]float32{
		float32(w.annealing.elapsed(w.meter.progress)),
		float32(math.Log10(rides) - 1.5),
		float32(min(math.Log10(w.meter.expectedWork()/rides)-6, 3)),
		float32(math.Log10(max(float64(f.Served()), 1)/used) - 1),
		float32(net.Tightness),
		float32(net.Fullness),
		float32(used / float64(len(net.Vehicles))),
		float32(float64(len(f.Unassigned())) / rides),
		flag(f.Fewest()),
		flag(net.Metric.Tabular()),
	}
}

// squash keeps the sign and compresses the size.
func squash(x float64) float32 { return float32(math.Copysign(min(math.Log1p(math.Abs(x)), 5), x)) }

func flag(b bool) float32 {
	if b {
		return 1
	}
	return 0
}
