package fleet

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// The work that each step counts for: about its nanoseconds with the AVX2 kernel.
const (
	workPerChange      = 100
	workPerLeg         = 12
	workPerScan        = 100
	workPerLane        = 45
	workPerNote        = 3
	workPerLook        = 150
	workPerListed      = 100 // a large fleet does not fit the caches
	workPerPooledRoute = 150
	workPerPiece       = 18
	workPerPricedStop  = 60
)

// workPerStop returns the work of scanning four stops. A schedule costs about as much again.
func workPerStop(constrained bool) int64 {
	if constrained {
		return 14
	}
	return 5
}

// countPricing adds the work of putting a route to the pricer, if there is one.
func (f *Fleet) countPricing(r *tour.Route) {
	if f.Net.NewPricer != nil {
		f.Work += workPerPricedStop * int64(r.Len())
	}
}
