package tour

import (
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/scan"
)

// A long route has too many pairs of gaps to price them all, so the search of one
// route has only so much patience. Short routes do not run out of it.
const patience = 240

var patienceFor = [...]int{Accepted: 4, RefusedHere: 1, RefusedAsTooLong: 8, RefusedAnywhere: patience}

// cheapestPriced asks the pricer about each pair of gaps that the scan left open, in
// order of what its legs cost, until no other can win.
func (f *Finder) cheapestPriced(r *Route, ride, bound int32, limit int64) (best Insertion, found bool) {
	floor, ok := r.pricer.Floor(r.vehicle, ride, r.Stops())
	if !ok || int64(bound)+floor >= limit {
		return best, false
	}
	best.Cost = limit
	single, left := r.net.Single(ride), patience
	limited := r.net.LimitsRides && !single
	if limited {
		f.leeway.measure(r)
		f.Priced += int64(r.Len() / 8)
	}
	try := func(i, j int, legs int32) {
		if limited && !f.leeway.allows(r, ride, i, j) || !single && !r.Fits(ride, i, j) {
			return
		}
		f.stops = r.appendWith(f.stops[:0], ride, i, j)
		surcharge, verdict := r.pricer.Price(r.vehicle, f.stops)
		left, f.Priced = left-patienceFor[verdict], f.Priced+int64(len(f.stops))
		if cost := int64(legs) + surcharge - r.surcharge; verdict == Accepted && cost < best.Cost {
			best, found = Insertion{i, j, cost, true, surcharge}, true
		}
	}
	firstI, firstJ := r.lane.Gaps(bound)
	if single && firstI != firstJ {
		firstI = 0
	} else if try(firstI, firstJ, bound); left <= 0 || int64(bound)+floor >= best.Cost {
		return best, found
	}
	for _, pair := range f.listPairs(r, ride, int32(min(best.Cost-floor, scan.Refused))) {
		legs, i, j := pair.unpack()
		if left <= 0 || int64(legs)+floor >= best.Cost {
			break
		}
		if i != firstI || j != firstJ {
			try(i, j, legs)
		}
	}
	// The end of the route disturbs no other ride, so it deserves a try however dear it is.
	if l, end := &r.lane, r.Len()-1; !found && left <= 0 && end < l.To && l.Both[end] < scan.Refused {
		try(end, end, l.Both[end])
	}
	return best, found
}

// pair is the cost of two gaps above their positions, so that pairs sort as integers.
type pair int64

const positionBits = 17

func (p pair) unpack() (legs int32, i, j int) {
	const mask = 1<<positionBits - 1
	return int32(p >> (2 * positionBits)), int(p >> positionBits & mask), int(p & mask)
}

// listPairs returns the open pairs of gaps whose legs cost less than limit, cheapest first.
func (f *Finder) listPairs(r *Route, ride, limit int32) []pair {
	l, pairs := &r.lane, f.pairs[:0]
	n, single, dropoff := min(l.To, 1<<positionBits), r.net.Single(ride), &r.net.Stops[Dropoff(ride)]
	limited := r.net.LimitsRides && !single
	add := func(legs int32, i, j int) {
		if legs >= limit || limited && !f.leeway.allows(r, ride, i, j) {
			return
		}
		if pairs = append(pairs, pair(legs)<<(2*positionBits)|pair(i)<<positionBits|pair(j)); len(pairs) == 4*patience {
			slices.Sort(pairs)
			limit, _, _ = pairs[2*patience].unpack()
			pairs = pairs[:2*patience]
		}
	}
	cheapestDropoff := slices.Min(l.Dropoff[l.From:l.To])
	for i := l.From + 1; i < n; i++ {
		add(l.Both[i], i, i)
		if single || l.Pickup[i]+cheapestDropoff >= limit || limited && !f.leeway.allowsStop(r, Pickup(ride), i) {
			continue
		}
		for j := i + 1; j < n && r.hasRoom(Pickup(ride), j-1) && r.visits[j-1].departure <= dropoff.Late; j++ {
			if limited && !f.leeway.reaches(r, ride, i, j) {
				break
			}
			add(l.Pickup[i]+l.Dropoff[j], i, j)
		}
	}
	slices.Sort(pairs)
	f.pairs = pairs
	return pairs
}

// appendWith appends the route's stops with a ride put before positions i and j.
func (r *Route) appendWith(stops []int32, ride int32, i, j int) []int32 {
	stops = append(stops, r.stops[1:i]...)
	if r.net.Single(ride) {
		stops = append(stops, r.net.Present(Pickup(ride)))
	} else {
		stops = append(append(append(stops, Pickup(ride)), r.stops[i:j]...), Dropoff(ride))
	}
	return append(stops, r.stops[j:len(r.stops)-1]...)
}
