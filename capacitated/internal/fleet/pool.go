package fleet

import (
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// maxPooledStops bounds a pool's memory.
const maxPooledStops = 1 << 20

// pool holds the cheapest route seen for each set of rides and kind of vehicle.
type pool struct {
	index  map[uint64]int32 // by key
	routes []pooled
	stops  []int32
	// proven is how many routes came through the last [pool.thin]. They come first, in order of promise.
	proven int
}

type pooled struct {
	key         uint64
	cost        int64 // above that of the vehicle with no stops
	first, size int32
	kind        int32
}

// Collect says whether the fleet is to keep every route that it commits, for [Fleet.Assemble].
func (f *Fleet) Collect(keep bool) {
	if !keep {
		f.pool = nil
	} else if f.pool == nil {
		f.pool = &pool{index: map[uint64]int32{}}
	}
}

func (f *Fleet) collect(r *tour.Route) {
	if f.pool != nil && len(r.Stops()) > 0 && len(f.pool.stops) < maxPooledStops {
		f.pool.add(r, r.Cost()-f.idle[r.Vehicle()])
		f.Work += workPerPooledRoute
	}
}

// add returns the index of the route's entry, which it makes or improves.
func (p *pool) add(r *tour.Route, cost int64) int32 {
	stops, kind := r.Stops(), r.Network().Vehicles[r.Vehicle()].Kind
	key := scatter(uint64(kind+1) << 32)
	for _, stop := range stops {
		key += scatter(uint64(stop) + 1)
	}
	if i, ok := p.index[key]; ok && int(p.routes[i].size) == len(stops) {
		if cost < p.routes[i].cost {
			p.routes[i].cost = cost
			copy(p.stopsOf(i), stops)
		}
		return i
	}
	return p.append(pooled{key: key, cost: cost, kind: kind}, stops)
}

func (p *pool) append(r pooled, stops []int32) int32 {
	i := int32(len(p.routes))
	r.first, r.size = int32(len(p.stops)), int32(len(stops))
	p.index[r.key], p.routes, p.stops = i, append(p.routes, r), append(p.stops, stops...)
	return i
}

func (p *pool) stopsOf(i int32) []int32 { return p.stops[p.routes[i].first:][:p.routes[i].size] }

// thin keeps only the given routes, in their order.
func (p *pool) thin(keep []int32) {
	old := pool{routes: slices.Clone(p.routes), stops: slices.Clone(p.stops)}
	clear(p.index)
	p.routes, p.stops, p.proven = p.routes[:0], p.stops[:0], len(keep)
	for _, i := range keep {
		p.append(old.routes[i], old.stopsOf(i))
	}
}

// scatter spreads the bits of x, so that sums of different sets all but never agree.
func scatter(x uint64) uint64 {
	x *= 0x9e3779b97f4a7c15
	x = (x ^ x>>32) * 0xbf58476d1ce4e5b9
	return x ^ x>>29
}
