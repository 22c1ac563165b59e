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

var coordinateNames = [...]string{geo.Earth: "lat and lon", geo.Plane: "x and y"}

func (t *Travel) hasMatrices() bool { return t.Durations != nil || t.Distances != nil }

func (v *validator) location(at *path, l geo.Location) {
	travel := &v.problem.Travel
	index, indexed := l.Index()
	switch size := len(travel.Durations); {
	case l == geo.Location{}:
		v.addf(at, "is missing; give lat and lon, x and y, or an index")
	case indexed && !travel.hasMatrices():
		v.addf(at.key("index"), "needs the matrix travel.durations")
	case !indexed && travel.hasMatrices():
		v.addf(at, "needs an index, as travel has matrices")
	case indexed && size > 0 && (index < 0 || index >= size):
		v.addf(at.key("index"), "must be a row of travel.durations, 0 to %d, not %d", size-1, index)
	}
	v.coordinates(at, l)
}

func (v *validator) coordinates(at *path, l geo.Location) {
	switch point := l.Point(); l.Surface() {
	case geo.NoSurface:
		return
	case geo.Earth:
		v.between(at.key("lat"), point.Lat(), -90, 90)
		v.between(at.key("lon"), point.Lon(), -180, 180)
	case geo.Plane:
		v.between(at.key("x"), point.X(), -maxMagnitude, maxMagnitude)
		v.between(at.key("y"), point.Y(), -maxMagnitude, maxMagnitude)
	}
	if v.surface == geo.NoSurface {
		v.surface, v.surfacePath = l.Surface(), at.String()
	}
	if l.Surface() != v.surface {
		v.addf(at, "has %s, but %s has %s; locations must all be of one kind",
			coordinateNames[l.Surface()], v.surfacePath, coordinateNames[v.surface])
	}
}

// travel must follow the locations, which tell it the surface.
func (v *validator) travel() {
	at, t := top("travel"), &v.problem.Travel
	v.setting(at.key("speed_kmh"), t.SpeedKMH, minSpeedKMH, maxSpeedKMH)
	v.setting(at.key("detour_factor"), t.DetourFactor, minDetourFactor, maxDetourFactor)
	v.onlyOn(geo.Earth, at.key("speed_kmh"), t.SpeedKMH != 0)
	v.onlyOn(geo.Earth, at.key("detour_factor"), t.DetourFactor != 0)
	v.onlyOn(geo.Plane, at.key("round"), t.Round)

	v.matrix(at.key("durations"), t.Durations)
	v.matrix(at.key("distances"), t.Distances)
	switch {
	case t.Distances == nil:
	case t.Durations == nil:
		v.addf(at.key("durations"), "is missing; travel.distances needs it")
	case len(t.Distances) != len(t.Durations):
		v.addf(at.key("distances"), "has %d rows, but travel.durations has %d", len(t.Distances), len(t.Durations))
	}
}

// onlyOn refuses a setting that is given where it would have no effect.
func (v *validator) onlyOn(surface geo.Surface, at *path, given bool) {
	switch {
	case !given:
	case v.problem.Travel.hasMatrices():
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
