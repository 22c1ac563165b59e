package dispatch

import "github.com/tandem-dispatch/tandem/geo"

var coordinateNames = [...]string{geo.Earth: "lat and lon", geo.Plane: "x and y"}

// coverage is what the vehicles' travels ask of every location.
type coverage struct {
	// indexed is the travel in use with the smallest matrices, of that many rows, and
	// estimated one in use without any. Either may be nil.
	indexed, estimated *path
	rows               int
	// matrices is whether any travel has them, in use or not.
	matrices bool
}

func (v *validator) surveyTravel() {
	used := map[string]bool{"": len(v.problem.Vehicles) == 0}
	for i := range v.problem.Vehicles {
		used[v.problem.Vehicles[i].Profile] = true
	}
	c := &v.coverage
	for profile, t := range v.problem.travels() {
		c.matrices = c.matrices || t.hasMatrices()
		switch {
		case !used[profile]:
		case !t.hasMatrices():
			c.estimated = travelPath(profile)
		case c.indexed == nil || len(t.Durations) < c.rows:
			c.indexed, c.rows = travelPath(profile), len(t.Durations)
		}
	}
}

func (v *validator) location(at *path, l geo.Location) {
	index, indexed := l.Index()
	switch c := &v.coverage; {
	case l == geo.Location{}:
		v.addf(at, "is missing; give lat and lon, x and y, or an index")
	case indexed && !c.matrices:
		v.addf(at.key("index"), "needs the matrix travel.durations")
	case l.Surface() == geo.NoSurface && c.estimated != nil:
		v.addf(at, "needs coordinates, as %v has no matrices", c.estimated)
	case !indexed && c.indexed != nil:
		v.addf(at, "needs an index, as %v has matrices", c.indexed)
	case c.rows > 0 && (index < 0 || index >= c.rows):
		v.addf(at.key("index"), "must be a row of %v.durations, 0 to %d, not %d", c.indexed, c.rows-1, index)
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
