package capacitated

// Triage may take this share of the budget.
const triageShare = 0.3

// triage remakes the first plan of a fleet that is far too small. Taking rides as they
// come spends the vehicles on long ones, so it puts off those that cost more than a limit,
// and lowers the limit for as long as that serves more.
func (w *worker) triage(firstPlanWork int64) {
	f := w.fleet
	if f.Served() == 0 || f.Score().Unassigned-f.Aim().Unassigned <= max(maxSqueezed, int32(f.Served()/20)) {
		return
	}
	limit := int64(2 * w.meanLeg())
	for gaining := true; gaining && w.proceed() && float64(f.Work+2*firstPlanWork) < triageShare*w.meter.expectedWork(); limit = 2 * limit / 3 {
		w.space.Triage(limit)
		gaining = f.Score().Outranks(&w.best.Score)
		w.keepBest()
	}
	f.Restore(&w.best)
}
