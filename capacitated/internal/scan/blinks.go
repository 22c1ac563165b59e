package scan

import "math/rand/v2"

// blinkPeriod is where reading wraps around, between lanes.
const blinkPeriod = 1 << 12

// Blinks is a pattern of gaps to overlook, which keeps greedy insertion from
// rebuilding the same route every time.
type Blinks struct{ masks []int32 }

// NewBlinks returns a pattern that closes a share of the gaps, for lanes of up to
// maxStops stops.
func NewBlinks(share float64, maxStops int, rng *rand.Rand) Blinks {
	masks := make([]int32, blinkPeriod+maxStops+padding)
	if share > 0 {
		for i := range masks {
			if rng.Float64() < share {
				masks[i] = -1
			}
		}
	}
	return Blinks{masks}
}
