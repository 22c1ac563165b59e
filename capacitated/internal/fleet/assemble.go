package fleet

import (
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/partition"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// After an assembly the pool keeps this many routes for each ride, and the next one
// starts from the best few.
const (
	keptPerRide     = 300
	startingPerRide = 3
)

// Assemble looks among the collected routes for a cheaper plan, in which a ride may stay
// unassigned for its fine and dues. It commits one that it finds, and reports whether it did.
// It stops after about so much work, or once proceed, which it asks often, says so.
func (f *Fleet) Assemble(fine, work int64, proceed func() bool) bool {
	rides, limit := int(f.Net.Rides), f.Work+work
	unit := float64(max(f.score.Cost, 1)) / float64(rides)
	order, problem, bound := f.partitioning(fine, unit)
	result := partition.Solve(problem, bound, func(work int64) bool {
		f.Work += work
		return proceed() && f.Work < limit
	})
	found := result.Chosen != nil
	if found {
		for _, v := range slices.Clone(f.used.items) {
			f.Set(v, nil)
		}
		taken := make([]int, len(f.kinds))
		for _, column := range result.Chosen {
			if int(column) >= rides {
				i := order[int(column)-rides]
				kind := f.pool.routes[i].kind
				f.Set(f.kinds[kind][taken[kind]], f.pool.stopsOf(i))
				taken[kind]++
			}
		}
		found = f.Settle(Bar{})
	}
	if result.Reduced != nil && proceed() {
		f.pool.thin(mostPromising(order, result.Reduced[rides:], keptPerRide*rides))
		f.Work += workPerPooledRoute * int64(len(order))
	}
	return found
}

// partitioning returns the problem of choosing routes, and the plan's own cost in it. Its
// columns leave out one ride each, and then are the pooled routes in the order returned.
func (f *Fleet) partitioning(fine int64, unit float64) (order []int32, p *partition.Problem, bound float64) {
	rides := int(f.Net.Rides)
	p = &partition.Problem{Rows: rides, Limits: make([]int, len(f.kinds))}
	cost := fine*int64(f.score.Unassigned) + f.score.Dues
	for _, v := range f.used.items {
		p.Limits[f.Net.Vehicles[v].Kind]++
		if r := f.routes[v]; len(r.Stops()) > 0 {
			order, cost = append(order, f.pool.add(r, r.Cost()-f.idle[v])), cost+r.Cost()-f.idle[v]
		}
	}
	for kind, vehicles := range f.kinds {
		if !f.fewest {
			p.Limits[kind] = len(vehicles)
		}
	}
	p.Known = rides + min(len(order)+min(f.pool.proven, startingPerRide*rides), len(f.pool.routes))
	current := make([]bool, len(f.pool.routes))
	for _, i := range order {
		current[i] = true
	}
	for i, listed := range current {
		if !listed {
			order = append(order, int32(i))
		}
	}

	rows := make([]int32, 0, rides+len(f.pool.stops)/2+len(order))
	p.Columns = make([]partition.Column, 0, rides+len(order))
	for ride := range f.Net.Rides {
		rows = append(rows, ride)
		p.Columns = append(p.Columns, partition.Column{Rows: rows[ride:], Cost: float64(fine+f.dues[ride]) / unit})
	}
	for _, i := range order {
		first := len(rows)
		for _, stop := range f.pool.stopsOf(i) {
			if tour.IsPickup(stop) || f.Net.Single(tour.RideOf(stop)) {
				rows = append(rows, tour.RideOf(stop))
			}
		}
		rows = append(rows, f.Net.Rides+f.pool.routes[i].kind)
		p.Columns = append(p.Columns, partition.Column{Rows: rows[first:], Cost: float64(f.pool.routes[i].cost) / unit})
	}
	f.Work += workPerPooledRoute * int64(len(order))
	return order, p, float64(cost) / unit
}

// mostPromising returns up to n of the routes, by their reduced costs.
func mostPromising(routes []int32, reduced []float64, n int) []int32 {
	keys := make([]uint64, len(routes))
	for j, i := range routes {
		keys[j] = uint64(min(max(reduced[j], 0)*1e4, 1e9))<<32 | uint64(i)
	}
	slices.Sort(keys)
	best := make([]int32, min(n, len(keys)))
	for j := range best {
		best[j] = int32(uint32(keys[j]))
	}
	return best
}
