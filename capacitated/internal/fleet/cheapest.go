package fleet

import (
	"math/rand/v2"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/scan"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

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
}

// inserter is the working space of [Fleet.Cheapest].
type inserter struct {
	rng              *rand.Rand
	query            scan.Query
	blinking, steady scan.Blinks
	row              []scan.Cell
	finder           tour.Finder
	workPerStop      int64

	// The routes to scan: the used ones, then one unused of each kind of vehicle.
	targets []*tour.Route
	lanes   []*scan.Lane
	bounds  []int32
	stale   bool
	kinds   [][]int32
}

func newInserter(net *tour.Network, rng *rand.Rand) inserter {
	longest, vehicles := 2*int(net.Rides)+2, len(net.Vehicles)
	in := inserter{
		rng: rng, blinking: scan.NewBlinks(blinkShare(longest), longest, rng), steady: scan.NewBlinks(0, longest, rng),
		row: make([]scan.Cell, net.Metric.Places()), workPerStop: workPerStop(net.Constrained),
		targets: make([]*tour.Route, 0, vehicles), lanes: make([]*scan.Lane, 0, vehicles),
		bounds: make([]int32, vehicles), stale: true,
	}
	kindOf := map[tour.Vehicle]int{}
	for v, vehicle := range net.Vehicles {
		kind, known := kindOf[vehicle]
		if !known {
			kind, kindOf[vehicle], in.kinds = len(in.kinds), len(in.kinds), append(in.kinds, nil)
		}
		in.kinds[kind] = append(in.kinds[kind], int32(v))
	}
	return in
}

// Cheapest returns the cheapest place for an unassigned ride, or a nil route. When
// vehicles count in the score, an unused one is the last resort.
func (f *Fleet) Cheapest(ride int32, reach Reach) (*tour.Route, tour.Insertion) {
	if f.stale {
		f.listTargets()
	}
	f.query.Blinks = f.steady
	if reach.Blink {
		f.query.Blinks = f.blinking
	}
	f.Net.Query(&f.query, ride, f.row)
	f.query.BlinkAt = int(f.rng.Uint32() >> 1)
	limit := int32(max(min(reach.Limit, scan.Refused), -scan.Refused))

	used := len(f.used.items)
	if reach.Unused && !f.fewest {
		return f.cheapestOf(ride, 0, len(f.targets), limit)
	}
	r, at := f.cheapestOf(ride, 0, used, limit)
	if r == nil && reach.Unused {
		return f.cheapestOf(ride, used, len(f.targets), limit)
	}
	return r, at
}

// cheapestOf searches the targets from first up to end.
func (f *Fleet) cheapestOf(ride int32, first, end int, limit int32) (best *tour.Route, at tour.Insertion) {
	if first == end {
		return nil, at
	}
	targets, bounds := f.targets[first:end], f.bounds[first:end]
	scan.Scan(&f.query, f.lanes[first:end], bounds)
	f.Work += workPerScan + workPerLane*int64(len(targets))
	if first == 0 {
		f.Work += f.workPerStop * int64(f.Served()) / 2
	}
	try := func(i int) {
		if found, ok := f.finder.Cheapest(targets[i], ride, bounds[i], limit); ok {
			best, at, limit = targets[i], found, found.Cost
		}
		bounds[i] = scan.Refused
	}
	// The lowest bound is usually met, and then no other route needs a second look.
	try(scan.Index(bounds, slices.Min(bounds)))
	for i, bound := range bounds {
		if bound < limit {
			try(i)
		}
	}
	return best, at
}

func (f *Fleet) listTargets() {
	f.targets, f.lanes, f.stale = f.targets[:0], f.lanes[:0], false
	add := func(v int32) {
		f.targets, f.lanes = append(f.targets, f.routes[v]), append(f.lanes, f.routes[v].Lane())
	}
	for _, v := range f.used.items {
		add(v)
	}
	for _, kind := range f.kinds {
		if i := slices.IndexFunc(kind, func(v int32) bool { return !f.used.has(v) }); i >= 0 {
			add(kind[i])
		}
	}
	f.Work += 3 * int64(len(f.routes))
}
