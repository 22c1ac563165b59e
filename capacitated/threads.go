package capacitated

import (
	"slices"
	"sync"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
)

// Threads meet after each round to share their plans. Rounds are fixed shares of the
// budget, which keeps a search repeatable: about this much work each, within these bounds.
const (
	roundWork            = 4e6
	minRounds, maxRounds = 4, 64
)

// runThreads runs every worker to the end of the budget, and returns the best plan.
func (s *search) runThreads() *fleet.Snapshot {
	rounds := int(min(max(s.workers[0].meter.expectedWork()/roundWork, minRounds), maxRounds))
	for round := 1; round <= rounds && slices.ContainsFunc(s.workers, (*worker).busy); round++ {
		s.round(float64(round) / float64(rounds))
	}
	if s.split != nil {
		return &s.split.record
	}
	return s.leader()
}

// round runs every worker until a share of the budget is spent, and then lets them meet.
func (s *search) round(until float64) {
	if s.split != nil {
		s.deal()
	}
	var running sync.WaitGroup
	for thread, w := range s.workers {
		running.Go(func() {
			if s.split != nil {
				w.takePart(s.split, thread)
			}
			w.advance(until)
		})
	}
	running.Wait()
	switch {
	case s.split != nil:
		s.gather()
	case s.splits():
		s.split = &split{current: s.leader().Clone(), record: s.leader().Clone()}
	default:
		s.exchange()
	}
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
		case w.schedule != nil:
			w.schedule.welcome(&leader)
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
