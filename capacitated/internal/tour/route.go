package tour

import "github.com/tandem-dispatch/tandem/capacitated/internal/scan"

// Route is a vehicle's stops in visiting order. Position 0 is the vehicle's start,
// and the last position its end.
type Route struct {
	lane      scan.Lane
	stops     []int32
	visits    []visit // only in a constrained network
	net       *Network
	pricer    Pricer
	cost      int64 // of the legs
	surcharge int64
	capacity  float64
	vehicle   int32
	feasible  bool
}

// NewRoute returns a vehicle's empty route, which can take room stops before it allocates.
// The pricer is nil if the network has none.
func NewRoute(net *Network, vehicle int32, room int, pricer Pricer) *Route {
	r := &Route{net: net.For(vehicle), pricer: pricer, vehicle: vehicle, capacity: net.Vehicles[vehicle].Capacity}
	r.resize(room + 2)
	r.Set(nil)
	return r
}

// Vehicle returns whose route this is.
func (r *Route) Vehicle() int32 { return r.vehicle }

// Len returns the number of positions, with the start and the end.
func (r *Route) Len() int { return len(r.stops) }

// Used reports whether the vehicle is in use.
func (r *Route) Used() bool { return len(r.stops) > 2 || r.net.Vehicles[r.vehicle].Engaged }

// Network returns the network as this route's vehicle drives it.
func (r *Route) Network() *Network { return r.net }

// At returns the stop at a position.
func (r *Route) At(position int) int32 { return r.stops[position] }

// Position returns where a stop is, or -1.
func (r *Route) Position(stop int32) int { return scan.Index(r.stops, stop) }

// Stops returns the pickups and drop-offs in order, until the route next changes.
func (r *Route) Stops() []int32 { return r.stops[1 : len(r.stops)-1] }

// Cost returns the cost of the legs and the surcharge.
func (r *Route) Cost() int64 { return r.cost + r.surcharge }

// Feasible reports whether the route keeps every rule.
func (r *Route) Feasible() bool { return r.feasible }

// Lane returns the route as a scan reads it.
func (r *Route) Lane() *scan.Lane { return &r.lane }

// Set replaces the route's pickups and drop-offs.
func (r *Route) Set(stops []int32) {
	r.resize(len(stops) + 2)
	start := r.net.Start(r.vehicle)
	r.put(0, start)
	for k, stop := range stops {
		r.put(k+1, stop)
	}
	r.put(len(stops)+1, start+1)
	r.cost = 0
	for k := 1; k < len(r.stops); k++ {
		r.cost += r.join(k)
	}
	r.schedule(1, len(r.stops)-1)
	r.price()
}

// CopyFrom makes r the same as another route of its vehicle.
func (r *Route) CopyFrom(other *Route) {
	n := len(other.stops)
	r.resize(n)
	r.cost, r.surcharge, r.feasible = other.cost, other.surcharge, other.feasible
	to, from := &r.lane, &other.lane
	copy(r.stops, other.stops)
	copy(to.Leg, from.Leg[:n])
	if r.net.Metric.Tabular() {
		copy(to.Place, from.Place[:n])
	} else {
		copy(to.X, from.X[:n])
		copy(to.Y, from.Y[:n])
	}
	if r.net.Constrained {
		copy(r.visits, other.visits[:n])
		copy(to.Enter, from.Enter[:n])
		copy(to.Leave, from.Leave[:n])
		copy(to.Room, from.Room[:n])
	}
}

// Remove takes out the rides marked in gone. Where a detour is quicker than the
// direct way, that can leave the route infeasible.
func (r *Route) Remove(gone []bool) {
	l, last := &r.lane, len(r.stops)-1
	first, joined, kept := 0, 1, 1 // the first and the last position with a new leg
	for k := 1; k <= last; {
		from := k
		for k < last && !gone[RideOf(r.stops[k])] {
			k++
		}
		if k == last {
			k++
		}
		// Positions from to k stay.
		if from < k && kept < from {
			r.cost -= int64(l.Leg[from])
			r.move(kept, from, k)
			r.cost, joined = r.cost+r.join(kept), kept
		}
		kept += k - from
		if k < last {
			if first == 0 {
				first = kept
			}
			r.cost -= int64(l.Leg[k])
			k++
		}
	}
	r.resize(kept)
	r.schedule(max(first, 1), joined)
	r.price()
}

// resize sets the number of positions.
func (r *Route) resize(n int) {
	if n > r.lane.Cap() {
		room := max(n, 2*r.lane.Cap())
		r.lane.Grow(room)
		r.stops = append(make([]int32, 0, room), r.stops...)
		if r.net.Constrained {
			r.visits = append(make([]visit, 0, room), r.visits...)[:room]
		}
	}
	r.stops, r.lane.Len = r.stops[:n], n
}

// put writes a stop at position k. Its legs are left for join.
func (r *Route) put(k int, stop int32) {
	r.stops[k] = stop
	m, place := r.net.Metric, r.net.Stops[stop].Place
	if m.Tabular() {
		r.lane.Place[k] = place
	} else {
		r.lane.X[k], r.lane.Y[k] = m.X[place], m.Y[place]
	}
}

// join measures the leg into position k, and returns its cost.
func (r *Route) join(k int) int64 {
	a, b := r.stops[k-1], r.stops[k]
	if l := &r.lane; r.net.Metric.Tabular() || r.net.idle(a, b) {
		l.Leg[k] = r.net.Cost(a, b)
	} else { // the same, without the look-ups
		l.Leg[k] = scan.Distance(l.X[k-1], l.Y[k-1], l.X[k], l.Y[k])
	}
	if r.net.Constrained {
		r.visits[k].drive = r.net.Time(a, b)
	}
	return int64(r.lane.Leg[k])
}

// move copies the positions from first up to end, so that they begin at to.
func (r *Route) move(to, first, end int) {
	if first == end {
		return
	}
	l := &r.lane
	copy(r.stops[to:], r.stops[first:end])
	copy(l.Leg[to:], l.Leg[first:end])
	if r.net.Metric.Tabular() {
		copy(l.Place[to:], l.Place[first:end])
	} else {
		copy(l.X[to:], l.X[first:end])
		copy(l.Y[to:], l.Y[first:end])
	}
	if r.net.Constrained {
		copy(r.visits[to:], r.visits[first:end])
		copy(l.Leave[to:], l.Leave[first:end])
	}
}
