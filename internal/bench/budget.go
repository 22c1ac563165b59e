package bench

import (
	"fmt"
	"math"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// Budget is what one run may spend. A zero field is no limit.
type Budget struct {
	TimeLimit  time.Duration
	Iterations int64
	// ForPlot marks a budget that nobody asked for, which the table only sums up.
	ForPlot bool
}

// Ladder returns b after some smaller budgets, evenly spread on a log axis. A search
// anneals to its budget, so the early part of a long run says nothing of a short one.
func (b Budget) Ladder() []Budget {
	var ladder []Budget
	for _, share := range []float64{0.03, 0.1, 0.3} {
		rung := Budget{
			TimeLimit:  time.Duration(share * float64(b.TimeLimit)).Round(time.Microsecond),
			Iterations: int64(math.Round(share * float64(b.Iterations))),
			ForPlot:    true,
		}
		tooSmall := b.TimeLimit > 0 && rung.TimeLimit < time.Millisecond || b.Iterations > 0 && rung.Iterations < 1
		if !tooSmall && (len(ladder) == 0 || rung != ladder[len(ladder)-1]) {
			ladder = append(ladder, rung)
		}
	}
	return append(ladder, b)
}

func (b Budget) String() string {
	switch {
	case b.Iterations == 0:
		return b.TimeLimit.String()
	case b.TimeLimit == 0:
		return count(b.Iterations, "iteration")
	}
	return fmt.Sprintf("%s or %s", b.TimeLimit, count(b.Iterations, "iteration"))
}

// apply returns the problem with this budget, and leaves the original as it was.
func (b Budget) apply(problem *dispatch.Problem) *dispatch.Problem {
	p := *problem
	p.Options.TimeLimitMS, p.Options.Iterations = milliseconds(b.TimeLimit), b.Iterations
	return &p
}

func milliseconds(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }
