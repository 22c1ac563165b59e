package operator

import (
	"math"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// DropRoute unassigns the rides of the route that looks easiest to do without, each
// counting for a fine and its dues. It reports false if every route is needed.
func (w *Workspace) DropRoute(fine int64) bool {
	f := w.Fleet
	var easiest int32
	least := int64(math.MaxInt64)
	for _, v := range f.Used() {
		var weight int64
		for _, stop := range f.Route(v).Stops() {
			weight += fine + f.Dues(tour.RideOf(stop))
		}
		if weight < least && !f.Net.Vehicles[v].Needed {
			easiest, least = v, weight
		}
	}
	if least == math.MaxInt64 {
		return false
	}
	f.Set(easiest, nil)
	f.Commit()
	return true
}
