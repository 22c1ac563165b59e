package fleet

import "math"

// Bar is what a changed plan must pass under to be kept. The zero Bar lets every plan pass.
type Bar struct {
	// Best is the best score so far. A plan that outranks it always passes. One with
	// more vehicles passes only so.
	Best *Score
	// Height bounds the cost, plus Fine for each ride that the plan is behind the best.
	Height, Fine int64
}

// NewBar returns the bar that lets a plan get worse than current by less than allowance.
func NewBar(best, current *Score, fine, allowance int64) Bar {
	b := Bar{Best: best, Fine: fine}
	b.Height = current.Cost + b.fines(current) + allowance
	return b
}

// Headroom returns how much more a plan could cost and still pass. It is positive
// if the plan passes.
func (b Bar) Headroom(s *Score) int64 {
	switch {
	case b.Best == nil || s.Outranks(b.Best):
		return math.MaxInt64 / 2
	case s.Vehicles > b.Best.Vehicles:
		return math.MinInt64 / 2
	}
	return b.Height - s.Cost - b.fines(s)
}

func (b Bar) fines(s *Score) int64 {
	if s.CompareRides(b.Best) <= 0 {
		return 0
	}
	return b.Fine*int64(max(s.Unassigned-b.Best.Unassigned, 1)) + s.Dues
}
