package tour_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tandem-dispatch/tandem/capacitated/internal/scan"
	"github.com/tandem-dispatch/tandem/capacitated/internal/testnet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

func with(stops []int32, ride int32, i, j int) []int32 {
	return slices.Insert(slices.Insert(slices.Clone(stops), j-1, tour.Dropoff(ride)), i-1, tour.Pickup(ride))
}

// cheapestByTrial tries every pair of gaps, and holds Fits to the same verdicts.
func cheapestByTrial(t *testing.T, net *tour.Network, r *tour.Route, ride int32) int64 {
	t.Helper()
	best := int64(scan.Refused)
	for i := 1; i < r.Len(); i++ {
		for j := i; j < r.Len(); j++ {
			cost, ok := testnet.Judge(net, r.Vehicle(), with(r.Stops(), ride, i, j))
			if fits := r.Fits(ride, i, j); fits != ok {
				t.Fatalf("ride %d at %d and %d of %v: Fits says %v", ride, i, j, r.Stops(), fits)
			}
			if ok {
				best = min(best, cost-r.Cost())
			}
		}
	}
	return best
}

func TestRouteUnderRandomChanges(t *testing.T) {
	const rides = 14
	for _, kind := range testnet.Kinds {
		t.Run(kind.Name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 2))
			inserted := 0
			for trial := range int32(30) {
				net := kind.New(rng, rides, 2)
				r, saved := tour.NewRoute(net, trial%2, 0, nil), tour.NewRoute(net, trial%2, 0, nil)
				q := scan.Query{Blinks: scan.NewBlinks(0, 2*rides+2, rng)}
				var finder tour.Finder
				for range 50 {
					ride := rng.Int32N(rides)
					want := slices.Clone(r.Stops())
					if r.Position(tour.Pickup(ride)) >= 0 {
						gone := make([]bool, rides)
						gone[ride], gone[rng.IntN(rides)] = true, true
						want = slices.DeleteFunc(want, func(stop int32) bool { return gone[tour.RideOf(stop)] })
						r.Remove(gone)
					} else {
						bounds := []int32{0}
						net.Query(&q, ride, make([]scan.Cell, net.Metric.Places()))
						scan.Scan(&q, []*scan.Lane{r.Lane()}, bounds)
						at, found := finder.Cheapest(r, ride, bounds[0], scan.Refused)
						got := int64(scan.Refused)
						if found {
							got = at.Cost
						}
						// Where a detour can be a short cut, a gap may be missed but never misjudged.
						if best := cheapestByTrial(t, net, r, ride); got < best || got > best && !kind.Wild {
							t.Fatalf("ride %d into %v: cheapest %d, want %d", ride, r.Stops(), got, best)
						}
						if !found {
							continue
						}
						before := r.Cost()
						want = with(want, ride, at.Pickup, at.Dropoff)
						if r.Insert(ride, at); r.Cost()-before != got || !r.Feasible() {
							t.Fatalf("inserting ride %d added %d, not %d; feasible: %v", ride, r.Cost()-before, got, r.Feasible())
						}
						inserted++
					}
					cost, ok := testnet.Judge(net, r.Vehicle(), want)
					if !slices.Equal(r.Stops(), want) || r.Cost() != cost || r.Feasible() != ok {
						t.Fatalf("got %v, %d, %v; want %v, %d, %v", r.Stops(), r.Cost(), r.Feasible(), want, cost, ok)
					}
					if ok {
						saved.CopyFrom(r)
					} else {
						r.CopyFrom(saved)
					}
				}
			}
			if inserted < 300 {
				t.Errorf("only %d insertions were tried", inserted)
			}
		})
	}
}

func TestSpliceMatchesARecomputation(t *testing.T) {
	for _, kind := range testnet.Kinds {
		rng := rand.New(rand.NewPCG(3, 4))
		verdicts := map[bool]int{}
		for range 300 {
			net := kind.New(rng, 4, 1)
			r := tour.NewRoute(net, 0, 0, nil)
			if r.Set([]int32{0, 2, 1, 4, 3, 6, 5, 7}); !r.Feasible() {
				continue
			}
			for range 100 {
				cuts := []int{1 + rng.IntN(9), 1 + rng.IntN(9), 1 + rng.IntN(9), 1 + rng.IntN(9)}
				slices.Sort(cuts)
				var s tour.Splice
				s.Exchange(r, cuts[0], cuts[1], cuts[2], cuts[3])
				stops := s.AppendStops(nil)
				cost, ok := testnet.Judge(net, 0, stops)
				if s.Delta() != cost-r.Cost() {
					t.Fatalf("%s: %v changes the cost by %d, not %d", kind.Name, stops, cost-r.Cost(), s.Delta())
				}
				backwards := slices.ContainsFunc(stops, func(stop int32) bool {
					return tour.IsPickup(stop) && slices.Index(stops, stop) > slices.Index(stops, tour.Mate(stop))
				})
				if !backwards {
					if verdicts[ok]++; s.Feasible() != ok {
						t.Fatalf("%s: %v: Feasible says %v", kind.Name, stops, !ok)
					}
				}
			}
		}
		if verdicts[true] == 0 || kind.Capacity && verdicts[false] == 0 {
			t.Errorf("%s: the verdicts were one-sided: %v", kind.Name, verdicts)
		}
	}
}
