package tour

import "github.com/tandem-dispatch/tandem/capacitated/internal/scan"

// Finder finds the cheapest insertion that keeps the rules. It holds working space.
type Finder struct {
	// Priced counts the stops of the routes that it has put to a pricer.
	Priced int64

	leeway leeway
	stops  []int32
	pairs  []pair
	open   []candidate
	space  [32]candidate
}

// candidate is a gap for the pickup, carried along the route in search of a drop-off.
type candidate struct {
	gap       int
	cost      int32
	departure float64 // from the stop before the current gap, with the pickup made
}

// Cheapest returns the cheapest insertion of a ride that costs less than limit. The
// route must just have been scanned for that ride, with bound as the result.
func (f *Finder) Cheapest(r *Route, ride, bound int32, limit int64) (Insertion, bool) {
	switch {
	case int64(bound) >= min(limit, scan.Refused):
		return Insertion{}, false
	case r.pricer != nil:
		return f.cheapestPriced(r, ride, bound, limit)
	}
	i, j := r.lane.Gaps(bound)
	if !r.net.Constrained || r.Fits(ride, i, j) {
		return Insertion{Pickup: i, Dropoff: j, Cost: int64(bound)}, true
	}
	var best Insertion
	if below := int32(min(limit, scan.Refused)); r.net.Timed {
		best = f.sweep(r, ride, below)
	} else {
		best = r.sweepLoads(ride, below)
	}
	return best, best.Pickup > 0
}

// Fits reports whether the route keeps the network's rules with a ride's stops put before
// positions i and j.
func (r *Route) Fits(ride int32, i, j int) bool {
	net, p := r.net, Pickup(ride)
	if !net.Constrained {
		return true
	}
	departure, ok := r.pickUp(p, i)
	previous := p
	for k := i; ok && k < j; k++ {
		drive := r.visits[k].drive
		if k == i {
			drive = net.Time(p, r.stops[k])
		}
		previous = r.stops[k]
		s := &net.Stops[previous]
		ok = departure+drive <= s.Late && r.hasRoom(p, k)
		departure = s.departure(departure + drive)
	}
	return ok && departure+net.Time(previous, Mate(p)) <= r.dropoffDeadline(Mate(p), j)
}

// sweep walks the route once, carrying the pickups that no other beats on both cost
// and delay. There are seldom more than three.
func (f *Finder) sweep(r *Route, ride, limit int32) Insertion {
	net, l, p, d := r.net, &r.lane, Pickup(ride), Dropoff(ride)
	last, cheapestDropoff := 0, int32(scan.Refused)
	for k := l.From + 1; k < l.To; k++ {
		if l.Total[k] < limit {
			last, cheapestDropoff = k, min(cheapestDropoff, l.Dropoff[k])
		}
	}
	var best Insertion
	f.open = f.space[:0]
	for k := l.From + 1; k <= last; k++ {
		if len(f.open) > 0 && f.open[0].cost+l.Dropoff[k] < limit {
			leaveBy := r.dropoffDeadline(d, k) - net.Time(r.stops[k-1], d)
			for _, c := range f.open {
				if cost := c.cost + l.Dropoff[k]; cost < limit && c.departure <= leaveBy {
					best, limit = Insertion{Pickup: c.gap, Dropoff: k, Cost: int64(cost)}, cost
				}
			}
		}
		if l.Both[k] < limit && r.Fits(ride, k, k) {
			best, limit = Insertion{Pickup: k, Dropoff: k, Cost: int64(l.Both[k])}, l.Both[k]
		}
		if k == last || !r.hasRoom(p, k) {
			f.open = f.open[:0]
			continue
		}
		s := &net.Stops[r.stops[k]]
		for i := range f.open {
			f.open[i].departure = s.departure(f.open[i].departure + r.visits[k].drive)
		}
		if l.Pickup[k] < scan.Refused && l.Pickup[k]+cheapestDropoff < limit {
			departure, ok := r.pickUp(p, k)
			if arrival := departure + net.Time(p, r.stops[k]); ok && arrival <= r.visits[k].deadline {
				f.add(candidate{k, l.Pickup[k], s.departure(arrival)})
			}
		}
	}
	return best
}

// sweepLoads is sweep for when only the capacity binds.
func (r *Route) sweepLoads(ride, limit int32) (best Insertion) {
	l, load := &r.lane, r.net.Stops[Pickup(ride)].Load
	visits, pickups, dropoffs, boths := r.visits[:l.To], l.Pickup[:l.To], l.Dropoff[:l.To], l.Both[:l.To]
	// The cheapest pickup since the vehicle was last full: its cost above its gap.
	const none = 2 * scan.Refused << 32
	open := int64(none)
	for k := l.From + 1; k < len(visits); k++ {
		together, apart, pickup := boths[k], int32(open>>32)+dropoffs[k], int64(pickups[k])<<32|int64(k)
		full := visits[k-1].load+load > r.capacity
		if cost := min(together, apart); cost < limit && !full {
			if best, limit = (Insertion{Pickup: k, Dropoff: k, Cost: int64(cost)}), cost; cost < together {
				best.Pickup = int(int32(open))
			}
		}
		if open = min(open, pickup); full {
			open = none
		}
	}
	return best
}

// add puts c among the open candidates, which stay in order of cost, and drops
// those that a cheaper one leaves no earlier than.
func (f *Finder) add(c candidate) {
	f.open = append(f.open, c)
	for i := len(f.open) - 1; i > 0 && c.cost < f.open[i-1].cost; i-- {
		f.open[i], f.open[i-1] = f.open[i-1], c
	}
	kept := f.open[:1]
	for _, next := range f.open[1:] {
		if next.departure < kept[len(kept)-1].departure {
			kept = append(kept, next)
		}
	}
	f.open = kept
}

// pickUp returns when the vehicle leaves pickup p, made before position k.
func (r *Route) pickUp(p int32, k int) (departure float64, ok bool) {
	s := &r.net.Stops[p]
	arrival := r.visits[k-1].departure + r.net.Time(r.stops[k-1], p)
	return s.departure(arrival), arrival <= s.Late && r.hasRoom(p, k-1)
}

// hasRoom reports whether the load of pickup p fits on leaving position k.
func (r *Route) hasRoom(p int32, k int) bool {
	return r.visits[k].load+r.net.Stops[p].Load <= r.capacity
}

// dropoffDeadline returns the latest arrival at drop-off d, made before position k.
// It is negative if none will do.
func (r *Route) dropoffDeadline(d int32, k int) float64 {
	s := &r.net.Stops[d]
	deadline := min(s.Late, r.visits[k].deadline-r.net.Time(d, r.stops[k])-s.Service)
	if deadline < s.Early {
		return -1
	}
	return deadline
}
