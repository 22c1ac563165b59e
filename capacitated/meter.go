package capacitated

import (
	"math"
	"time"
)

// A call of strings takes about workPerIteration, and hardly ever less than the least.
const workPerIteration, leastWorkPerIteration = 8000, 2000

// workBetweenLooks is how often a thread looks at the clock and for a cancellation.
const workBetweenLooks = 20_000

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

// update sets the progress, given the work done so far.
func (m *meter) update(work int64) {
	if work >= m.nextLook {
		m.nextLook = work + workBetweenLooks
		if m.limit.cancelled() {
			m.progress = 1
		}
		if deadline := m.limit.deadline; !deadline.IsZero() {
			m.clock = float64(time.Since(m.began)+1) / float64(max(deadline.Sub(m.began), 1))
		}
	}
	clock := m.clock
	if !m.limit.byClock {
		// The clock steps in only once half the time is gone, so that a search which
		// fits its time limit with ease repeats exactly.
		clock = 2*clock - 1
	}
	m.progress = min(max(m.progress, clock, share(m.iterations, m.limit.iterations), share(work, m.limit.work)), 1)
}

// expectedWork returns about how much work the whole budget is worth.
func (m *meter) expectedWork() float64 {
	work := math.Inf(1)
	if !m.limit.deadline.IsZero() {
		work = float64(m.limit.deadline.Sub(m.began))
	}
	if m.limit.iterations > 0 && !m.limit.byClock { // whatever the clock says, so that the search repeats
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
