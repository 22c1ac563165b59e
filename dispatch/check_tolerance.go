package dispatch

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/tandem-dispatch/tandem/geo"
)

const (
	absoluteTolerance = 1e-6
	relativeTolerance = 1e-9
)

// tolerance forgives the floating-point error in a time or a distance.
type tolerance struct{ absolute float64 }

func (t tolerance) at(size float64) float64 { return t.absolute + relativeTolerance*math.Abs(size) }

// exceeds reports whether x is over a limit by more than floating-point error.
func (t tolerance) exceeds(x, limit float64) bool { return x > limit+t.at(x) }

// toleranceFor shrinks the absolute part on a plane less than 1 across, where it
// could otherwise forgive whole legs.
func toleranceFor(p *Problem) tolerance {
	var box orb.Bound
	first := true
	for _, l := range p.locations() {
		if _, indexed := l.Index(); indexed || l.Surface() != geo.Plane {
			return tolerance{absoluteTolerance}
		}
		if first {
			box, first = l.Point().Bound(), false
		}
		box = box.Extend(l.Point())
	}
	if across := max(box.Right()-box.Left(), box.Top()-box.Bottom()); across > 0 && across < 1 {
		return tolerance{absoluteTolerance * across}
	}
	return tolerance{absoluteTolerance}
}

// blur is how far a reported time may be from the moment that it stands for.
func (c *checker) blur(t Time) float64 {
	const floatRounding, dateRounding = 0x1p-51, 0.0005
	blur := c.tolerance.at(t.Sub(c.origin)) + floatRounding*math.Abs(t.seconds)
	if t.dated {
		blur += dateRounding
	}
	return blur
}

// near is false for NaN, which a plan built in Go may hold anywhere.
func near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance }
