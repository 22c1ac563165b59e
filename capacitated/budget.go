package capacitated

import (
	"context"
	"math"
	"time"
)

// With no limit given, effort grows with the square of the rides, up to a ceiling
// that leaves the default time limit for slow machines only.
const (
	effortPerRideSquared = 100 * time.Microsecond
	// pricedEffort multiplies that where a judge prices every route.
	pricedEffort     = 6
	maxDefaultEffort = 5 * time.Second
	defaultTimeLimit = 10 * time.Second
)

// The search stops this long before the time limit, to write and check the plan.
const (
	reserve        = 200 * time.Microsecond
	reservePerRide = 6 * time.Microsecond
	reservePerCell = 2 * time.Nanosecond // of a matrix
)

// budget is what a search may spend. A zero field is no limit.
type budget struct {
	deadline   time.Time
	iterations int64 // over all threads
	work       int64 // for each thread
	cancel     <-chan struct{}
	// byClock is set if the time will plainly run out before the iterations or the work do.
	byClock bool
}

func newBudget(ctx context.Context, in *instance, began time.Time, effort time.Duration) budget {
	p, rides := in.problem, time.Duration(len(in.problem.Rides))
	limit := time.Duration(min(p.Options.TimeLimitMS*float64(time.Millisecond), math.MaxInt64/2))
	if p.Options.TimeLimitMS == 0 && p.Options.Iterations == 0 && effort == 0 {
		if effort = time.Millisecond + effortPerRideSquared*rides*rides; in.Net.NewPricer != nil {
			effort *= pricedEffort
		}
		limit, effort = defaultTimeLimit, min(effort, maxDefaultEffort)
	}
	b := budget{iterations: p.Options.Iterations, work: int64(effort), cancel: ctx.Done()}
	if limit > 0 || p.Options.TimeLimitMS > 0 {
		perThread := float64(b.iterations) / float64(max(p.Options.Threads, 1))
		b.byClock = b.work == 0 && (b.iterations == 0 || perThread*leastWorkPerIteration > float64(limit))
		b.deadline = began.Add(limit - reserve - reservePerRide*rides)
		if m := in.Net.Metric; m.Tabular() {
			b.deadline = b.deadline.Add(-reservePerCell * time.Duration(m.Places()*m.Places()))
		}
	}
	return b
}

// over reports whether the search has been cancelled, or its time is gone.
func (b *budget) over() bool {
	return b.cancelled() || !b.deadline.IsZero() && time.Now().After(b.deadline)
}

func (b *budget) cancelled() bool {
	select {
	case <-b.cancel:
		return true
	default:
		return false
	}
}
