package fleet

import "math"

// Bar is what a changed plan must pass under to be kept.
type Bar struct {
	// Best is the best score so far. A plan that outranks it always passes. One with
	// more vehicles passes only so.
	Best Score
	// Height bounds the cost, plus Fine for each unassigned ride.
	Height, Fine int64
}

// NoBar lets every plan pass.
var NoBar = Bar{Best: Score{Unassigned: math.MaxInt32}}

// Headroom returns how much more a plan could cost and still pass. It is positive
// if the plan passes.
func (b Bar) Headroom(s Score) int64 {
	switch {
	case s.Outranks(b.Best):
		return math.MaxInt64 / 2
	case s.Vehicles > b.Best.Vehicles:
		return math.MinInt64 / 2
	}
	return b.Height - s.Cost - b.Fine*int64(s.Unassigned)
}
