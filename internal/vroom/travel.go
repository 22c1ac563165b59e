package vroom

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// translateTravel gives the problem the profiles that its vehicles use, and
// reports whether any of them needs coordinates.
func (r *Request) translateTravel() (mapped bool, err error) {
	mapped = r.Problem.Options.Geometry
	r.showDistances = mapped || slices.ContainsFunc(r.vehicles, func(v *vehicle) bool { return v.costs.perKM != 0 })
	for _, m := range r.matrices {
		r.showDistances = r.showDistances || m.distances != nil
	}

	unmapped, farthest := r.unmapped(), r.farthest()
	r.Problem.Travel.Profiles = map[string]dispatch.Travel{}
	for _, v := range r.vehicles {
		m, given := r.matrices[v.rules.Profile]
		lacksDistances := given && m.distances == nil && (r.showDistances || v.rules.MaxDistance != nil)
		switch {
		case !given && unmapped != nil:
			return false, invalid(v.path+".profile", "%q has no matrices, and %s has no coordinates", v.rules.Profile, unmapped.path)
		case lacksDistances && unmapped != nil:
			return false, invalid(m.path, "has no distances, which this request needs, and %s has no coordinates", unmapped.path)
		case given && *farthest.index >= len(m.durations):
			return false, invalid(farthest.path+"_index", "must be a row of %s, 0 to %d, not %d", m.path, len(m.durations)-1, *farthest.index)
		case m.costs != nil && v.costs.perHour != secondsPerHour:
			return false, invalid(v.path+".costs.per_hour", "cannot be used with %s.costs", m.path)
		case m.costs != nil && v.costs.perKM != 0:
			r.warn(v.path+".costs.per_km", "has no effect, as in VROOM: %s.costs gives the cost of each leg", m.path)
		}
		mapped = mapped || !given || lacksDistances
		r.Wants.Distances = r.Wants.Distances || lacksDistances
		r.Problem.Travel.Profiles[v.rules.Profile] = dispatch.Travel{Durations: m.durations, Distances: m.distances, Costs: m.costs}
	}
	r.dropUnusedMatrices()
	return mapped, nil
}

// dropUnusedMatrices warns, as a misspelt profile would lose its matrices unseen.
func (r *Request) dropUnusedMatrices() {
	unused := 0
	for _, name := range slices.Sorted(maps.Keys(r.matrices)) {
		if _, used := r.Problem.Travel.Profiles[name]; !used {
			r.warn(r.matrices[name].path, "is not used: no vehicle has the profile %q", name)
			unused++
		}
	}
	for p := range r.places() {
		p.indexUnused = unused == len(r.matrices)
	}
}

// farthest returns the place with the highest index, if places have one.
func (r *Request) farthest() (found *place) {
	for p := range r.places() {
		if p.index != nil && (found == nil || *p.index > *found.index) {
			found = p
		}
	}
	return found
}

// leg is the driving between two places, or the sum of several.
type leg struct {
	duration       ticks
	distance, cost float64
}

func (l leg) plus(m leg) leg {
	return leg{l.duration + m.duration, l.distance + m.distance, l.cost + m.cost}
}

// measure returns a leg for a vehicle of the given pace. Its duration is rounded
// down, so that a route which the router found on time stays so.
func measure(travel *dispatch.Travel, pace ticks, from, to geo.Location) leg {
	var l leg
	var seconds float64
	if travel.Durations == nil {
		l.distance = geo.Distance(from, to) * cmp.Or(travel.DetourFactor, dispatch.DefaultDetourFactor)
		seconds = l.distance / metresPerKM / cmp.Or(travel.SpeedKMH, dispatch.DefaultSpeedKMH) * secondsPerHour
	} else {
		seconds = cell(travel.Durations, from, to)
		l.distance, l.cost = cell(travel.Distances, from, to), cell(travel.Costs, from, to)
	}
	l.duration = ticks(floor(seconds * float64(pace)))
	return l
}

func cell(m geo.Matrix, from, to geo.Location) float64 {
	if m == nil {
		return 0
	}
	i, _ := from.Index()
	j, _ := to.Index()
	return m[i][j]
}

func samePlace(travel *dispatch.Travel, a, b geo.Location) bool {
	if travel.Durations == nil {
		return a.Point() == b.Point()
	}
	i, _ := a.Index()
	j, _ := b.Index()
	return i == j
}
