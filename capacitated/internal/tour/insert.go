package tour

import "github.com/tandem-dispatch/tandem/capacitated/internal/scan"

// Insertion is a place for a ride in a route: its stops go before these positions.
type Insertion struct {
	Pickup, Dropoff int
	Cost            int64

	// priced is set if the pricer has accepted the route that results, at surcharge.
	priced    bool
	surcharge int64
}

// Insert adds a ride to the route.
func (r *Route) Insert(ride int32, at Insertion) {
	if r.net.Single(ride) {
		r.insertStop(r.net.Present(Pickup(ride)), at.Pickup)
	} else {
		r.insertPair(ride, at.Pickup, at.Dropoff)
	}
	if r.surcharge = at.surcharge; !at.priced {
		r.price()
	}
}

func (r *Route) insertPair(ride int32, i, j int) {
	l, n := &r.lane, len(r.stops)
	r.resize(n + 2)
	r.cost -= int64(l.Leg[i])
	if i < j {
		r.cost -= int64(l.Leg[j])
	}
	r.move(j+2, j, n)
	r.move(i+1, i, j)
	r.put(i, Pickup(ride))
	r.put(j+1, Dropoff(ride))
	r.cost += r.join(i) + r.join(j+1) + r.join(j+2)
	if i < j {
		r.cost += r.join(i + 1)
	}
	r.schedule(i, j+2)
}

func (r *Route) insertStop(stop int32, k int) {
	l, n := &r.lane, len(r.stops)
	r.resize(n + 1)
	r.cost -= int64(l.Leg[k])
	r.move(k+1, k, n)
	r.put(k, stop)
	r.cost += r.join(k) + r.join(k+1)
	r.schedule(k, k+1)
}

// Finder finds the cheapest insertion that keeps the rules. It holds working space.
type Finder struct {
	// Priced counts the stops of the routes that it has put to a pricer.
	Priced int64

	stops []int32
	pairs []pair
	open  []candidate
	space [32]candidate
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
	best := f.sweep(r, ride, int32(min(limit, scan.Refused)))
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
// and delay. Without windows there is only ever one, and with them seldom more than three.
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
