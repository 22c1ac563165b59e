package dispatch

import (
	"cmp"
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/geo"
)

// totals is the driving of one leg or of many, and what it costs.
type totals struct{ duration, distance, cost float64 }

func (t *totals) add(u totals) {
	t.duration += u.duration
	t.distance += u.distance
	t.cost += u.cost
}

// leg returns the vehicle's driving between two locations, if there is a way through.
func (r *replay) leg(from, to geo.Location) (totals, bool) {
	leg := r.travel.measure(from, to)
	if math.IsInf(leg.duration+leg.distance+leg.cost, 1) {
		return totals{}, false
	}
	leg.duration /= cmp.Or(r.vehicle.SpeedFactor, 1)
	if r.travel.Costs == nil {
		leg.cost = leg.duration
	}
	if rates := r.vehicle.Rates; rates != nil {
		leg.cost = rates.PerSecond*leg.cost + rates.PerMetre*leg.distance
	} else if r.problem.Objective.Minimize == Distance {
		leg.cost = leg.distance
	}
	return leg, true
}

// measure returns the cells or the estimate for two locations of a valid problem.
func (t *Travel) measure(from, to geo.Location) totals {
	if t.hasMatrices() {
		i, _ := from.Index()
		j, _ := to.Index()
		leg := totals{duration: t.Durations[i][j]}
		if t.Distances != nil {
			leg.distance = t.Distances[i][j]
		}
		if t.Costs != nil {
			leg.cost = t.Costs[i][j]
		}
		return leg
	}
	length := geo.Distance(from, to)
	if from.Surface() == geo.Earth {
		metres := length * cmp.Or(t.DetourFactor, DefaultDetourFactor)
		metresPerSecond := cmp.Or(t.SpeedKMH, DefaultSpeedKMH) / 3.6
		return totals{duration: metres / metresPerSecond, distance: metres}
	}
	if t.Round {
		length = math.Floor(length + 0.5)
	}
	return totals{duration: length, distance: length}
}

// samePlace reports whether going from a to b is staying put.
func (t *Travel) samePlace(a, b geo.Location) bool {
	if a == (geo.Location{}) {
		return false
	}
	if t.hasMatrices() {
		i, _ := a.Index()
		j, _ := b.Index()
		return i == j
	}
	return a.Point() == b.Point()
}

func (t *Travel) hasHoles() bool {
	for _, row := range slices.Concat(t.Durations, t.Distances, t.Costs) {
		if slices.Contains(row, math.Inf(1)) {
			return true
		}
	}
	return false
}
