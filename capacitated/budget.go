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
	reserve        = 500 * time.Microsecond
	reservePerRide = 12 * time.Microsecond
)

// workBetweenLooks is how often a thread looks at the clock and the context.
const workBetweenLooks = 20_000

// budget is what a search may spend. A zero field is no limit.
type budget struct {
	deadline   time.Time
	iterations int64 // over all threads
	work       int64 // for each thread
}

func newBudget(in *instance, began time.Time, effort time.Duration) budget {
	p, rides := in.problem, time.Duration(len(in.problem.Rides))
	limit := time.Duration(min(p.Options.TimeLimitMS*float64(time.Millisecond), math.MaxInt64/2))
	if p.Options.TimeLimitMS == 0 && p.Options.Iterations == 0 && effort == 0 {
		if effort = time.Millisecond + effortPerRideSquared*rides*rides; in.Net.NewPricer != nil {
			effort *= pricedEffort
		}
		limit, effort = defaultTimeLimit, min(effort, maxDefaultEffort)
	}
	b := budget{iterations: p.Options.Iterations, work: int64(effort)}
	if limit > 0 || p.Options.TimeLimitMS > 0 {
		b.deadline = began.Add(limit - reserve - reservePerRide*rides)
	}
	return b
}

// meter tracks one thread's share of the budget.
type meter struct {
	// progress runs from 0 to 1.
	progress   float64
	iterations int64

	limit    budget
	began    time.Time
	clock    float64 // the share of the time that had passed at the last look
	nextLook int64
}

// meter starts the meter of one thread among several.
func (b budget) meter(thread, threads int) meter {
	m := meter{limit: b, began: time.Now()}
	if b.iterations > 0 {
		m.limit.iterations = b.iterations / int64(threads)
		if int64(thread) < b.iterations%int64(threads) {
			m.limit.iterations++
		}
		if m.limit.iterations == 0 {
			m.progress = 1
		}
	}
	return m
}

// update sets the progress, given the work done so far. It reports whether it has
// looked at the clock, which is as often as anything else needs refreshing.
func (m *meter) update(ctx context.Context, work int64) (looked bool) {
	if looked = work >= m.nextLook; looked {
		m.nextLook = work + workBetweenLooks
		if ctx.Err() != nil {
			m.progress = 1
		}
		if deadline := m.limit.deadline; !deadline.IsZero() {
			m.clock = float64(time.Since(m.began)+1) / float64(max(deadline.Sub(m.began), 1))
		}
	}
	progress := m.clock
	if m.limit.iterations > 0 || m.limit.work > 0 {
		// The clock steps in only once half the time is gone, so that a search which
		// fits its time limit with ease repeats exactly.
		progress = max(2*m.clock-1, share(m.iterations, m.limit.iterations), share(work, m.limit.work))
	}
	m.progress = min(max(m.progress, progress), 1)
	return looked
}

// expectedWork returns about how much work the whole budget is worth.
func (m *meter) expectedWork() float64 {
	const workPerIteration = 8000
	work := math.Inf(1)
	if !m.limit.deadline.IsZero() {
		work = float64(m.limit.deadline.Sub(m.began))
	}
	if m.limit.iterations > 0 { // whatever the clock says, so that the search repeats
		work = workPerIteration * float64(m.limit.iterations)
	}
	if m.limit.work > 0 {
		work = float64(m.limit.work)
	}
	return max(work, 1)
}

func share(spent, limit int64) float64 {
	if limit == 0 {
		return 0
	}
	return float64(spent) / float64(limit)
}
