package roadmap

import (
	"context"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/plugin"
)

// Reserve is the time that a caller needs to deliver a plan once the router has made it.
type Reserve struct {
	// PerCell is for each cell of the problem's matrices.
	Fixed, PerRide, PerCell time.Duration
	// Launch is for starting a process, which comes before any clock can be read.
	Launch time.Duration
}

// of returns whole milliseconds, with at most a quarter of a time limit for the launch and
// a quarter for the rest: a problem that needs more has no time for a search anyway.
func (r Reserve) of(p *dispatch.Problem) time.Duration {
	d := r.Fixed + r.PerRide*time.Duration(len(p.Rides)) + r.PerCell*time.Duration(cells(p.Travel))
	if limit := p.Options.TimeLimitMS; limit > 0 {
		quarter := time.Duration(limit / 4 * float64(time.Millisecond))
		d = min(d, quarter) + min(r.Launch, quarter)
	}
	return d.Truncate(time.Millisecond)
}

func cells(t dispatch.Travel) int {
	n := len(t.Durations) * (len(t.Durations) + len(t.Distances) + len(t.Costs))
	for _, profile := range t.Profiles {
		n += cells(profile)
	}
	return n
}

// Solve has a router plan [Survey.Problem] within the time limit that runs from began,
// less the reserve.
func (s *Survey) Solve(ctx context.Context, router plugin.Router, began time.Time, reserve Reserve) (*dispatch.Plan, error) {
	kept := reserve.of(s.Problem)
	plan, err := router.Solve(ctx, plugin.Request{Problem: s.Problem, Elapsed: s.Elapsed(began) + kept})
	if plan != nil { // the router counted the reserve as spent
		plan.Search.ElapsedMS = max(plan.Search.ElapsedMS-kept.Milliseconds(), 0)
	}
	return plan, err
}
