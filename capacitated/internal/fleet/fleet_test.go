package fleet

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tandem-dispatch/tandem/capacitated/internal/testnet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

func insertAll(f *Fleet, reach Reach) {
	rides := slices.Clone(f.Unassigned())
	f.rng.Shuffle(len(rides), func(i, j int) { rides[i], rides[j] = rides[j], rides[i] })
	for _, ride := range rides {
		if r, at := f.Cheapest(ride, reach); r != nil {
			f.Insert(ride, r, at)
		}
	}
}

var anywhere = Reach{Limit: NoLimit, Unused: true}

func TestTheMemoChangesNoAnswer(t *testing.T) {
	for _, kind := range testnet.Kinds {
		rng := rand.New(rand.NewPCG(1, 1))
		net := kind.New(rng, 30, 12)
		f, remembered := New(net, false, rng), 0
		insertAll(f, anywhere)
		f.Settle(Bar{})
		for range 1500 {
			rides := []int32{rng.Int32N(30), rng.Int32N(30)}
			f.Remove(rides)
			for _, ride := range slices.Compact(rides) {
				reach := Reach{Limit: []int64{NoLimit, rng.Int64N(4e6)}[rng.IntN(2)], Unused: true}
				fresh, plan := New(net, false, rng), f.Snapshot()
				fresh.Restore(&plan)
				wantRoute, want := fresh.Cheapest(ride, reach)
				r, at := f.Cheapest(ride, reach)
				if f.Feasible() && ((r == nil) != (wantRoute == nil) || at.Cost != want.Cost) {
					t.Fatalf("%s: ride %d costs %d, and %d with no memo", kind.Name, ride, at.Cost, want.Cost)
				}
				if slices.Contains(f.scanned[:len(f.all.vehicles)], false) {
					remembered++
				}
				if r != nil {
					f.Insert(ride, r, at)
				}
			}
			if rng.IntN(4) == 0 {
				f.Settle(Bar{})
			}
			f.Rollback()
		}
		if remembered < 1000 {
			t.Errorf("%s: the memo spared a scan only %d times", kind.Name, remembered)
		}
	}
}

func TestHasteAndShortlistsKeepTheRules(t *testing.T) {
	for _, kind := range testnet.Kinds[:5] {
		for _, vehicles := range []int{2, 200} {
			rng := rand.New(rand.NewPCG(2, 2))
			net := kind.New(rng, 300, vehicles)
			careful := New(net, false, rng)
			insertAll(careful, anywhere)
			for _, reach := range []Reach{{Hasty: true}, {Near: []int32{0, 5, 77}}} {
				f := New(net, false, rng)
				reach.Limit, reach.Unused = NoLimit, true
				insertAll(f, reach)
				for _, v := range f.Used() {
					if cost, ok := testnet.Judge(net, v, f.Route(v).Stops()); !ok || cost != f.Route(v).Cost() {
						t.Fatalf("%s, %+v: route %v costs %d; keeps the rules: %v", kind.Name, reach, f.Route(v).Stops(), cost, ok)
					}
				}
				if 10*f.Served() < 7*careful.Served() || reach.Hasty && !kind.Windows && f.Work >= careful.Work {
					t.Errorf("%s, %+v: served %d for %d work, against %d for %d", kind.Name, reach, f.Served(), f.Work, careful.Served(), careful.Work)
				}
			}
		}
	}
}

// Two plans are each good for one half of the rides, and no plan so far for both.
func TestAssembleJoinsTheBestRoutesOfSeveralPlans(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	f := New(testnet.Kinds[0].New(rng, 4, 4), true, rng)
	f.Collect(true)
	commit := func(routes ...[]int32) int64 {
		f.Clear()
		for v, rides := range routes {
			f.Set(int32(v), []int32{tour.Pickup(rides[0]), tour.Dropoff(rides[0]), tour.Pickup(rides[1]), tour.Dropoff(rides[1])})
		}
		f.Commit()
		return f.Score().Cost
	}
	a, b := []int32{0, 1}, []int32{2, 3}
	reversed := func(rides []int32) []int32 { return []int32{rides[1], rides[0]} }
	if commit(reversed(a)) < commit(a) {
		a = reversed(a)
	}
	if commit(a, reversed(b)) < commit(a, b) {
		b = reversed(b)
	}
	want := commit(a, b)
	f.Collect(false)
	f.Collect(true)
	commit(a, reversed(b))
	if commit(reversed(a), b) == want || !f.Assemble(1<<30, 1e9, func() bool { return true }) || f.Score().Cost != want || f.Served() != 4 {
		t.Errorf("got %+v, want a cost of %d", f.Snapshot(), want)
	}
	if f.Assemble(1<<30, 1e9, func() bool { return true }) {
		t.Error("the best plan was improved")
	}
}

func TestAnAssemblyThinsThePoolEvenIfItsWorkRunsOut(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	f := New(testnet.Kinds[2].New(rng, 30, 12), false, rng)
	f.Collect(true)
	for range 3000 {
		f.Clear()
		insertAll(f, anywhere)
		f.Commit()
	}
	for work := int64(1e6); f.pool.proven == 0; work += work / 4 {
		before := f.Work
		if f.Assemble(1<<24, work, func() bool { return true }); f.Work-before < work {
			t.Fatal("an assembly ran to its end before any had thinned the pool")
		}
	}
}
