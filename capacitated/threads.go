package capacitated

import (
	"slices"
	"sync"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
)

// Threads meet after each stint to share their plans. Stints are fixed shares of the
// budget, which keeps a search repeatable: about this much work each, within these bounds.
const (
	stintWork            = 4e6
	minStints, maxStints = 4, 64
)

// hire makes the other threads' workers, unless they are so many that they would take
// most of a time limit just to get ready.
func (s *search) hire() {
	began := time.Now()
	for thread := 1; thread < s.method.threads; thread++ {
		if s.budget.byClock && 10*time.Since(began) > time.Until(s.budget.deadline) {
			return
		}
		s.workers = append(s.workers, newWorker(s.in, s.method, s.neighbours, thread))
	}
}

// runThreads runs every worker to the end of the budget, and returns the best plan.
func (s *search) runThreads() *fleet.Snapshot {
	stints := int(min(max(s.workers[0].meter.expectedWork()/stintWork, minStints), maxStints))
	for stint := 1; stint <= stints && slices.ContainsFunc(s.workers, (*worker).busy); stint++ {
		s.stint(float64(stint) / float64(stints))
	}
	if s.split != nil {
		return &s.split.record
	}
	return s.leader()
}

// stint runs every worker until a share of the budget is spent, and then lets them meet.
func (s *search) stint(until float64) {
	if s.split != nil {
		s.deal()
	}
	s.together(func(thread int, w *worker) {
		if s.split != nil {
			w.takePart(s.split, thread)
		}
		w.advance(until)
	})
	switch {
	case s.split != nil:
		s.gather()
	case !slices.ContainsFunc(s.workers, (*worker).busy):
	case s.splits():
		s.split = &split{current: s.leader().Clone(), record: s.leader().Clone()}
	default:
		s.exchange()
	}
}

// together has every worker do a task, each in its own thread.
func (s *search) together(task func(thread int, w *worker)) {
	var others sync.WaitGroup
	for i, w := range s.workers[1:] {
		others.Go(func() { task(i+1, w) })
	}
	task(0, s.workers[0])
	others.Wait()
}

// leader returns the best plan that any worker has seen.
func (s *search) leader() *fleet.Snapshot {
	return slices.MinFunc(s.workers, func(a, b *worker) int { return a.leader().Score.Compare(&b.leader().Score) }).leader()
}

// exchange spreads a smaller fleet to every worker, and the best plan to every population.
// Workers with one long heat all go on from the best current plan.
func (s *search) exchange() {
	leader := s.leader().Clone()
	var ahead *worker
	for _, w := range s.workers {
		switch {
		case leader.Score.Outranks(w.goal()):
			w.restart(&leader)
		case w.strategy != nil:
			w.strategy.welcome(&leader)
		}
		if w.final() && (ahead == nil || w.fleet.Score().Less(ahead.fleet.Score())) {
			ahead = w
		}
	}
	if ahead == nil {
		return
	}
	current := ahead.fleet.Snapshot()
	for _, w := range s.workers {
		if w.final() {
			w.fleet.Restore(&current)
		}
	}
}
