package capacitated

import (
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
)

const (
	// Entrants are made for this share of the budget, and all but one are gone by that.
	entryShare, raceShare = 0.1, 0.85
	maxEntrants           = 1000
	// Up to this many rides, every other entrant comes from the paper's construction,
	// which is slow to polish but gives more varied outlines.
	maxPaperRides = 200
	// turnWork is the length of one entrant's turn: about eight hops.
	turnWork = 1.1e6
	// The temperature falls steadily from raceHot.
	raceHot, raceCold = 0.2, 0.003
)

// race is the strategy for a route that can hop. Its outline decides most of its cost and
// seldom changes, so many first plans take turns, and the worst drop out as time goes by.
type race struct {
	entrants []fleet.Snapshot // the current plan of each
	entered  int
	running  int
	from     float64
}

// newRace makes the entrants, and starts the first turn.
func newRace(w *worker) *race {
	r, m := &race{}, &w.meter
	for more := true; more; {
		began := w.fleet.Work
		if len(r.entrants) == 0 {
			w.space.Polish()
		} else {
			w.space.Redraw(len(r.entrants)%2 == 1 && w.fleet.Net.Rides <= maxPaperRides)
		}
		w.keepBest()
		r.entrants = append(r.entrants, w.fleet.Snapshot())
		afterAnother := 2*w.fleet.Work - began
		more = len(r.entrants) < maxEntrants && m.progress < entryShare && float64(afterAnother) < entryShare*m.expectedWork()
	}
	r.entered, r.running, r.from = len(r.entrants), len(r.entrants)-1, m.progress
	r.next(w)
	return r
}

func (r *race) next(w *worker) {
	progress := w.meter.progress
	r.entrants[r.running] = w.fleet.Snapshot()
	if r.running++; r.running == len(r.entrants) {
		rank(r.entrants)
		left := math.Pow(float64(r.entered), max(raceShare-progress, 0)/max(raceShare-r.from, 1e-9))
		r.entrants, r.running = r.entrants[:min(int(math.Round(left)), len(r.entrants))], 0
	}
	w.fleet.Restore(&r.entrants[r.running])
	temperature := max(raceHot*(1-progress), raceCold)
	if w.heat = (heat{from: progress, until: 1, hot: temperature, cold: raceCold}); !r.final() {
		w.heat.until, w.heat.cold = progress+turnWork/w.meter.expectedWork(), temperature
	}
}

func (r *race) final() bool { return len(r.entrants) == 1 }

// welcome does nothing: threads do best with outlines of their own.
func (r *race) welcome(*fleet.Snapshot) {}

// rank puts plans in order, the best first.
func rank(plans []fleet.Snapshot) {
	slices.SortStableFunc(plans, func(a, b fleet.Snapshot) int { return a.Score.Compare(&b.Score) })
}
