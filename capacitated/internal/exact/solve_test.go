package exact

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// tradeOff returns a problem whose quick legs tend to be dear, under deadlines that bind.
func tradeOff(rng *rand.Rand, rides int) *Problem {
	all := Set(1)<<rides - 1
	p := &Problem{Rides: rides, Pickups: all, Dropoffs: all, MaxStops: Depot, Fits: slices.Repeat([]bool{true}, 1<<rides)}
	length, opposed := float64(rides)*(0.4+0.8*rng.Float64()), 0.7*rng.Float64()
	for from := range Depot + 1 {
		for to := range Depot + 1 {
			time := rng.Float64()
			p.Time[from][to], p.Cost[from][to] = time, opposed*(1-time)+(1-opposed)*rng.Float64()
		}
		if p.Stops[from].Late = 1e30; rng.IntN(2) == 0 {
			early := length / 3 * rng.Float64()
			p.Stops[from] = Stop{Early: early, Late: early + length, Service: rng.Float64() / 10}
		}
	}
	p.Stops[Depot].Service = 0
	for ride := range rides {
		p.Worth[ride][0] = 1
	}
	return p
}

// unbounded keeps every label that no other beats, and returns the most rides and their least cost.
func unbounded(p *Problem) (rides int, cost float64) {
	type key struct {
		begun, done Set
		stop        int32
	}
	type point struct{ cost, clock float64 }
	for layer := map[key][]point{{stop: Depot}: {{0, p.Stops[Depot].Early}}}; len(layer) > 0; {
		next := map[key][]point{}
		for k, points := range layer {
			for _, at := range points {
				if total := at.cost + p.Cost[k.stop][Depot]; k.begun == k.done && at.clock+p.Time[k.stop][Depot] <= p.Stops[Depot].Late &&
					(k.done.Len() > rides || k.done.Len() == rides && total < cost) {
					rides, cost = k.done.Len(), total
				}
				for ride := range int32(p.Rides) {
					bit := Set(1) << ride
					to := key{k.begun | bit, k.done | k.begun&bit, 2*ride + int32(k.begun>>ride&1)}
					arrival, stop := at.clock+p.Time[k.stop][to.stop], p.Stops[to.stop]
					a := point{at.cost + p.Cost[k.stop][to.stop], max(arrival, stop.Early) + stop.Service}
					if k.done&bit == 0 && arrival <= stop.Late && !slices.ContainsFunc(next[to], func(b point) bool { return b.cost <= a.cost && b.clock <= a.clock }) {
						next[to] = append(slices.DeleteFunc(next[to], func(b point) bool { return a.cost <= b.cost && a.clock <= b.clock }), a)
					}
				}
			}
		}
		layer = next
	}
	return rides, cost
}

func TestBoundsLoseNoRoute(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	tolls := 0
	for range 150 {
		p := tradeOff(rng, 4+rng.IntN(3))
		s := solver{Problem: *p, stopped: func() bool { return false }}
		route, proven := s.solve()
		if rides, cost := unbounded(p); !proven || served(route).Len() != rides || math.Abs(p.cost(route)-cost) > 1e-12 {
			t.Fatalf("got %v at %v, want %d rides at %v", route, p.cost(route), rides, cost)
		}
		if s.toll.rate > 0 {
			tolls++
		}
	}
	if tolls < 50 {
		t.Errorf("only %d proofs needed a toll", tolls)
	}
}

func TestEveryPassCanBeStopped(t *testing.T) {
	p := tradeOff(rand.New(rand.NewPCG(2, 2)), 8)
	looks := 0
	want, _ := Solve(p, func() bool { looks++; return false })
	for stopAt := range looks {
		left := stopAt
		if route, proven := Solve(p, func() bool { left--; return left < 0 }); proven || left != -1 {
			t.Fatalf("stopped at look %d: got %v, after %d more", stopAt, route, -1-left)
		}
	}
	if got, proven := Solve(p, func() bool { return false }); !proven || !slices.Equal(got, want) {
		t.Errorf("in used memory, got %v, want %v", got, want)
	}
}

func TestARouteThatIsLateByARoundingErrorIsNotTaken(t *testing.T) {
	p := &Problem{Rides: 2, Pickups: 3, MaxStops: Depot, Fits: []bool{true, true, true, true}}
	p.Stops[0].Late, p.Stops[2].Late, p.Stops[Depot].Late = 1, math.Nextafter(2, 0), 10
	p.Time[Depot][0], p.Time[Depot][2], p.Time[0][2], p.Time[2][0] = 1, 1, 1, 1
	p.Worth[0][0], p.Worth[1][0] = 1, 2
	if route, proven := Solve(p, func() bool { return false }); !proven || !slices.Equal(route, []int32{2}) {
		t.Errorf("got %v, %v", route, proven)
	}
}
