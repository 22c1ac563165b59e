package dispatch

import (
	"cmp"
	"math"

	"github.com/paulmach/orb"

	"github.com/tandem-dispatch/tandem/geo"
)

// totals is the driving of one leg or of many.
type totals struct{ duration, distance float64 }

func (t *totals) add(u totals) {
	t.duration += u.duration
	t.distance += u.distance
}

// leg returns the driving between two locations of a valid problem.
func (t *Travel) leg(from, to geo.Location) totals {
	if t.hasMatrices() {
		i, _ := from.Index()
		j, _ := to.Index()
		leg := totals{duration: t.Durations[i][j]}
		if t.Distances != nil {
			leg.distance = t.Distances[i][j]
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

const (
	absoluteTolerance = 1e-6
	relativeTolerance = 1e-9
)

// tolerance forgives the floating-point error in a time or a distance.
type tolerance struct{ absolute float64 }

func (t tolerance) at(size float64) float64 { return t.absolute + relativeTolerance*math.Abs(size) }

// toleranceFor shrinks the absolute part on a plane less than 1 across, where it
// could otherwise forgive whole legs.
func toleranceFor(p *Problem) tolerance {
	first := p.Vehicles[0].Start
	if p.Travel.hasMatrices() || first.Surface() != geo.Plane {
		return tolerance{absoluteTolerance}
	}
	box := orb.Bound{Min: first.Point(), Max: first.Point()}
	for i := range p.Vehicles {
		box = box.Extend(p.Vehicles[i].Start.Point())
		if end := p.Vehicles[i].End; end != nil {
			box = box.Extend(end.Point())
		}
	}
	for _, r := range p.Rides {
		box = box.Extend(r.Pickup.Location.Point()).Extend(r.Dropoff.Location.Point())
	}
	if across := max(box.Right()-box.Left(), box.Top()-box.Bottom()); across > 0 && across < 1 {
		return tolerance{absoluteTolerance * across}
	}
	return tolerance{absoluteTolerance}
}
