// Package testnet makes random networks for tests, and judges routes on them the slow way.
package testnet

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/tandem-dispatch/tandem/capacitated/internal/metric"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// Kind is a sort of network.
type Kind struct {
	Name string
	// Table makes legs asymmetric; Wild also breaks the triangle inequality and leaves holes.
	Table, Wild       bool
	Windows, Capacity bool
}

// Kinds covers every path through the search.
var Kinds = []Kind{
	{Name: "plane"},
	{Name: "plane with capacity", Capacity: true},
	{Name: "plane with windows", Windows: true, Capacity: true},
	{Name: "asymmetric", Table: true},
	{Name: "asymmetric with windows", Table: true, Windows: true, Capacity: true},
	{Name: "wild", Table: true, Wild: true, Windows: true, Capacity: true},
}

// New returns a random network. Every other vehicle has an open end.
func (k Kind) New(rng *rand.Rand, rides, vehicles int) *tour.Network {
	m := k.metric(rng, 2*rides+vehicles)
	horizon := 150 * float64(1+rides/vehicles)
	var stops []tour.Stop
	for ride := range int32(rides) {
		load, early := float64(1+rng.IntN(3)), rng.Float64()*horizon/2
		for i, load := range []float64{load, -load} {
			s := tour.Stop{Place: 2*ride + int32(i), Late: tour.Unlimited, Load: load}
			if k.Windows {
				s.Early, s.Late, s.Service = early, early+float64(i+1)*(100+rng.Float64()*horizon/2), rng.Float64()*10
			}
			stops = append(stops, s)
		}
	}
	fleet := make([]tour.Vehicle, vehicles)
	for v := range fleet {
		depot := tour.Stop{Place: int32(2*rides + v), Late: tour.Unlimited}
		fleet[v] = tour.Vehicle{Start: depot, End: depot, Capacity: tour.Unlimited, Kind: int32(v)}
		if v%2 == 1 {
			fleet[v].End.Place = m.Anywhere()
		}
		if k.Capacity {
			fleet[v].Capacity = float64(4 + rng.IntN(4))
		}
		if k.Windows {
			fleet[v].End.Late = 2 * horizon
		}
	}
	return tour.NewNetwork([]*metric.Metric{m}, stops, fleet, nil)
}

func (k Kind) metric(rng *rand.Rand, places int) *metric.Metric {
	points := make([]orb.Point, places)
	for i := range points {
		points[i] = orb.Point{100 * rng.Float64(), 100 * rng.Float64()}
	}
	if !k.Table {
		metrics, _ := metric.New([]metric.Source{{Places: places, Points: points, UnitTime: 1, UnitCost: 1, Leg: func(a, b int32) (float64, float64) {
			length := planar.Distance(points[a], points[b])
			return length, length
		}}}, 0)
		return metrics[0]
	}
	legs := make([]float64, places*places)
	for i := range legs {
		a, b := points[i/places], points[i%places]
		legs[i] = math.Hypot(a.X()-b.X(), a.Y()-b.Y()) + max(b.Y()-a.Y(), 0) // uphill is slower
		if k.Wild {
			if legs[i] *= 2 * rng.Float64(); rng.IntN(10) == 0 {
				legs[i] = math.Inf(1)
			}
		}
	}
	return Table(places, func(a, b int) float64 { return legs[a*places+b] })
}

// Table returns the metric in which each leg costs the time that it takes.
func Table(places int, time func(from, to int) float64) *metric.Metric {
	metrics, _ := metric.New([]metric.Source{{Places: places, Leg: func(a, b int32) (float64, float64) {
		return time(int(a), int(b)), time(int(a), int(b))
	}}}, 0)
	return metrics[0]
}

// Judge returns the cost of a vehicle's stops, and whether they keep every rule.
func Judge(net *tour.Network, vehicle int32, stops []int32) (cost int64, ok bool) {
	if len(stops) == 0 {
		return 0, true
	}
	ok = true
	for i, stop := range stops {
		mate := slices.Index(stops, tour.Mate(stop))
		ok = ok && mate >= 0 && i < mate == tour.IsPickup(stop)
	}
	v := net.Vehicles[vehicle]
	here, clock, load := v.Start.Place, v.Start.Early, 0.0
	visit := func(s tour.Stop) {
		cost += int64(net.Metric.Cost(here, s.Place))
		clock = max(clock+net.Metric.Time(here, s.Place), s.Early)
		load += s.Load
		ok = ok && clock <= s.Late && load <= v.Capacity
		here, clock = s.Place, clock+s.Service
	}
	for _, stop := range stops {
		visit(net.Stops[stop])
	}
	visit(v.End)
	return cost, ok
}
