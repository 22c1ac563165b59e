package capacitated

import (
	"fmt"
	"slices"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// candidates sums up the vehicles that a ride's tie and skills allow.
type candidates struct {
	count int
	// capacity is the largest in each dimension.
	capacity []float64
	// onShift is set if the shift of one is not over.
	onShift bool
}

// eligible looks over the fleet once for all the rides that ask the same of it.
func (in *instance) eligible(ride *dispatch.Ride) candidates {
	key := fmt.Sprintf("%q%q", ride.Vehicle, ride.Skills)
	p, known := in.eligibility[key]
	if known {
		return p
	}
	for i := range in.problem.Vehicles {
		v := &in.problem.Vehicles[i]
		if ride.Vehicle != "" && ride.Vehicle != v.ID ||
			slices.ContainsFunc(ride.Skills, func(skill string) bool { return !slices.Contains(v.Skills, skill) }) {
			continue
		}
		p.count++
		p.onShift = p.onShift || v.Shift == nil || v.Shift.To.Sub(in.origin) >= 0
		if len(p.capacity) == 0 {
			p.capacity = slices.Clone(v.Capacity)
		}
		for d, most := range v.Capacity {
			p.capacity[d] = max(p.capacity[d], most)
		}
	}
	if in.eligibility == nil {
		in.eligibility = map[string]candidates{}
	}
	in.eligibility[key] = p
	return p
}
