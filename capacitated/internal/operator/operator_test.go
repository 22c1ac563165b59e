package operator

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/near"
	"github.com/tandem-dispatch/tandem/capacitated/internal/testnet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

func newTestWorkspace(net *tour.Network, fewest bool, rng *rand.Rand) *Workspace {
	return NewWorkspace(fleet.New(net, fewest, rng), near.NewLists(net), rng)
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
	var dues int64
	for _, ride := range f.Unassigned() {
		seen[ride], dues = seen[ride]+2, dues+f.Dues(ride)
	}
	if f.Score().Dues != dues {
		t.Fatalf("dues of %d, want %d", f.Score().Dues, dues)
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
					w.InsertAll(nil)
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
				if changes == 0 && (op.Name != "hop" || !kind.Capacity) {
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

func TestDuesSqueezeOutVehicles(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	w := newTestWorkspace(testnet.Kinds[2].New(rng, 40, 20), true, rng)
	w.InsertAll(nil)
	f := w.Fleet
	first, last, goal := *f.Score(), *f.Score(), *f.Score()
	leg := first.Cost / 80
	for range 2000 {
		if len(f.Unassigned()) == 0 {
			last = *f.Score()
			w.DropRoute(leg)
			goal.Vehicles = f.Score().Vehicles
		}
		bar := fleet.NewBar(&goal, f.Score(), 10*leg, 1)
		strings(w, Call{Bar: bar, Strength: 6})
		f.Settle(bar)
		if f.Accrue(leg / 10); rng.IntN(100) == 0 {
			f.Forgive(0.5)
		}
		if _, feasible := recompute(t, f); !feasible || f.Score().Vehicles > goal.Vehicles {
			t.Fatalf("%+v, with a goal of %d vehicles; feasible: %v", f.Score(), goal.Vehicles, feasible)
		}
	}
	if last.Unassigned > 0 || last.Vehicles >= first.Vehicles {
		t.Errorf("from %+v to %+v", first, last)
	}
}

func TestAGraftTakesRoutesFromTheDonorAndKeepsTheRules(t *testing.T) {
	for _, kind := range testnet.Kinds {
		rng, taken := rand.New(rand.NewPCG(15, 16)), 0
		for trial := range 30 {
			w := newTestWorkspace(kind.New(rng, 24, 6), trial%2 == 0, rng)
			f := w.Fleet
			w.AppendAll()
			donor := f.Snapshot()
			f.Clear()
			w.AppendAll()
			before := len(f.Used())
			w.Graft(&donor)
			if _, feasible := recompute(t, f); !feasible || f.Changed() || f.Fewest() && len(f.Used()) > before {
				t.Fatalf("%s: from %d vehicles to %d; feasible: %v", kind.Name, before, len(f.Used()), feasible)
			}
			// Vehicles all differ, so a donor's route stays on its own, among any rides inserted since.
			for v, stops := range donor.Routes {
				kept := slices.DeleteFunc(slices.Clone(f.Route(int32(v)).Stops()), func(s int32) bool { return !slices.Contains(stops, s) })
				if len(stops) > 4 && slices.Equal(kept, stops) {
					taken++
				}
			}
		}
		if taken < 5 {
			t.Errorf("%s: %d whole routes came from the donor", kind.Name, taken)
		}
	}
}

func TestOperatorsLeaveAloneWhatIsCeded(t *testing.T) {
	for _, kind := range testnet.Kinds {
		rng := rand.New(rand.NewPCG(17, 18))
		w := newTestWorkspace(kind.New(rng, 20, 6), false, rng)
		f := w.Fleet
		w.AppendAll()
		f.Set(0, nil)
		f.Set(3, nil)
		f.Commit()
		rides := slices.Clone(f.Unassigned()[1:])
		f.Cede([]int32{0, 3}, rides)
		for call := range 100 * len(All) {
			All[call%len(All)].Call(w, Call{Strength: 4})
			f.Settle(fleet.Bar{})
			if f.Route(0).Used() || f.Route(3).Used() || slices.ContainsFunc(rides, f.Owns) || f.Served()+len(f.Unassigned()) != 20-len(rides) {
				t.Fatalf("%s: after %s the plan is %v", kind.Name, All[call%len(All)].Name, f.Snapshot().Routes)
			}
		}
		f.Reclaim()
		recompute(t, f)
	}
}

func TestNoOperatorAllocates(t *testing.T) {
	for _, kind := range testnet.Kinds {
		rng := rand.New(rand.NewPCG(11, 12))
		w := newTestWorkspace(kind.New(rng, 40, 4), false, rng)
		w.InsertAll(nil)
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
