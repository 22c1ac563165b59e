package roadmap

import (
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

func TestAReserveGrowsWithTheProblemUpToAShareOfItsLimit(t *testing.T) {
	reserve := Reserve{Fixed: time.Millisecond, PerRide: 10 * time.Microsecond, PerCell: time.Microsecond}
	square := make(geo.Matrix, 100)
	p := &dispatch.Problem{
		Rides:  make([]dispatch.Ride, 250),
		Travel: dispatch.Travel{Profiles: map[string]dispatch.Travel{"bike": {Durations: square, Distances: square}}},
	}
	for limitMS, want := range map[float64]time.Duration{0: 23, 1000: 23, 40: 10, 1: 0} {
		if p.Options.TimeLimitMS = limitMS; reserve.of(p) != want*time.Millisecond {
			t.Errorf("with a limit of %v ms: got %v, want %d ms", limitMS, reserve.of(p), want)
		}
	}
}
