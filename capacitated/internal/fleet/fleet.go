// Package fleet is a plan under search: every vehicle's route and the rides left
// out. Changes are tentative until they are committed or rolled back.
package fleet

import (
	"math/rand/v2"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// Fleet is one thread's plan. Once its routes have grown to size, nothing allocates.
type Fleet struct {
	Net *tour.Network
	// Work counts effort in about nanoseconds. Unlike a clock, it repeats exactly.
	Work int64

	fewest    bool
	routes    []*tour.Route
	vehicleOf []int32 // by ride
	out       set     // the unassigned rides
	used      set     // the vehicles in use
	score     Score
	dues      []int64 // by ride

	committed []*tour.Route  // each route as of the last commit
	changed   set            // the vehicles whose routes may differ from that
	moves     []reassignment // how to undo the changes to vehicleOf, in order
	unsaved   set            // the vehicles changed since the last Save

	ceded      []bool // by vehicle
	cededRides int

	pool *pool   // nil unless routes are being collected
	idle []int64 // by vehicle: its cost with no stops

	roster
	inserter
	gone    []bool
	scratch [2][]int32
}

// In place of a vehicle, a ride has none if it is unassigned, or is elsewhere if it was ceded.
const (
	none      = -1
	elsewhere = -2
)

// New returns a fleet with every ride unassigned. If fewest is set, the number of
// vehicles used counts in its score.
func New(net *tour.Network, fewest bool, rng *rand.Rand) *Fleet {
	rides, vehicles := int(net.Rides), len(net.Vehicles)
	f := &Fleet{
		Net: net, fewest: fewest, vehicleOf: make([]int32, rides), gone: make([]bool, rides), dues: make([]int64, rides),
		out: newSet(rides), used: newSet(vehicles), changed: newSet(vehicles), unsaved: newSet(vehicles),
		roster: newRoster(net.Vehicles), inserter: newInserter(net, rng), ceded: make([]bool, vehicles),
		moves:   make([]reassignment, 0, 4*rides),
		scratch: [2][]int32{make([]int32, 0, 2*rides), make([]int32, 0, 2*rides)},
	}
	room := min(2*rides, 16+8*rides/vehicles)
	var pricer tour.Pricer
	if net.NewPricer != nil {
		pricer = net.NewPricer()
	}
	for v := range int32(vehicles) {
		f.routes = append(f.routes, tour.NewRoute(net, v, room, pricer))
		f.committed = append(f.committed, tour.NewRoute(net, v, room, pricer))
		f.after(f.routes[v])
		f.memo.revise(v)
		f.idle = append(f.idle, f.routes[v].Cost())
	}
	f.score.Weighed = net.Worth != nil
	for ride := range net.Rides {
		f.place(ride, none)
	}
	return f
}

// Score returns the score of the plan as it stands, committed or not. It changes with the plan.
func (f *Fleet) Score() *Score { return &f.score }

// Credit changes s as if an unassigned ride were served for nothing, or with a sign
// of -1 takes that back.
func (f *Fleet) Credit(s *Score, ride, sign int32) {
	s.Unassigned -= sign
	s.Dues -= int64(sign) * f.dues[ride]
	switch {
	case !s.Weighed:
	case sign > 0:
		s.Loss.Subtract(&f.Net.Worth[ride])
	default:
		s.Loss.Add(&f.Net.Worth[ride])
	}
}

// Aim returns the score if every ride were served for nothing, but for the long shots.
func (f *Fleet) Aim() Score {
	aim := f.score
	for _, ride := range f.out.items {
		if !f.Net.LongShot(ride) {
			f.Credit(&aim, ride, 1)
		}
	}
	return aim
}

// Fewest reports whether the number of vehicles counts in the score.
func (f *Fleet) Fewest() bool { return f.fewest }

// Route returns a vehicle's route, to read. Changes go through the fleet.
func (f *Fleet) Route(vehicle int32) *tour.Route { return f.routes[vehicle] }

// RouteOf returns the route that serves a ride, or nil.
func (f *Fleet) RouteOf(ride int32) *tour.Route {
	if v := f.vehicleOf[ride]; v >= 0 {
		return f.routes[v]
	}
	return nil
}

// Used returns the vehicles in use, until the plan next changes.
func (f *Fleet) Used() []int32 { return f.used.items }

// Unassigned returns the rides that no route serves, until the plan next changes.
func (f *Fleet) Unassigned() []int32 { return f.out.items }

// Served returns the number of rides on routes.
func (f *Fleet) Served() int { return int(f.Net.Rides) - len(f.out.items) - f.cededRides }

// Set replaces a vehicle's stops. They must be unassigned or its own.
func (f *Fleet) Set(vehicle int32, stops []int32) {
	r := f.routes[vehicle]
	f.assignAll(r, none)
	f.Reorder(vehicle, stops)
	f.assignAll(r, vehicle)
}

// Reorder puts a vehicle's own stops in another order.
func (f *Fleet) Reorder(vehicle int32, stops []int32) {
	r := f.routes[vehicle]
	f.before(r)
	r.Set(stops)
	f.Work += workPerLeg * int64(len(stops))
	f.countPricing(r)
	f.after(r)
}

// Remove takes rides off their routes. It passes over those that are on none.
func (f *Fleet) Remove(rides []int32) {
	for _, ride := range rides {
		f.gone[ride] = true
	}
	for i, ride := range rides {
		if r := f.RouteOf(ride); r != nil {
			f.before(r)
			r.Remove(f.gone)
			f.countPricing(r)
			f.after(r)
			for _, other := range rides[i:] {
				if f.vehicleOf[other] == r.Vehicle() {
					f.assign(other, none)
				}
			}
		}
	}
	for _, ride := range rides {
		f.gone[ride] = false
	}
}

// Insert puts an unassigned ride on a route.
func (f *Fleet) Insert(ride int32, r *tour.Route, at tour.Insertion) {
	f.before(r)
	r.Insert(ride, at)
	f.after(r)
	f.assign(ride, r.Vehicle())
}

// before and after keep the totals right around a change to a route.
func (f *Fleet) before(r *tour.Route) {
	f.changed.add(r.Vehicle())
	f.memo.touch(r.Vehicle())
	f.score.Cost -= r.Cost()
}

func (f *Fleet) after(r *tour.Route) {
	f.score.Cost += r.Cost()
	f.Work += workPerChange + f.workPerStop*int64(r.Len())/4
	f.recount(r)
}

// recount keeps the set of used vehicles right.
func (f *Fleet) recount(r *tour.Route) {
	if used := r.Used() && !f.ceded[r.Vehicle()]; used != f.used.has(r.Vehicle()) {
		f.used.put(r.Vehicle(), used)
		if f.stale = true; f.fewest {
			f.score.Vehicles = int32(len(f.used.items))
		}
	}
}

// assign records a ride's vehicle, so that Rollback can undo it.
func (f *Fleet) assign(ride, vehicle int32) {
	if from := f.vehicleOf[ride]; from != vehicle {
		f.moves = append(f.moves, reassignment{ride, from})
		f.place(ride, vehicle)
	}
}

func (f *Fleet) place(ride, vehicle int32) {
	f.vehicleOf[ride] = vehicle
	if out := vehicle == none; out != f.out.has(ride) {
		sign := int32(1)
		if f.out.put(ride, out); out {
			sign = -1
		}
		f.Credit(&f.score, ride, sign)
	}
}

func (f *Fleet) assignAll(r *tour.Route, vehicle int32) {
	for _, stop := range r.Stops() {
		f.assign(tour.RideOf(stop), vehicle)
	}
}
