package capacitated

import (
	"cmp"
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// minPartRoutes is the fewest routes that give a thread enough to work with.
const minPartRoutes = 6

// split is a plan that the workers anneal together, each with its own vehicles. That suits
// a problem so large that one anneal takes the whole budget.
type split struct {
	current, record fleet.Snapshot
	// By vehicle and by unassigned ride: whose it is this stint.
	driver, owner []int
}

// splits reports whether the workers should stop searching apart.
func (s *search) splits() bool {
	return !slices.ContainsFunc(s.workers, func(w *worker) bool {
		return !w.final() || len(w.fleet.Used()) < minPartRoutes*len(s.workers)
	})
}

// deal divides the vehicles along a random direction, so that near routes tend to stay together.
func (s *search) deal() {
	sp, first := s.split, s.workers[0]
	net := s.in.Net
	sin, cos := math.Sincos(2 * math.Pi * first.rng.Float64())
	along, order := make([]float64, len(net.Vehicles)), make([]int, 0, len(net.Vehicles))
	sp.driver, sp.owner = make([]int, len(net.Vehicles)), make([]int, net.Rides)
	for ride := range sp.owner {
		sp.owner[ride] = first.rng.IntN(len(s.workers))
	}
	total := 0
	for v, stops := range sp.current.Routes {
		if sp.driver[v] = v % len(s.workers); len(stops) == 0 {
			continue
		}
		for _, stop := range stops {
			x, y := net.Metric.Sketch(net.Stops[stop].Place)
			along[v] += (cos*float64(x) + sin*float64(y)) / float64(len(stops))
		}
		order, total = append(order, v), total+len(stops)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(along[a], along[b]) })
	dealt := 0
	for _, v := range order {
		sp.driver[v] = dealt * len(s.workers) / total
		dealt += len(sp.current.Routes[v])
	}
}

// takePart confines a worker to what was dealt to its thread.
func (w *worker) takePart(sp *split, thread int) {
	f := w.fleet
	part, mine := fleet.Snapshot{Routes: make([][]int32, len(sp.driver))}, make([]bool, len(sp.owner))
	for ride, owner := range sp.owner {
		mine[ride] = owner == thread
	}
	var vehicles, rides []int32
	for v, stops := range sp.current.Routes {
		for _, stop := range stops {
			mine[tour.RideOf(stop)] = sp.driver[v] == thread
		}
		if sp.driver[v] == thread {
			part.Routes[v] = stops
		} else {
			vehicles = append(vehicles, int32(v))
		}
	}
	for ride := range f.Net.Rides {
		if !mine[ride] {
			rides = append(rides, ride)
		}
	}
	f.Reclaim()
	f.Restore(&part)
	f.Cede(vehicles, rides)
	f.Save(&w.best)
	w.record = fleet.Snapshot{}
}

// gather joins the workers' parts. One that has lost a ride falls back on its best.
func (s *search) gather() {
	sp := s.split
	best, current := make([][]int32, len(sp.driver)), make([][]int32, len(sp.driver))
	for v, thread := range sp.driver {
		w := s.workers[thread]
		if best[v], current[v] = w.best.Routes[v], w.fleet.Route(int32(v)).Stops(); w.best.Score.Outranks(w.fleet.Score()) {
			current[v] = best[v]
		}
	}
	sp.current = (&fleet.Snapshot{Routes: current}).Clone()
	f := s.workers[0].fleet
	f.Reclaim()
	if f.Restore(&fleet.Snapshot{Routes: best}); f.Score().Less(&sp.record.Score) {
		sp.record = f.Snapshot()
	}
}
