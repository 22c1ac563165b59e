package operator

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/metric"
	"github.com/tandem-dispatch/tandem/capacitated/internal/testnet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// example is a problem in the paper's numbering: node 0 is the depot, and the other
// nodes are paired as given. Only the legs of the wanted tours are cheap, so an
// operator that can reach them in one move will.
type example struct {
	pairs      [][2]int32
	loads      []float64
	capacities []float64
	from, want [][]int32
}

func (e example) workspace() *Workspace {
	cheap := map[[2]int]bool{}
	for _, nodes := range e.want {
		closed := slices.Concat([]int32{0}, nodes, []int32{0})
		for i := range closed[1:] {
			cheap[[2]int{int(closed[i]), int(closed[i+1])}] = true
		}
	}
	leg := func(a, b int) float64 {
		if cheap[[2]int{a, b}] {
			return 1
		}
		return 100
	}
	var stops []tour.Stop
	for i, pair := range e.pairs {
		load := 1.0
		if e.loads != nil {
			load = e.loads[i]
		}
		stops = append(stops, tour.Stop{Place: pair[0], Late: tour.Unlimited, Load: load}, tour.Stop{Place: pair[1], Late: tour.Unlimited, Load: -load})
	}
	var vehicles []tour.Vehicle
	for v, capacity := range e.capacities {
		depot := tour.Stop{Late: tour.Unlimited}
		vehicles = append(vehicles, tour.Vehicle{Start: depot, End: depot, Capacity: capacity, Kind: int32(v)})
	}
	w := newTestWorkspace(tour.NewNetwork([]*metric.Metric{testnet.Table(len(stops)+1, leg)}, stops, vehicles, nil), false, rand.New(rand.NewPCG(1, 1)))
	for v, nodes := range e.from {
		var route []int32
		for _, node := range nodes {
			route = append(route, int32(slices.IndexFunc(stops, func(s tour.Stop) bool { return s.Place == node })))
		}
		w.Fleet.Set(int32(v), route)
	}
	w.Fleet.Commit()
	return w
}

// reaches reports whether one call of an operator can turn e.from into e.want.
func (e example) reaches(call func(*Workspace, Call)) bool {
	w := e.workspace()
	for range 100 {
		call(w, Call{Bar: fleet.NewBar(new(*w.Fleet.Score()), w.Fleet.Score(), 0, 0)})
		matches := true
		for v, nodes := range e.want {
			matches = matches && slices.EqualFunc(w.Fleet.Route(int32(v)).Stops(), nodes, func(stop, node int32) bool {
				return w.Fleet.Net.Stops[stop].Place == node
			})
		}
		if matches {
			return true
		}
		w.Fleet.Rollback()
	}
	return false
}

func toy(want ...int32) example {
	return example{
		pairs: [][2]int32{{1, 6}, {2, 7}, {3, 8}, {4, 9}, {5, 10}}, capacities: []float64{tour.Unlimited},
		from: [][]int32{{1, 2, 3, 7, 8, 4, 5, 6, 9, 10}}, want: [][]int32{want},
	}
}

func TestWorkedExamples(t *testing.T) {
	examples := map[string]example{
		"N1": toy(1, 3, 2, 7, 8, 4, 5, 6, 9, 10),
		"N2": toy(1, 2, 3, 4, 8, 7, 5, 6, 9, 10),
		"N3": toy(2, 1, 3, 6, 8, 4, 5, 7, 9, 10),
		"B1": toy(1, 2, 3, 7, 8, 4, 5, 10, 6, 9),
		"B2": toy(1, 2, 3, 4, 5, 7, 8, 6, 9, 10),
	}
	for _, op := range All[:5] {
		for name, e := range examples {
			want := name == op.Name || name == "N1" && op.Name == "B1" // a stop is a block of one
			if got := e.reaches(op.Call); got != want {
				t.Errorf("%s reaches the result of the %s example: %v", op.Name, name, got)
			}
		}
	}
}

func TestWorkedExampleAcrossVehicles(t *testing.T) {
	e := example{
		pairs: [][2]int32{{1, 3}, {2, 4}, {5, 7}, {6, 8}}, loads: []float64{1, 1, 1, 2}, capacities: []float64{3, 2},
		from: [][]int32{{1, 2, 4, 3}, {5, 7, 6, 8}}, want: [][]int32{{1, 6, 8, 3}, {5, 7, 2, 4}},
	}
	if !e.reaches(n3Cross) {
		t.Error("N3-cross does not swap rides (2, 4) and (6, 8)")
	}
	if e.capacities[0] = 2; e.reaches(n3Cross) {
		t.Error("N3-cross put a load of 3 on a vehicle that takes 2")
	}
}

func TestBlocksOfTheWorkedExample(t *testing.T) {
	r := toy().workspace().Fleet.Route(0)
	for _, want := range [][2]int{{1, 4}, {4, 6}, {6, 8}, {8, 11}} {
		for position := want[0]; position < want[1]; position++ {
			if first, end := r.Block(position); first != want[0] || end != want[1] {
				t.Errorf("the block at %d is %d to %d, want %v", position, first, end, want)
			}
		}
	}
}

// The paper counts (2n)!/2^n tours. From its construction, its swaps must reach them all
// and no other order. They cannot lead back: none brings a drop-off ahead of a pickup.
func TestSwapsReachEveryTour(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	var seen [][6]int32
	for step := range 6000 { // new costs each time, since a call makes only the best move that it sees
		w := newTestWorkspace(testnet.Kind{Table: true}.New(rng, 3, 1), false, rng)
		if step < 50 {
			w.AppendAll()
		} else {
			w.Fleet.Set(0, seen[rng.IntN(len(seen))][:])
			All[rng.IntN(5)].Call(w, Call{})
		}
		if stops := [6]int32(w.Fleet.Route(0).Stops()); !slices.Contains(seen, stops) {
			seen = append(seen, stops)
		}
	}
	if len(seen) != 720/8 {
		t.Errorf("reached %d orders, want 90", len(seen))
	}
}
