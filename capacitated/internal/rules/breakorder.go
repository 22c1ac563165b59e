package rules

import (
	"cmp"
	"slices"
)

// maxBreakOrders is enough for every order of three breaks.
const maxBreakOrders = 6

// orderBreaks finds the orders in which the breaks fit the shift. Breaks whose windows
// are apart, as most are, have only one.
func (v *vehicle) orderBreaks(rests []rest) {
	if len(rests) == 0 {
		return
	}
	slices.SortStableFunc(rests, func(a, b rest) int { return cmp.Compare(a.windows.closes(), b.windows.closes()) })
	steps := 1000 + len(rests)
	var extend func(order, left []rest, clock float64)
	extend = func(order, left []rest, clock float64) {
		if len(left) == 0 && clock <= v.shift.to*tolerance {
			v.breaks = append(v.breaks, slices.Clone(order))
		}
		for i, b := range left {
			start, open := b.windows.earliest(clock, 0)
			if steps--; !open || steps < 0 || len(v.breaks) == maxBreakOrders {
				return
			}
			extend(append(order, b), slices.Delete(slices.Clone(left), i, i+1), start+b.duration)
		}
	}
	if extend(nil, rests, v.shift.from); v.breaks == nil {
		v.breaks, v.restless = [][]rest{rests}, true
	}
}

// Restless reports whether a vehicle's breaks do not fit its shift even on their own.
func (b *Book) Restless(vehicle int32) bool { return b.vehicles[vehicle].restless }
