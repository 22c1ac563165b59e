package tour

import "slices"

// leeway says how much longer the rides of one route may take. It ignores waits, so it
// rules out only insertions that a pricer would refuse, and far more quickly. On a long
// route nearly all the cheap ones are such.
type leeway struct {
	// By position: the driving and service before arriving there, and the longest detour
	// on the way to it that every ride aboard allows.
	busy, detour []float64
	pickupAt     []int32 // by ride
}

func (l *leeway) measure(r *Route) {
	n, all := len(r.stops), r.net.Stops
	l.busy, l.detour = slices.Grow(l.busy[:0], n)[:n], slices.Grow(l.detour[:0], n)[:n]
	if l.pickupAt == nil {
		l.pickupAt = make([]int32, r.net.Rides)
	}
	l.busy[0] = 0
	for k := 1; k < n; k++ {
		stop := r.stops[k]
		l.busy[k], l.detour[k] = l.busy[k-1]+all[r.stops[k-1]].Service+r.visits[k].drive, Unlimited
		if k == n-1 {
			break
		}
		if pickup := &all[Pickup(RideOf(stop))]; IsPickup(stop) {
			l.pickupAt[RideOf(stop)] = int32(k)
		} else if pickup.RideLimit > 0 {
			from := int(l.pickupAt[RideOf(stop)])
			spare := pickup.RideLimit - (l.busy[k] - l.busy[from] - pickup.Service)
			for gap := from + 1; gap <= k; gap++ {
				l.detour[gap] = min(l.detour[gap], spare)
			}
		}
	}
}

// allowsStop reports whether the rides aboard allow one more stop before position k.
func (l *leeway) allowsStop(r *Route, stop int32, k int) bool {
	net := r.net
	return l.detour[k] == Unlimited ||
		net.Time(r.stops[k-1], stop)+net.Stops[stop].Service+net.Time(stop, r.stops[k])-r.visits[k].drive <= l.detour[k]
}

// allowsBoth reports the same for both stops of a ride in one gap.
func (l *leeway) allowsBoth(r *Route, ride int32, k int) bool {
	net, p, d := r.net, Pickup(ride), Dropoff(ride)
	return l.detour[k] == Unlimited || net.Time(r.stops[k-1], p)+net.Stops[p].Service+net.Time(p, d)+
		net.Stops[d].Service+net.Time(d, r.stops[k])-r.visits[k].drive <= l.detour[k]
}

// reaches reports whether a ride may stay aboard from position i to the stop before position j.
func (l *leeway) reaches(r *Route, ride int32, i, j int) bool {
	limit := r.net.Stops[Pickup(ride)].RideLimit
	return limit == 0 || l.busy[j-1]-l.busy[i] <= limit
}

// allows reports whether every limit may hold with a ride's stops before positions i and j.
func (l *leeway) allows(r *Route, ride int32, i, j int) bool {
	if i == j {
		return l.allowsBoth(r, ride, i)
	}
	net, p, d := r.net, Pickup(ride), Dropoff(ride)
	if limit := net.Stops[p].RideLimit; limit > 0 &&
		net.Time(p, r.stops[i])+l.busy[j-1]-l.busy[i]+net.Stops[r.stops[j-1]].Service+net.Time(r.stops[j-1], d) > limit {
		return false
	}
	return l.allowsStop(r, p, i) && l.allowsStop(r, d, j)
}
