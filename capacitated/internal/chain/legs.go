package chain

import (
	"github.com/tandem-dispatch/tandem/capacitated/internal/metric"
	"github.com/tandem-dispatch/tandem/capacitated/internal/scan"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// legs gives a network's costs by stop, without the look-ups in between.
type legs struct {
	points []point // or nil, if costs come from the table
	table  *metric.Metric
	places []int32
}

type point struct{ x, y float32 }

func (p point) distance(q point) int32 { return scan.Distance(p.x, p.y, q.x, q.y) }

func newLegs(net *tour.Network, stops int) legs {
	m := net.Metric
	if m.Tabular() {
		places := make([]int32, stops)
		for stop := range places {
			places[stop] = net.Stops[stop].Place
		}
		return legs{table: m, places: places}
	}
	points := make([]point, stops)
	for stop := range points {
		place := net.Stops[stop].Place
		points[stop] = point{m.X[place], m.Y[place]}
	}
	return legs{points: points}
}

// leg returns the cost of driving from stop a to stop b.
func (l *legs) leg(a, b int32) int32 {
	if l.points == nil {
		return l.table.Cost(l.places[a], l.places[b])
	}
	return l.points[a].distance(l.points[b])
}
