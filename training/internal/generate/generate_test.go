package generate

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

func problem(seed uint64) *dispatch.Problem { return Problem(rand.New(rand.NewPCG(seed, 0))) }

func TestProblemsAreValidAndVaried(t *testing.T) {
	const count = 200
	seen := map[string]int{}
	for seed := range uint64(count) {
		p := problem(seed)
		if err := p.Validate(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if n := len(p.Rides); n < minRides || n > maxRides {
			t.Errorf("seed %d has %d rides", seed, n)
		}
		times := p.Travel.Durations
		for trait, has := range map[string]bool{
			"one vehicle":          len(p.Vehicles) == 1,
			"an end":               p.Vehicles[0].End != nil,
			"a capacity":           p.Vehicles[0].Capacity != nil,
			"windows":              p.Rides[0].Pickup.Windows != nil,
			"fewest vehicles":      p.Objective.FewestVehicles,
			"latitudes":            p.Vehicles[0].Start.Surface() == geo.Earth,
			"an asymmetric matrix": times != nil && times[0][1] != times[1][0],
			"over 100 rides":       len(p.Rides) > 100,
		} {
			n := seen[trait]
			if has {
				n++
			}
			seen[trait] = n
		}
	}
	for trait, n := range seen {
		if n < count/10 || n > count*9/10 {
			t.Errorf("%d of %d problems have %s", n, count, trait)
		}
	}
}

func TestEveryRideFitsAnEmptyVehicle(t *testing.T) {
	for seed := range uint64(40) {
		p := problem(seed)
		p.Options.Iterations = 1
		plan, err := capacitated.Solve(t.Context(), p, capacitated.Settings{})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, u := range plan.Unassigned {
			if u.Reason != dispatch.ReasonNoRoom {
				t.Errorf("seed %d: %+v", seed, u)
			}
		}
	}
}

func TestSeedDecidesTheProblem(t *testing.T) {
	for seed := range uint64(20) {
		if !reflect.DeepEqual(problem(seed), problem(seed)) {
			t.Errorf("seed %d gives two problems", seed)
		}
	}
}
