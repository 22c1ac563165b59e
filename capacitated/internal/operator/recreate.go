package operator

import "github.com/tandem-dispatch/tandem/capacitated/internal/fleet"

// recreate inserts the batch, each ride at its cheapest place. It stops as soon as
// the plan cannot pass the bar.
func (w *Workspace) recreate(bar fleet.Bar) {
	f := w.Fleet
	now := f.Score()
	hope := *now // if every ride that is left went in for nothing
	for _, ride := range w.rides {
		f.Credit(&hope, ride, 1)
	}
	for i, ride := range w.rides {
		hope.Vehicles, hope.Cost = now.Vehicles, now.Cost
		left, headroom := int64(len(w.rides)-i), bar.Headroom(&hope)
		if headroom+w.shortCut*left <= 0 {
			return
		}
		hope.Vehicles++
		reach := fleet.Reach{Limit: headroom + w.shortCut*(left-1), Blink: true, Unused: !f.Fewest() || bar.Headroom(&hope) > 0}
		if r, at := f.Cheapest(ride, reach); r != nil {
			f.Insert(ride, r, at)
			w.shortCut = max(w.shortCut, -at.Cost)
		} else {
			f.Credit(&hope, ride, -1)
		}
	}
}
