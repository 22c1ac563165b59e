package operator

import (
	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// recreate inserts the batch, each ride at its cheapest place. It stops as soon as
// the plan could not pass the bar if each later ride cost as little as expected.
func (w *Workspace) recreate(bar fleet.Bar, expected int64) {
	f := w.Fleet
	now := f.Score()
	hope := *now // if every ride that is left went in for nothing
	for _, ride := range w.rides {
		f.Credit(&hope, ride, 1)
	}
	for i, ride := range w.rides {
		hope.Vehicles, hope.Cost = now.Vehicles, now.Cost
		left, headroom := int64(len(w.rides)-i), bar.Headroom(&hope)
		if headroom+w.shortCut*left <= expected*(left-1) {
			return
		}
		if f.Net.NewPricer != nil && !w.Proceed() { // on a long route, one priced insertion takes milliseconds
			f.Rollback()
			return
		}
		hope.Vehicles++
		reach := fleet.Reach{Limit: headroom + w.shortCut*(left-1), Blink: true, Unused: !f.Fewest() || bar.Headroom(&hope) > 0}
		if f.Large() {
			reach.Near = w.neighbours.Of(f.Net.Present(tour.Pickup(ride)))
		}
		if r, at := f.Cheapest(ride, reach); r != nil {
			f.Insert(ride, r, at)
			w.shortCut = max(w.shortCut, -at.Cost)
		} else {
			f.Credit(&hope, ride, -1)
		}
	}
}
