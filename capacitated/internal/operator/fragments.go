package operator

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// fragments exchanges parts of two routes that begin and end with no ride under way:
// up to strength fragments in a row, or the whole tails. Removing and reinserting rides
// would have to rebuild such parts by luck. The other vehicle may be an unused one.
func fragments(w *Workspace, c Call) {
	w.explore(c, func(w *Workspace, r *tour.Route, position int) { offerFragments(w, r, position, c.Strength) })
}

func offerFragments(w *Workspace, r *tour.Route, position, most int) {
	f := w.Fleet
	var other *tour.Route
	if w.rng.IntN(4) == 0 {
		position = max(w.rng.IntN(2)*position, 1)
		other = w.drawStandby(r.At(position))
	} else {
		other = w.drawPartner(r, r.At(position))
	}
	if other == r || f.Ceded(other.Vehicle()) {
		return
	}
	w.seams[0], w.seams[1] = r.AppendSeams(w.seams[0][:0]), other.AppendSeams(w.seams[1][:0])
	ours := w.seams[0]
	for len(ours) > 1 && ours[1] <= position {
		ours = ours[1:]
	}
	f.Work += 2 * int64(r.Len()+other.Len())
	for j, from := range w.seams[1] {
		if theirs := w.seams[1][j:]; other.MayFollow(from, r, ours[0]) && r.MayFollow(ours[0], other, from) {
			for a := range min(len(ours), most+1) {
				for b := range min(len(theirs), most+1) {
					w.offerTrade(r, ours[0], ours[a], other, from, theirs[b])
				}
			}
			w.offerTrade(r, ours[0], r.Len()-1, other, from, other.Len()-1)
		}
	}
}

// drawPartner returns a route that passes near a stop of r, or failing that any in use.
func (w *Workspace) drawPartner(r *tour.Route, stop int32) *tour.Route {
	f, near := w.Fleet, w.neighbours.Of(stop)
	if other := f.RouteOf(tour.RideOf(near[w.rng.IntN(len(near))])); other != nil && other != r {
		return other
	}
	return f.Route(f.Used()[w.rng.IntN(len(f.Used()))])
}

// drawStandby returns the route of any vehicle. In a big fleet it is likely to be an unused
// one that starts near the stop.
func (w *Workspace) drawStandby(stop int32) *tour.Route {
	f, net := w.Fleet, w.Fleet.Net
	vehicles := int32(len(net.Vehicles))
	best := f.Route(w.rng.Int32N(vehicles))
	for range min(vehicles/8, 16) {
		r := f.Route(w.rng.Int32N(vehicles))
		if !r.Used() && (best.Used() || net.Cost(r.At(0), stop) < net.Cost(best.At(0), stop)) {
			best = r
		}
	}
	return best
}

// offerTrade offers to exchange positions a up to b of one route with c up to d of another.
func (w *Workspace) offerTrade(r *tour.Route, a, b int, other *tour.Route, c, d int) {
	if a == b && c == d {
		return
	}
	w.move[0].Replace(r, a, b, other, c, d)
	w.move[1].Replace(other, c, d, r, a, b)
	w.offer()
}
