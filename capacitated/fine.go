package capacitated

import "github.com/tandem-dispatch/tandem/capacitated/internal/fleet"

// In a tight fleet, the way from one full plan to a better one may lead through plans
// that leave a ride out. So annealing allows that for a fine, which rises while the
// current plan serves rides worse than the best, and falls while it does not.
const (
	fineMin, fineMax   = 5, 100 // in mean legs
	fineRise, fineFall = 1.002, 0.998
	// After this share of a heat the fine stays at its highest.
	lenientShare = 0.7
)

// hardFine is more than any change can save.
const hardFine = 1 << 46

func (w *worker) adjustFine(meanLeg float64) {
	a := &w.annealing
	switch {
	case !w.fleet.Net.Constrained:
		a.fine = hardFine
	case w.fleet.Score().CompareRides(&w.best.Score) > 0:
		if a.fine *= fineRise; a.fine > fineMax*meanLeg { // lost, so go back
			w.fleet.Restore(&w.best)
		}
	case w.race.elapsed(w.meter.progress) > lenientShare:
		a.fine = fineMax * meanLeg
	default:
		a.fine = min(max(a.fine*fineFall, fineMin*meanLeg), fineMax*meanLeg)
	}
}

// bar returns the bar for a change that may make the current plan worse by allowance.
func (w *worker) bar(fine float64, allowance int64) fleet.Bar {
	return fleet.NewBar(&w.best.Score, w.fleet.Score(), int64(fine), allowance)
}
