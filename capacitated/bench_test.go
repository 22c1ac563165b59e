package capacitated_test

import (
	"math/rand/v2"
	"testing"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
)

func withRideTimes(p *dispatch.Problem) *dispatch.Problem {
	for i := range p.Rides {
		p.Rides[i].MaxRideTime = new(1200.0)
	}
	return p
}

// BenchmarkStrings times a whole search, for each call of strings at strength 10.
func BenchmarkStrings(b *testing.B) {
	const iterations = 20_000
	rng := rand.New(rand.NewPCG(1, 1))
	policy := always(capacitated.Action{Operator: "strings", Strength: 10, Temperature: 1}, func(*capacitated.Observation) {})
	for _, c := range []struct {
		name    string
		problem *dispatch.Problem
	}{
		{"one vehicle, 100 rides", bare(100, 1, inACity(rng))},
		{"30 vans, 150 rides, windows", cityProblem(rng, 150, 30)},
		{"the same with ride times", withRideTimes(cityProblem(rng, 150, 30))},
	} {
		b.Run(c.name, func(b *testing.B) {
			c.problem.Options.Iterations = iterations
			for b.Loop() {
				solve(b, c.problem, policy)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*iterations), "ns/call")
		})
	}
}
