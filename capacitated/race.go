package capacitated

import (
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
)

// One anneal seldom changes the outline that a long route starts with, and a short
// one already shows which outlines are good. So a worker races several first plans:
// each gets a heat, the best quarter go on to longer heats, and the last is the final.
// Every stage takes the same share of the budget.
const (
	cull        = 4
	maxEntrants = 256
	// Fewer entrants than this gain less than the time that they take from the final.
	minEntrants = 16
)

// heatWork returns the least work that makes a heat telling. Many routes improve side
// by side, so they gain far more from one long anneal than from a choice of outlines.
func heatWork(rides, routes float64) float64 {
	return 150 * rides * (rides + min(rides, 50)) * routes * routes
}

// race is one worker's schedule of heats.
type race struct {
	entrants []fleet.Snapshot // the best plan of each; without routes before its first heat
	running  int
	// The current heat lasts from one progress to another.
	from, until float64
	stageShare  float64
}

// newRace schedules the rest of the budget, with the first heat under way.
func newRace(entrants int, progress float64) race {
	stages := 1
	for n := entrants; n > 1; n /= cull {
		stages++
	}
	r := race{entrants: make([]fleet.Snapshot, entrants), until: progress, stageShare: (1 - progress) / float64(stages)}
	r.scheduleHeat()
	return r
}

func (r *race) scheduleHeat() {
	if r.from, r.until = r.until, r.until+r.stageShare/float64(len(r.entrants)); r.final() {
		r.until = 1
	}
}

// final reports whether the last heat is under way.
func (r *race) final() bool { return len(r.entrants) == 1 }

// elapsed returns how far the current heat has run, from 0 to 1.
func (r *race) elapsed(progress float64) float64 { return min((progress-r.from)/(r.until-r.from), 1) }

// entrants returns how many plans the rest of the budget is enough to race.
func (w *worker) entrants() int {
	if !w.method.ruins() {
		return 1 // the other operators need all the time for one plan
	}
	rides, routes := float64(w.fleet.Net.Rides), float64(max(len(w.fleet.Used()), 1))
	heats := w.meter.expectedWork() * (1 - w.meter.progress) / 3 / heatWork(rides, routes)
	for n := maxEntrants; n >= minEntrants; n /= cull {
		if float64(n) <= heats {
			return n
		}
	}
	return 1
}

// nextHeat puts the current plan by, and takes up the next entrant's.
func (w *worker) nextHeat() {
	r := &w.race
	r.entrants[r.running] = w.best.Clone()
	if r.running++; r.running == len(r.entrants) {
		slices.SortStableFunc(r.entrants, func(a, b fleet.Snapshot) int { return a.Score.Compare(&b.Score) })
		r.entrants, r.running = r.entrants[:len(r.entrants)/cull], 0
	}
	r.scheduleHeat()
	if entrant := &r.entrants[r.running]; entrant.Routes != nil {
		w.fleet.Restore(entrant)
	} else if w.space.Rebuild(); r.entrants[0].Score.Outranks(w.fleet.Score()) {
		w.fleet.Restore(&r.entrants[0]) // annealing would not win back what squeezing gained
	}
	w.fleet.Save(&w.best)
}

// record returns the best plan of all the heats so far.
func (w *worker) record() *fleet.Snapshot {
	record := &w.best
	for i := range w.race.entrants {
		if e := &w.race.entrants[i]; e.Routes != nil && e.Score.Less(&record.Score) {
			record = e
		}
	}
	return record
}
