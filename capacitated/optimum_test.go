package capacitated_test

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// rank is what plans are compared by, in this order.
type rank struct {
	unassigned, vehicles int
	cost                 float64
}

func (r rank) less(s rank) bool {
	return slices.Compare([]float64{float64(r.unassigned), float64(r.vehicles), r.cost}, []float64{float64(s.unassigned), float64(s.vehicles), s.cost}) < 0
}

// measure returns the time and the cost of a leg.
func measure(p *dispatch.Problem, from, to geo.Location) (time, cost float64) {
	distance := geo.Distance(from, to)
	time = distance
	a, indexed := from.Index()
	b, _ := to.Index()
	switch {
	case indexed:
		if time, distance = p.Travel.Durations[a][b], p.Travel.Distances[a][b]; math.IsInf(time+distance, 1) {
			return math.Inf(1), math.Inf(1)
		}
	case from.Surface() == geo.Earth:
		time, distance = 1.3*distance/(30/3.6), 1.3*distance
	case p.Travel.Round:
		time, distance = math.Round(time), math.Round(distance)
	}
	if p.Objective.Minimize == dispatch.Distance {
		return time, distance
	}
	return time, time
}

// cheapestRoutes tries every order of stops, and returns the least cost at which a
// vehicle serves each set of rides.
func cheapestRoutes(p *dispatch.Problem, v *dispatch.Vehicle) []float64 {
	best := slices.Repeat([]float64{math.Inf(1)}, 1<<len(p.Rides))
	shift := window(p.Origin().Seconds(), math.MaxFloat64)
	if v.Shift != nil {
		shift = *v.Shift
	}
	var extend func(here geo.Location, clock, load, cost float64, picked, dropped int)
	extend = func(here geo.Location, clock, load, cost float64, picked, dropped int) {
		if picked == dropped {
			var time, home float64
			if v.End != nil {
				time, home = measure(p, here, *v.End)
			}
			if clock+time <= shift.To.Seconds() {
				best[picked] = min(best[picked], cost+home)
			}
		}
		for i, r := range p.Rides {
			stop, aboard, nowDropped := r.Pickup, load+r.Load[0], dropped
			if picked>>i&1 == 1 {
				stop, aboard, nowDropped = r.Dropoff, load-r.Load[0], dropped|1<<i
			}
			time, legCost := measure(p, here, stop.Location)
			start := clock + time
			if len(stop.Windows) > 0 {
				if start = max(start, stop.Windows[0].From.Seconds()); start > stop.Windows[0].To.Seconds() {
					continue
				}
			}
			if dropped>>i&1 == 0 && (v.Capacity == nil || aboard <= v.Capacity[0]) {
				extend(stop.Location, start+stop.Service, aboard, cost+legCost, picked|1<<i, nowDropped)
			}
		}
	}
	extend(v.Start, shift.From.Seconds(), 0, 0, 0, 0)
	best[0] = 0
	return best
}

// optimum enumerates every way to share out the rides that some vehicle could serve alone.
func optimum(p *dispatch.Problem) rank {
	var costs [][]float64
	servable := 0
	for v := range p.Vehicles {
		costs = append(costs, cheapestRoutes(p, &p.Vehicles[v]))
		for i := range p.Rides {
			if !math.IsInf(costs[v][1<<i], 1) {
				servable |= 1 << i
			}
		}
	}
	var share func(v, left int) rank
	share = func(v, left int) rank {
		if v == len(costs) {
			return rank{unassigned: len(p.Rides) - ones(servable&^left)}
		}
		best := share(v+1, left)
		for set := left; set > 0; set = (set - 1) & left {
			if math.IsInf(costs[v][set], 1) {
				continue
			}
			r := share(v+1, left&^set)
			if r.cost += costs[v][set]; p.Objective.FewestVehicles {
				r.vehicles++
			}
			if r.less(best) {
				best = r
			}
		}
		return best
	}
	return share(0, servable)
}

func ones(set int) int { return bits.OnesCount(uint(set)) }

func TestSmallProblemsReachTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 500 {
		p := randomProblem(rng, 1+rng.IntN(5), 1+rng.IntN(3))
		want := optimum(p)
		var got rank
		reaches := func(iterations int64) bool {
			p.Options.Iterations = iterations
			plan := solve(t, p, nil)
			if got = (rank{len(plan.Unassigned), 0, plan.Summary.Cost}); p.Objective.FewestVehicles {
				got.vehicles = plan.Summary.Vehicles
			}
			return got.unassigned == want.unassigned && got.vehicles == want.vehicles && math.Abs(got.cost-want.cost) <= 1e-5*want.cost
		}
		// Nearly all need only the short search, which keeps the test quick.
		if !reaches(500) && !reaches(50_000) {
			t.Errorf("trial %d: got %+v, want %+v", trial, got, want)
		}
	}
}
