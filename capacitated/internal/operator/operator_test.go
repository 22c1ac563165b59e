package operator

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/testnet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

func newTestWorkspace(net *tour.Network, fewest bool, rng *rand.Rand) *Workspace {
	return NewWorkspace(fleet.New(net, fewest, rng), NewNeighbours(net), rng)
}

// recompute holds the fleet's books to its routes, and returns its true cost.
func recompute(t *testing.T, f *fleet.Fleet) (total int64, feasible bool) {
	t.Helper()
	feasible = true
	seen := make([]int, f.Net.Rides)
	for v := range int32(len(f.Net.Vehicles)) {
		r := f.Route(v)
		cost, ok := testnet.Judge(f.Net, v, r.Stops())
		total, feasible = total+cost, feasible && ok
		if slices.Contains(f.Used(), v) == (len(r.Stops()) == 0) {
			t.Fatalf("vehicle %d has stops %v, and the used vehicles are %v", v, r.Stops(), f.Used())
		}
		for _, stop := range r.Stops() {
			if seen[tour.RideOf(stop)]++; f.RouteOf(tour.RideOf(stop)) != r {
				t.Fatalf("stop %d is on vehicle %d, but not in the books", stop, v)
			}
		}
	}
	for _, ride := range f.Unassigned() {
		seen[ride] += 2
	}
	if slices.Min(seen) != 2 || slices.Max(seen) != 2 || f.Score().Cost != total {
		t.Fatalf("stops by ride %v; cost %d, want %d", seen, f.Score().Cost, total)
	}
	return total, feasible
}

func TestEveryOperatorPredictsItsChangeAndKeepsTheRules(t *testing.T) {
	for _, op := range All {
		for _, kind := range testnet.Kinds {
			t.Run(op.Name+"/"+kind.Name, func(t *testing.T) {
				rng := rand.New(rand.NewPCG(5, 6))
				changes := 0
				for trial := range 10 {
					w := newTestWorkspace(kind.New(rng, 16, 1+trial%4), trial%3 == 0, rng)
					f := w.Fleet
					if trial >= 5 {
						w.AppendAll()
					}
					w.InsertAll()
					for range 100 {
						before, _ := recompute(t, f)
						w.won = false
						op.Call(w, Call{Strength: 4})
						after, feasible := recompute(t, f)
						if w.won && (after-before != w.delta || !feasible) {
							t.Fatalf("predicted %d, changed by %d; feasible: %v", w.delta, after-before, feasible)
						}
						if f.Feasible() != feasible || !feasible && !kind.Wild {
							t.Fatalf("the fleet says feasible: %v; a recomputation says %v", f.Feasible(), feasible)
						}
						if after != before {
							changes++
						}
						if rng.IntN(2) == 0 {
							f.Settle(fleet.Bar{})
							continue
						}
						f.Rollback()
						if restored, _ := recompute(t, f); restored != before {
							t.Fatalf("cost %d after a rollback, want %d", restored, before)
						}
					}
				}
				if changes == 0 {
					t.Error("the operator never changed the cost")
				}
			})
		}
	}
}

func TestPaperConstructionServesOneRideAtATime(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	w := newTestWorkspace(testnet.Kinds[0].New(rng, 20, 1), false, rng)
	w.AppendAll()
	stops := w.Fleet.Route(0).Stops()
	if len(stops) != 40 || slices.IsSorted(stops) {
		t.Fatalf("stops %v, want all 20 rides in random order", stops)
	}
	for pair := range slices.Chunk(stops, 2) {
		if !tour.IsPickup(pair[0]) || pair[1] != tour.Mate(pair[0]) {
			t.Fatalf("stops %v", stops)
		}
	}
}

func TestSqueezerSavesVehicles(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	w := newTestWorkspace(testnet.Kinds[2].New(rng, 40, 20), true, rng)
	w.InsertAll()
	f, s := w.Fleet, NewSqueezer(w)
	first, last := *f.Score(), *f.Score()
	for range 2000 {
		if len(f.Unassigned()) == 0 {
			last = *f.Score()
			s.DropRoute()
		}
		s.Step()
		if _, feasible := recompute(t, f); !feasible {
			t.Fatal("squeezing broke a rule")
		}
	}
	if last.Unassigned > 0 || last.Vehicles >= first.Vehicles {
		t.Errorf("from %+v to %+v", first, last)
	}
}

func TestNoOperatorAllocates(t *testing.T) {
	for _, kind := range testnet.Kinds {
		rng := rand.New(rand.NewPCG(11, 12))
		w := newTestWorkspace(kind.New(rng, 40, 4), false, rng)
		w.InsertAll()
		for _, op := range All {
			// AllocsPerRun runs once beforehand, which lets the buffers grow to size.
			allocations := testing.AllocsPerRun(1, func() {
				for range 500 {
					op.Call(w, Call{Strength: 10})
					w.Fleet.Settle(fleet.Bar{})
				}
			})
			if allocations > 0 {
				t.Errorf("%s, %s: %v allocations in 500 calls", op.Name, kind.Name, allocations)
			}
		}
	}
}

func TestNeighboursAreTheNearest(t *testing.T) {
	net := testnet.Kinds[2].New(rand.New(rand.NewPCG(13, 14)), 300, 3)
	n := NewNeighbours(net)
	for stop := range int32(20) {
		want := make([]int32, 600)
		for i := range want {
			want[i] = int32(i)
		}
		slices.SortStableFunc(want, func(a, b int32) int { return int(n.remoteness(stop, a)) - int(n.remoteness(stop, b)) })
		if got := n.of(stop); got[0] != stop || !slices.Equal(got, want[:maxNeighbours]) {
			t.Fatalf("stop %d: got %v, want %v", stop, got, want[:maxNeighbours])
		}
	}
}
