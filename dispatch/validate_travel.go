package dispatch

import (
	"math"

	"github.com/tandem-dispatch/tandem/geo"
)

// These bounds keep half the way round the Earth within maxMagnitude.
const (
	minSpeedKMH, maxSpeedKMH         = 1e-3, 1e6
	minDetourFactor, maxDetourFactor = 1e-3, 1e3
)

// travels must follow the locations, which tell it the surface.
func (v *validator) travels() {
	if _, unnamed := v.problem.Travel.Profiles[""]; unnamed {
		v.addf(top("travel").key("profiles"), "has a profile with an empty name")
	}
	// A vehicle with rates is priced by those, whatever the objective minimizes.
	byDistance := map[string]bool{}
	for i := range v.problem.Vehicles {
		if vehicle := &v.problem.Vehicles[i]; vehicle.Rates == nil && v.problem.Objective.Minimize == Distance {
			byDistance[vehicle.Profile] = true
		}
	}
	for profile, t := range v.problem.travels() {
		at := travelPath(profile)
		v.travel(at, &t)
		if profile != "" && len(t.Profiles) > 0 {
			v.addf(at.key("profiles"), "a profile has no profiles of its own")
		}
		if byDistance[profile] && t.lacksDistances() {
			v.addf(top("objective").key("minimize"), "is %q, but there is no %v.distances beside %[2]v.durations", Distance, at)
		}
		if byDistance[profile] && t.Costs != nil {
			v.addf(at.key("costs"), "would be ignored, as objective.minimize is %q", Distance)
		}
	}
}

func (v *validator) travel(at *path, t *Travel) {
	v.setting(at.key("speed_kmh"), t.SpeedKMH, minSpeedKMH, maxSpeedKMH)
	v.setting(at.key("detour_factor"), t.DetourFactor, minDetourFactor, maxDetourFactor)
	v.onlyOn(geo.Earth, t, at.key("speed_kmh"), t.SpeedKMH != 0)
	v.onlyOn(geo.Earth, t, at.key("detour_factor"), t.DetourFactor != 0)
	v.onlyOn(geo.Plane, t, at.key("round"), t.Round)

	v.matrix(at.key("durations"), t.Durations)
	v.besideDurations(at, t, "distances", t.Distances)
	v.besideDurations(at, t, "costs", t.Costs)
}

func (v *validator) besideDurations(at *path, t *Travel, name string, m geo.Matrix) {
	v.matrix(at.key(name), m)
	switch {
	case m == nil:
	case t.Durations == nil:
		v.addf(at.key("durations"), "is missing; %v needs it", at.key(name))
	case len(m) != len(t.Durations):
		v.addf(at.key(name), "has %d rows, but %v has %d", len(m), at.key("durations"), len(t.Durations))
	}
}

// onlyOn refuses a setting of t that is given where it would have no effect.
func (v *validator) onlyOn(surface geo.Surface, t *Travel, at *path, given bool) {
	switch {
	case !given:
	case t.hasMatrices():
		v.addf(at, "does not apply to matrices")
	case v.surface != surface && v.surface != geo.NoSurface:
		v.addf(at, "applies only to locations with %s", coordinateNames[surface])
	}
}

func (v *validator) matrix(at *path, m geo.Matrix) {
	if m != nil && len(m) == 0 {
		v.addf(at, "has no rows")
	}
	for i, row := range m {
		if len(row) != len(m) {
			v.addf(at.item(i), "has %d cells, but the matrix has %d rows and must be square", len(row), len(m))
		}
		for j, cell := range row {
			if (cell >= 0 && cell <= maxMagnitude) || math.IsInf(cell, 1) {
				continue
			}
			v.addf(at.item(i).item(j), "must be between 0 and %v, or null for no way through, not %v", maxMagnitude, cell)
		}
	}
}
