// Package tour is one vehicle's route: its stops in flat arrays, its schedule, and
// the ways to price and make a change to it.
package tour

import (
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/metric"
	"github.com/tandem-dispatch/tandem/capacitated/internal/scan"
)

// Unlimited is the bound of a window or a capacity that has none. It is finite so
// that a leg with no way through, which takes infinite time, still exceeds it.
const Unlimited = 1e30

// Stop is somewhere that a route calls. Times count from the problem's origin.
type Stop struct {
	Place int32
	// Absent marks the stop that a one-ended ride does not make. It is at its mate's place.
	Absent bool
	// LongShot, on a pickup, marks a ride that fits no vehicle on its own.
	LongShot bool
	// Service starts between Early and Late.
	Early, Late, Service float64
	// Load is what comes aboard: negative at a drop-off.
	Load float64
	// RideLimit, on a pickup, is a bound on its ride's time aboard that the pricer enforces, or 0.
	RideLimit float64
}

// Vehicle is what a route belongs to. Its shift is the window of Start and End.
type Vehicle struct {
	Start, End Stop
	Capacity   float64
	// Metric is its index among the network's.
	Metric int32
	// Kind is the same for vehicles that can stand in for each other.
	Kind int32
	// FixedCost is the part of its surcharge that it costs to use at all.
	FixedCost int64
	// An Engaged vehicle is in use even with no stops, and a Needed one is the only
	// one for some ride.
	Engaged, Needed bool
}

// Network is a problem as the search sees it. Threads share it, and none changes it.
//
// Ride r has the stops 2r and 2r+1. Each vehicle's start and end follow the last ride's.
type Network struct {
	// Metric is the first vehicle's. [Network.For] gives the network with another's.
	Metric   *metric.Metric
	Stops    []Stop
	Vehicles []Vehicle
	Rides    int32
	// Constrained is false if no order of stops can break a rule but precedence.
	// Routes then keep no schedule.
	Constrained bool
	// Timed is false if no order of stops can be late, or take for ever.
	Timed bool
	// LimitsRides is set if some ride has a RideLimit.
	LimitsRides bool
	Traits
	// Worth and Tier are by ride, or nil if all rides matter alike. Tier 0 matters most.
	Worth []Worth
	Tier  []int32
	// NewPricer is nil if the network is the whole problem.
	NewPricer func() Pricer

	queries []scan.Ride
	views   []*Network // by metric
}

// NewNetwork returns the network of the rides' stops, in pairs, and the vehicles.
func NewNetwork(metrics []*metric.Metric, stops []Stop, vehicles []Vehicle, newPricer func() Pricer) *Network {
	n := &Network{Metric: metrics[0], Stops: stops, Vehicles: vehicles, Rides: int32(len(stops) / 2), NewPricer: newPricer}
	n.Timed = slices.ContainsFunc(metrics, func(m *metric.Metric) bool { return m.Holes })
	total := 0.0
	for _, s := range stops {
		total += max(s.Load, 0)
		n.LimitsRides = n.LimitsRides || s.RideLimit > 0
	}
	for _, v := range vehicles {
		n.Stops = append(n.Stops, v.Start, v.End)
		n.Constrained = n.Constrained || v.Capacity < total
	}
	for _, s := range n.Stops {
		n.Timed = n.Timed || s.Late < Unlimited
	}
	n.Constrained = n.Constrained || n.Timed || newPricer != nil
	n.measureTraits()
	n.views = make([]*Network, len(metrics))
	for i, m := range metrics {
		view := n
		if i > 0 {
			view = new(*n)
		}
		view.Metric, n.views[i] = m, view
		view.prepareQueries()
	}
	return n
}

// For returns the network as a vehicle drives it.
func (n *Network) For(vehicle int32) *Network { return n.views[n.Vehicles[vehicle].Metric] }

// Metrics returns how many metrics the vehicles have.
func (n *Network) Metrics() int { return len(n.views) }

// Single reports whether a ride makes only one stop.
func (n *Network) Single(ride int32) bool {
	return n.NewPricer != nil && (n.Stops[Pickup(ride)].Absent || n.Stops[Dropoff(ride)].Absent)
}

// LongShot reports whether a ride fits no vehicle on its own.
func (n *Network) LongShot(ride int32) bool { return n.Stops[Pickup(ride)].LongShot }

// Present returns the stop, or its mate if it is absent.
func (n *Network) Present(stop int32) int32 {
	if n.Stops[stop].Absent {
		return Mate(stop)
	}
	return stop
}

// Pickup returns the stop where a ride begins.
func Pickup(ride int32) int32 { return 2 * ride }

// Dropoff returns the stop where a ride ends.
func Dropoff(ride int32) int32 { return 2*ride + 1 }

// RideOf returns the ride of a pickup or a drop-off.
func RideOf(stop int32) int32 { return stop >> 1 }

// IsPickup tells a pickup from a drop-off.
func IsPickup(stop int32) bool { return stop&1 == 0 }

// Mate returns the other stop of the same ride.
func Mate(stop int32) int32 { return stop ^ 1 }

// Start returns the stop where a vehicle's route begins. The next stop is its end.
func (n *Network) Start(vehicle int32) int32 { return 2 * (n.Rides + vehicle) }

// Cost returns the cost of driving from stop a to stop b.
func (n *Network) Cost(a, b int32) int32 {
	if n.idle(a, b) {
		return 0
	}
	return n.Metric.Cost(n.Stops[a].Place, n.Stops[b].Place)
}

// Time returns the seconds of driving from stop a to stop b.
func (n *Network) Time(a, b int32) float64 {
	if n.idle(a, b) {
		return 0
	}
	return n.Metric.Time(n.Stops[a].Place, n.Stops[b].Place)
}

// idle reports whether a leg joins a start to an end. An unused vehicle stays put.
func (n *Network) idle(a, b int32) bool {
	return min(a, b) >= 2*n.Rides && !n.Vehicles[a/2-n.Rides].Engaged
}

// departure returns when service ends for a vehicle that arrives then.
func (s *Stop) departure(arrival float64) float64 { return max(arrival, s.Early) + s.Service }
