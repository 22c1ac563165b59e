package operator

import (
	"math"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// A call of tails weighs the junctions beside this many of the nearest stops, to each of a few stops.
const (
	tailStops    = 3
	tailPartners = 12
)

// junction divides a route before a position.
type junction struct {
	route    *tour.Route
	position int
}

// tails exchanges the ends of two routes where they pass near each other, and reinserts
// the rides that were under way at the junctions. A long route seldom has a seam to cut at.
func tails(w *Workspace, c Call) {
	f := w.Fleet
	a, b := w.chooseJunctions()
	if a.route == nil {
		return
	}
	w.begin()
	w.takeUnderWay(a)
	if w.takeUnderWay(b); len(w.rides) > 2*c.Strength {
		return
	}
	w.stops = w.appendKept(w.appendKept(w.stops[:0], a.head()), b.tail())
	split := len(w.stops)
	w.stops = w.appendKept(w.appendKept(w.stops, b.head()), a.tail())
	f.Set(b.route.Vehicle(), nil)
	f.Set(a.route.Vehicle(), w.stops[:split])
	f.Set(b.route.Vehicle(), w.stops[split:])
	if !f.Feasible() {
		f.Rollback()
		return
	}
	w.takeAbsent()
	w.shuffle()
	w.recreate(c.Bar, 0)
}

func (c junction) head() []int32 { return c.route.Stops()[:c.position-1] }
func (c junction) tail() []int32 { return c.route.Stops()[c.position-1:] }

// chooseJunctions returns the most promising of some pairs of junctions, or a nil route. A ride
// under way counts for half a leg.
func (w *Workspace) chooseJunctions() (a, b junction) {
	f, net := w.Fleet, w.Fleet.Net
	perRide, least := f.Score().Cost/int64(4*f.Served()+1), int64(math.MaxInt64)
	for range tailStops {
		r, i := w.drawStop()
		if r == nil {
			break
		}
		last, next, ours := r.At(i), r.At(i+1), r.UnderWay(i+1)
		near := w.neighbours.Of(last)
		for _, stop := range near[:min(len(near), tailPartners)] {
			other := f.RouteOf(tour.RideOf(stop))
			if other == nil || other == r {
				continue
			}
			j := other.Position(stop)
			if f.Work += workPerJunction; !r.MayFollow(i+1, other, j) || !other.MayFollow(j, r, i+1) {
				continue
			}
			before := other.At(j - 1)
			legs := net.Cost(last, stop) + net.Cost(before, next) - net.Cost(last, next) - net.Cost(before, stop)
			if cost := int64(legs) + perRide*int64(ours+other.UnderWay(j)); cost < least {
				a, b, least = junction{r, i + 1}, junction{other, j}, cost
			}
		}
	}
	return a, b
}

const workPerJunction = 70

// takeUnderWay adds the rides that span a junction to the batch, and at times those beside it,
// which gives the new leg some slack.
func (w *Workspace) takeUnderWay(c junction) {
	for _, stop := range c.head() {
		if tour.IsPickup(stop) && c.route.Position(tour.Mate(stop)) >= c.position {
			w.take(tour.RideOf(stop))
		}
	}
	for _, k := range [...]int{c.position - 1, c.position} {
		if k > 0 && k < c.route.Len()-1 && w.rng.IntN(3) == 0 {
			w.take(tour.RideOf(c.route.At(k)))
		}
	}
}

// appendKept appends some stops, but for those of the batch.
func (w *Workspace) appendKept(to, stops []int32) []int32 {
	for _, stop := range stops {
		if !w.taken(tour.RideOf(stop)) {
			to = append(to, stop)
		}
	}
	return to
}
