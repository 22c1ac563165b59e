package operator

import (
	"math"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// squeezeStrength is the mean number of rides that a step removes.
const squeezeStrength = 8

// Squeezer fits unassigned rides into a fleet of limited size, whatever that costs.
// It is the strings operator under another rule of acceptance, also from SISR: it
// counts how long each ride has been out, and trades those for rides that were not.
type Squeezer struct {
	*Workspace
	absences []int64
	vehicles int
}

// NewSqueezer returns a squeezer that may use every vehicle.
func NewSqueezer(w *Workspace) *Squeezer {
	net := w.Fleet.Net
	return &Squeezer{Workspace: w, absences: make([]int64, net.Rides), vehicles: len(net.Vehicles)}
}

// DropRoute unassigns the rides of the route that looks easiest to do without, and
// holds the fleet at its new size. It reports false if every route is needed.
func (s *Squeezer) DropRoute() bool {
	f := s.Fleet
	var easiest int32
	least := int64(math.MaxInt64)
	for _, v := range f.Used() {
		var weight int64
		for _, stop := range f.Route(v).Stops() {
			weight += 1 + s.absences[tour.RideOf(stop)]
		}
		if weight < least && !f.Net.Vehicles[v].Needed {
			easiest, least = v, weight
		}
	}
	if least == math.MaxInt64 {
		return false
	}
	f.Set(easiest, nil)
	f.Commit()
	s.vehicles = len(f.Used())
	return true
}

// Missing returns how many rides are unassigned, not counting long shots.
func (s *Squeezer) Missing() (missing int) {
	for _, ride := range s.Fleet.Unassigned() {
		if !s.Fleet.Net.LongShot(ride) {
			missing++
		}
	}
	return missing
}

// Step ruins and recreates once, and commits or rolls back. It reports whether
// fewer rides are unassigned than before.
func (s *Squeezer) Step() bool {
	f := s.Fleet
	s.begin()
	var weight int64
	for _, ride := range f.Unassigned() {
		if !s.Fleet.Net.LongShot(ride) {
			s.take(ride)
			weight += s.absences[ride]
		}
	}
	before := len(s.rides)
	s.ruin(s.drawSeed(), squeezeStrength)
	f.Remove(s.rides)
	s.shuffle()

	left, leftWeight := 0, int64(0)
	acceptable := func() bool { return left < before || leftWeight < weight }
	for _, ride := range s.rides {
		reach := fleet.Reach{Limit: math.MaxInt64, Blink: true, Unused: len(f.Used()) < s.vehicles}
		if r, at := f.Cheapest(ride, reach); r != nil {
			f.Insert(ride, r, at)
		} else if !s.Fleet.Net.LongShot(ride) {
			if left, leftWeight = left+1, leftWeight+s.absences[ride]; !acceptable() {
				break
			}
		}
	}
	if acceptable() && f.Feasible() {
		f.Commit()
	} else {
		f.Rollback()
	}
	for _, ride := range f.Unassigned() {
		s.absences[ride]++
	}
	return s.Missing() < before
}
