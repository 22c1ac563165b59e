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
	workPerStop      int64 // for four stops

	// The routes to scan: the used ones, then one unused of each kind of vehicle.
	targets []*tour.Route
	lanes   []*scan.Lane
	bounds  []int32
	runEnds []int // where the targets on each one's metric end
	stale   bool
	kinds   [][]int32
}

func newInserter(net *tour.Network, rng *rand.Rand) inserter {
	longest, vehicles := 2*int(net.Rides)+2, len(net.Vehicles)
	in := inserter{
		rng: rng, blinking: scan.NewBlinks(blinkShare(longest), longest, rng), steady: scan.NewBlinks(0, longest, rng),
		row: make([]scan.Cell, net.Metric.Places()), workPerStop: workPerStop(net.Constrained),
		targets: make([]*tour.Route, 0, vehicles), lanes: make([]*scan.Lane, 0, vehicles),
		bounds: make([]int32, vehicles), runEnds: make([]int, vehicles), stale: true,
	}
	for v, vehicle := range net.Vehicles {
		for len(in.kinds) <= int(vehicle.Kind) {
			in.kinds = append(in.kinds, nil)
		}
		in.kinds[vehicle.Kind] = append(in.kinds[vehicle.Kind], int32(v))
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
	f.Work += f.workPerStop * int64(f.Served()) / 2
	used := len(f.used.items)
	if reach.Unused && !f.fewest {
		return f.cheapestOf(ride, 0, len(f.targets), reach.Limit)
	}
	r, at := f.cheapestOf(ride, 0, used, reach.Limit)
	if r == nil && reach.Unused {
		return f.cheapestOf(ride, used, len(f.targets), reach.Limit)
	}
	return r, at
}

// cheapestOf searches the targets from first up to end.
func (f *Fleet) cheapestOf(ride int32, first, end int, limit int64) (best *tour.Route, at tour.Insertion) {
	if first == end {
		return nil, at
	}
	for from := first; from < end; from = f.runEnds[from] {
		to := min(f.runEnds[from], end)
		f.targets[from].Network().Query(&f.query, ride, f.row)
		f.query.BlinkAt = int(f.rng.Uint32() >> 1)
		scan.Scan(&f.query, f.lanes[from:to], f.bounds[from:to])
		f.Work += workPerScan + workPerLane*int64(to-from)
	}
	targets, bounds := f.targets[first:end], f.bounds[first:end]
	try := func(i int) {
		if found, ok := f.finder.Cheapest(targets[i], ride, bounds[i], limit); ok {
			best, at, limit = targets[i], found, found.Cost
		}
		bounds[i] = scan.Refused
	}
	// The lowest bound is usually met, and then no other route needs a second look.
	try(scan.Index(bounds, slices.Min(bounds)))
	for i, bound := range bounds {
		if int64(bound) < min(limit, scan.Refused) {
			try(i)
		}
	}
	f.Work, f.finder.Priced = f.Work+workPerPricedStop*f.finder.Priced, 0
	return best, at
}

func (f *Fleet) listTargets() {
	f.targets, f.lanes, f.stale = f.targets[:0], f.lanes[:0], false
	for _, v := range f.used.items {
		f.targets = append(f.targets, f.routes[v])
	}
	for _, kind := range f.kinds {
		if i := slices.IndexFunc(kind, func(v int32) bool { return !f.used.has(v) }); i >= 0 {
			f.targets = append(f.targets, f.routes[kind[i]])
		}
	}
	// One scan covers a run of routes on the same metric.
	metric := func(r *tour.Route) int32 { return f.Net.Vehicles[r.Vehicle()].Metric }
	for _, part := range [][]*tour.Route{f.targets[:len(f.used.items)], f.targets[len(f.used.items):]} {
		slices.SortStableFunc(part, func(a, b *tour.Route) int { return int(metric(a) - metric(b)) })
	}
	for i, r := range slices.Backward(f.targets) {
		if f.runEnds[i] = i + 1; i+1 < len(f.targets) && metric(r) == metric(f.targets[i+1]) {
			f.runEnds[i] = f.runEnds[i+1]
		}
	}
	for _, r := range f.targets {
		f.lanes = append(f.lanes, r.Lane())
	}
	f.Work += 3 * int64(len(f.routes))
}
