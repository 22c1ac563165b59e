package operator

import (
	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// InsertAll puts each unassigned ride at its cheapest place, if it has one, and commits. It
// goes by time, and takes long rides first, which gives a route its outline early. Before
// each ride it asks whether to hurry, if it can, telling the share of the rides that are left.
func (w *Workspace) InsertAll(hurry func(left float64) bool) {
	w.takeInOrder()
	w.insertBatch(len(w.Fleet.Net.Vehicles), hurry)
}

// Triage commits a new plan in which the rides that matter least wait for a second pass
// if they cost limit or more.
func (w *Workspace) Triage(limit int64) {
	f, tier := w.Fleet, w.Fleet.Net.Tier
	f.Clear()
	w.takeInOrder()
	for _, ride := range w.rides {
		reach := fleet.Reach{Limit: limit, Unused: true}
		if tier != nil && tier[ride] < tier[w.rides[len(w.rides)-1]] {
			reach.Limit = fleet.NoLimit
		}
		if !w.Proceed() {
			break
		}
		if r, at := f.Cheapest(ride, reach); r != nil {
			w.tryInsert(ride, r, at)
		}
	}
	w.InsertAll(nil)
}

func (w *Workspace) takeInOrder() {
	net := w.Fleet.Net
	w.takeUnassigned()
	w.sortBy(func(ride int32) float32 {
		if early := net.Stops[tour.Pickup(ride)].Early; early > 0 {
			return float32(early)
		}
		return -float32(net.Cost(tour.Pickup(ride), tour.Dropoff(ride)))
	})
	w.putFirst()
}

// Rebuild commits a new plan, with the rides inserted in random order. If vehicles count
// in the score, it uses no more than so many.
func (w *Workspace) Rebuild(vehicles int) {
	w.Fleet.Clear()
	w.takeUnassigned()
	w.sortBy(func(int32) float32 { return w.rng.Float32() })
	w.putFirst()
	w.insertBatch(vehicles, nil)
}

func (w *Workspace) insertBatch(vehicles int, hurry func(left float64) bool) {
	f := w.Fleet
	for i, ride := range w.rides {
		reach := fleet.Reach{Limit: fleet.NoLimit, Unused: !f.Fewest() || len(f.Used()) < vehicles}
		if !w.Proceed() {
			break
		}
		if hurry != nil {
			reach.Hasty = hurry(1 - float64(i)/float64(len(w.rides)))
		}
		if r, at := f.Cheapest(ride, reach); r != nil {
			w.tryInsert(ride, r, at)
		}
	}
	f.Settle(fleet.Bar{})
}

// tryInsert makes an insertion if the route then keeps the rules. A commit or a rollback
// for each ride would copy the whole route.
func (w *Workspace) tryInsert(ride int32, r *tour.Route, at tour.Insertion) bool {
	if w.Fleet.Insert(ride, r, at); r.Feasible() {
		return true
	}
	w.Fleet.Remove([]int32{ride})
	return false
}

// AppendAll is the paper's construction: the unassigned rides in random order, each
// dropped off straight after its pickup. Vehicles take them in turn. A ride that
// fits the end of no route stays unassigned.
func (w *Workspace) AppendAll() {
	f := w.Fleet
	w.takeUnassigned()
	w.sortBy(func(int32) float32 { return w.rng.Float32() })
	w.putFirst()
	vehicles, turn := len(f.Net.Vehicles), 0
	for _, ride := range w.rides {
		if !w.Proceed() {
			break
		}
		for range vehicles {
			r := f.Route(int32(turn % vehicles))
			turn++
			end := r.Len() - 1
			if (f.Net.Single(ride) || r.Fits(ride, end, end)) && w.tryInsert(ride, r, tour.Insertion{Pickup: end, Dropoff: end}) {
				break
			}
		}
	}
	f.Settle(fleet.Bar{})
}

func (w *Workspace) takeUnassigned() {
	w.begin()
	for _, ride := range w.Fleet.Unassigned() {
		w.take(ride)
	}
}
