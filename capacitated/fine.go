package capacitated

import (
	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
)

const (
	// The fine, and the dues that each call adds, in mean legs.
	lenientFine, duesPerCall = 5, 0.025
	// After this share of a heat, no ride may be left out that is not out already.
	lenientShare = 0.7
	// Dues fall by a tenth in so many calls while no ride is missing.
	forgivingCalls = 100
)

// hardFine is more than any change can save.
const hardFine = 1 << 46

// fines is what annealing charges for an unassigned ride. In a tight fleet, the way from one
// full plan to a better one may lead through plans that leave a ride out. So that is allowed
// for a fine, and dues bring the ride back.
type fines struct {
	fine    float64
	updated int64 // the iterations at the last update
	calm    int64 // the calls spent level with the goal since dues were last eased
}

func (w *worker) updateFines(meanLeg float64) {
	f, calls := &w.fines, w.meter.iterations-w.fines.updated
	f.fine, f.updated = lenientFine*meanLeg, w.meter.iterations
	switch {
	case !w.fleet.Net.Constrained, w.goal().Weighed && w.goal().Unassigned > 0:
		// A fine counts rides, so it would not stop a plan from trading those that matter for lesser ones.
		f.fine = hardFine
	case w.fleet.Score().CompareRides(w.goal()) > 0:
		w.fleet.Accrue(int64(float64(calls)*duesPerCall*meanLeg) + 1)
	default:
		if w.heat.elapsed(w.meter.progress) > lenientShare {
			f.fine = hardFine
		}
		if f.calm += calls; f.calm > max(forgivingCalls, int64(w.fleet.Net.Rides)/8) {
			f.calm = 0
			w.fleet.Forgive(0.9)
		}
	}
}

// goal returns the score that a plan must match, in rides and vehicles, to go unfined.
func (w *worker) goal() *fleet.Score { return &w.leader().Score }

// bar returns the bar for a change that may make the current plan worse by allowance.
func (w *worker) bar(fine float64, allowance int64) fleet.Bar {
	return fleet.NewBar(w.goal(), w.fleet.Score(), int64(fine), allowance)
}
