package capacitated_test

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// rank is what plans are compared by: what they leave out of the tied rides and of
// the others, most important first; then their vehicles; then their cost.
type rank [2*levels + 2]float64

// levels is how many priorities the random problems have.
const levels = 4

func rankOf(p *dispatch.Problem, unassigned func(ride int) bool, vehicles int, cost float64) (r rank) {
	for i, ride := range p.Rides {
		class := r[levels:]
		if ride.Vehicle != "" {
			class = r[:]
		}
		switch {
		case !unassigned(i):
		case p.Objective.Priorities == dispatch.Sum:
			class[0] += float64(ride.Priority)
			class[1] += float64(1 - min(ride.Priority, 1))
		default:
			class[levels-1-ride.Priority]++
		}
	}
	if r[2*levels+1] = cost; p.Objective.FewestVehicles {
		r[2*levels] = float64(vehicles)
	}
	return r
}

// listing returns the set of rides that some stops of a warm start name.
func listing(p *dispatch.Problem, stops []dispatch.StopRef) (set int) {
	for i, r := range p.Rides {
		if slices.ContainsFunc(stops, func(s dispatch.StopRef) bool { return s.Ride == r.ID }) {
			set |= 1 << i
		}
	}
	return set
}

// optimum enumerates every way to share out the rides. It reports false if a vehicle
// cannot serve its committed rides within the rules, which then give way.
func optimum(p *dispatch.Problem) (best rank, strict bool) {
	var costs [][]float64
	var owed []int
	listed := 0
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		costs, owed = append(costs, cheapestRoutes(p, v)), append(owed, listing(p, v.Route[:v.Locked]))
		for r, ride := range p.Rides {
			if ride.PickedUpAt != nil && ride.Vehicle == v.ID {
				owed[i] |= 1 << r
			}
		}
		if listed |= listing(p, v.Route); math.IsInf(costs[i][owed[i]], 1) {
			return best, false
		}
	}
	best[0] = math.Inf(1)
	var share func(v, left, vehicles int, cost float64)
	share = func(v, left, vehicles int, cost float64) {
		if v == len(costs) {
			if r := rankOf(p, func(ride int) bool { return left>>ride&1 == 1 }, vehicles, cost); slices.Compare(r[:], best[:]) < 0 {
				best = r
			}
			return
		}
		for set, routeCost := range costs[v] {
			if set&^left != 0 || owed[v]&^set != 0 || math.IsInf(routeCost, 1) {
				continue
			}
			for moved := set & listed &^ listing(p, p.Vehicles[v].Route); moved > 0; moved &= moved - 1 {
				routeCost += p.Objective.ChangePenalty
			}
			share(v+1, left&^set, vehicles+min(set, 1), cost+routeCost)
		}
	}
	share(0, 1<<len(p.Rides)-1, 0, 0)
	return best, true
}

func requireOptimum(t *testing.T, p *dispatch.Problem, want rank) {
	t.Helper()
	var got rank
	reaches := func(iterations int64) bool {
		p.Options.Iterations = iterations
		plan := solve(t, p, nil)
		got = rankOf(p, func(ride int) bool {
			return slices.ContainsFunc(plan.Unassigned, func(u dispatch.Unassigned) bool { return u.Ride == p.Rides[ride].ID })
		}, plan.Summary.Vehicles, plan.Summary.Cost)
		cost := len(got) - 1
		return slices.Equal(got[:cost], want[:cost]) && math.Abs(got[cost]-want[cost]) <= 1e-5*want[cost]
	}
	// Nearly all need only the short search, which keeps the test quick.
	if !reaches(500) && !reaches(50_000) {
		text, _ := json.Marshal(p)
		t.Errorf("got %v, want %v for\n%s", got, want, text)
	}
}

func TestSmallProblemsReachTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 300 {
		rides := 1 + rng.IntN(4)
		if trial%50 == 0 { // five rides have 113,400 orders
			rides = 5
		}
		p := randomProblem(rng, rides, 1+rng.IntN(3))
		want, _ := optimum(p)
		requireOptimum(t, p, want)
	}
}

func TestSmallProblemsWithEveryRuleReachTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	compared := 0
	for range 1000 {
		p := randomProblem(rng, 1+rng.IntN(4), 1+rng.IntN(3))
		addRules(rng, p)
		if want, strict := optimum(p); strict {
			compared++
			requireOptimum(t, p, want)
		} else {
			solve(t, p, nil)
		}
	}
	if compared < 800 {
		t.Errorf("only %d problems could be compared", compared)
	}
}
