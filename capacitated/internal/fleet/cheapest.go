package fleet

import (
	"math/rand/v2"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/scan"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// NoLimit is more than any insertion costs.
const NoLimit = 1 << 60

// hastyDepth is how many of a route's last stops a hasty insertion looks at.
const hastyDepth = 64

// blinkShare returns the share of gaps that a blinking search overlooks. A tiny
// problem needs more, or it would seldom overlook any.
func blinkShare(stops int) float64 { return min(max(30/float64(stops*stops), 0.01), 0.25) }

// Reach says where [Fleet.Cheapest] looks.
type Reach struct {
	// Limit is a cost that the insertion must stay below.
	Limit int64
	// Unused admits the vehicles that have no ride yet.
	Unused bool
	// Blink overlooks a few gaps at random.
	Blink bool
	// Near, if given, narrows a [Fleet.Large] fleet to the routes of these stops, the
	// changed routes and a few others.
	Near []int32
	// Hasty settles for a place near the end of one of a few routes, if there is one.
	Hasty bool
}

// inserter is the working space of [Fleet.Cheapest].
type inserter struct {
	rng              *rand.Rand
	query            scan.Query
	blinking, steady scan.Blinks
	depth            int
	row              []scan.Cell
	finder           tour.Finder
	memo             memo
	workPerStop      int64 // for four stops

	// By index in the list of vehicles that is being searched:
	bounds  []int32
	scanned []bool
	// The routes to scan: their indexes in that list, their lanes, and what the scan found.
	unknown []int32
	lanes   []*scan.Lane
	found   []int32
}

func newInserter(net *tour.Network, rng *rand.Rand) inserter {
	longest, vehicles := 2*int(net.Rides)+2, len(net.Vehicles)
	return inserter{
		rng: rng, blinking: scan.NewBlinks(blinkShare(longest), longest, rng), steady: scan.NewBlinks(0, longest, rng),
		row: make([]scan.Cell, net.Metric.Places()), memo: newMemo(int(net.Rides), vehicles), workPerStop: workPerStop(net.Constrained),
		bounds: make([]int32, vehicles), scanned: make([]bool, vehicles),
		unknown: make([]int32, vehicles), lanes: make([]*scan.Lane, vehicles), found: make([]int32, vehicles),
	}
}

// Cheapest returns the cheapest place for an unassigned ride, or a nil route. When
// vehicles count in the score, an unused one is the last resort.
func (f *Fleet) Cheapest(ride int32, reach Reach) (*tour.Route, tour.Insertion) {
	all := f.allTargets()
	if len(all.vehicles) == 0 {
		return nil, tour.Insertion{}
	}
	if f.query.Blinks, f.depth = f.steady, 0; reach.Blink {
		f.query.Blinks = f.blinking
	}
	notes := f.memo.of(ride)
	// A note may stem from a blink, so none is kept for ever.
	random := f.rng.Uint64()
	notes[all.vehicles[random>>32*uint64(len(all.vehicles))>>32]].edition = 0
	f.query.BlinkAt = int(uint16(random))

	switch {
	case reach.Hasty:
		f.depth = hastyDepth
		r, at := f.cheapestAmong(f.shortlist(nil, nil), ride, notes, &reach)
		if clear(notes); r != nil { // they tell of only part of each route
			return r, at
		}
		f.depth = 0
	case reach.Near != nil && f.Large():
		return f.cheapestAmong(f.shortlist(f.changed.items, reach.Near), ride, notes, &reach)
	}
	return f.cheapestAmong(all, ride, notes, &reach)
}

func (f *Fleet) cheapestAmong(t targets, ride int32, notes []note, reach *Reach) (*tour.Route, tour.Insertion) {
	if reach.Unused && !f.fewest {
		return f.cheapestOf(t.vehicles, ride, notes, reach.Limit)
	}
	r, at := f.cheapestOf(t.vehicles[:t.used], ride, notes, reach.Limit)
	if r == nil && reach.Unused {
		return f.cheapestOf(t.vehicles[t.used:], ride, notes, reach.Limit)
	}
	return r, at
}

func (f *Fleet) cheapestOf(vehicles []int32, ride int32, notes []note, limit int64) (best *tour.Route, at tour.Insertion) {
	if len(vehicles) == 0 {
		return nil, at
	}
	bounds := f.bound(vehicles, ride, notes)
	// The lowest bound is usually met, and then no other route needs a second look.
	for {
		lowest := slices.Min(bounds)
		if int64(lowest) >= min(limit, scan.Refused) {
			break
		}
		i := scan.Index(bounds, lowest)
		r := f.routes[vehicles[i]]
		if !f.scanned[i] {
			f.lanes[0] = r.Lane()
			f.scan(r.Network(), ride, f.lanes[:1], bounds[i:])
		}
		least := int32(scan.Refused)
		if found, ok := f.finder.Cheapest(r, ride, bounds[i], limit); ok {
			best, at, limit = r, found, found.Cost
			least = int32(min(limit, scan.Refused-1))
		} else if limit < scan.Refused || limit < NoLimit && f.Net.NewPricer != nil {
			least = max(bounds[i], int32(min(limit, scan.Refused-1)))
		}
		notes[vehicles[i]].bound, bounds[i] = least, scan.Refused
		f.Work += workPerLook + int64(len(bounds))
	}
	f.Work, f.finder.Priced = f.Work+workPerPricedStop*f.finder.Priced, 0
	return best, at
}

// bound returns the least that a ride can cost with each vehicle, from its notes or by a scan.
func (f *Fleet) bound(vehicles []int32, ride int32, notes []note) []int32 {
	n := len(vehicles)
	bounds, scanned, unknown, editions := f.bounds[:n], f.scanned[:n], f.unknown[:n], f.memo.edition[:len(notes)]
	clear(scanned)
	count := 0
	for i, v := range vehicles {
		note := notes[v]
		bounds[i], unknown[count] = note.bound, int32(i)
		if note.edition != editions[v] {
			count++
		}
	}
	f.Work += workPerNote * int64(n)

	for unknown = unknown[:count]; len(unknown) > 0; unknown = unknown[count:] {
		// One scan covers a run of routes on the same metric.
		net, lanes := f.routes[vehicles[unknown[0]]].Network(), f.lanes[:0]
		for _, i := range unknown {
			r := f.routes[vehicles[i]]
			if r.Network() != net {
				break
			}
			lanes = append(lanes, r.Lane())
		}
		count = len(lanes)
		f.scan(net, ride, lanes, f.found)
		for k, i := range unknown[:count] {
			v := vehicles[i]
			bounds[i], scanned[i], notes[v] = f.found[k], true, f.memo.write(v, f.found[k])
		}
	}
	return bounds
}

func (f *Fleet) scan(net *tour.Network, ride int32, lanes []*scan.Lane, bounds []int32) {
	net.Query(&f.query, ride, f.row)
	f.query.Depth = f.depth
	scan.Scan(&f.query, lanes, bounds)
	stops := 0
	for _, l := range lanes {
		stops += l.To - l.From
	}
	f.query.BlinkAt += stops
	f.Work += workPerScan + workPerLane*int64(len(lanes)) + f.workPerStop*int64(stops)/4
}
