package vroom

import (
	"math"

	"github.com/tandem-dispatch/tandem/dispatch"
)

type costs struct{ fixed, perHour, perTaskHour, perKM float64 }

func readCosts(v value) costs {
	o := v.object()
	c := costs{
		fixed:       o.get("fixed").number(),
		perHour:     secondsPerHour,
		perTaskHour: o.get("per_task_hour").number(),
		perKM:       o.get("per_km").number(),
	}
	if rate := o.get("per_hour"); rate.given() {
		c.perHour = rate.number()
	}
	o.close()
	return c
}

// pace is how long the vehicle takes for one second of its profile's durations.
func (v *vehicle) pace() ticks { return ticks(math.Round(1 / v.speedFactor * ticksPerSecond)) }

// hourlyRate is the cost of an hour of the vehicle's driving. Without windows,
// VROOM prices driving by the speed factor as given, though it times it by the pace.
func (r *Request) hourlyRate(v *vehicle) float64 {
	if r.timed {
		return v.costs.perHour
	}
	return math.Round(1/v.speedFactor*ticksPerSecond*v.costs.perHour) / float64(v.pace())
}

// rates returns nil where the cost is the driving time, as it is in a problem by default.
func (r *Request) rates(v *vehicle) *dispatch.Rates {
	rates := dispatch.Rates{PerSecond: 1, PerServiceSecond: v.costs.perTaskHour / secondsPerHour}
	if r.matrices[v.rules.Profile].costs == nil {
		rates.PerSecond, rates.PerMetre = r.hourlyRate(v)/secondsPerHour, v.costs.perKM/metresPerKM
	}
	if rates == (dispatch.Rates{PerSecond: 1}) {
		return nil
	}
	return &rates
}

// cost returns a route's cost as a whole number, rounded part by part as VROOM does.
func (r *Request) cost(v *vehicle, driven leg, t totals) float64 {
	distanceCost := math.Round(driven.distance) * v.costs.perKM / metresPerKM
	var driving float64
	switch {
	case r.matrices[v.rules.Profile].costs != nil:
		driving = driven.cost
	case r.timed || r.PlanMode:
		driving = math.Round(float64(t.Duration)*v.costs.perHour/secondsPerHour + distanceCost)
	default:
		driving = floor(float64(driven.duration)/ticksPerSecond*r.hourlyRate(v)/secondsPerHour + distanceCost)
	}
	return v.costs.fixed + driving + floor(float64(t.Setup+t.Service)*v.costs.perTaskHour/secondsPerHour)
}

// floor forgives the floating-point error in a number that should be whole.
func floor(x float64) float64 { return math.Floor(x + 1e-7) }
