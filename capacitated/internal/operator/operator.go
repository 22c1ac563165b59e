// Package operator holds the moves of the search, one to a file. Every operator
// keeps each pickup before its drop-off, and leaves its change uncommitted.
//
// N1, N2, N3, B1, B2, N3-cross, insertion and naive are those of Fang, Chen and Di,
// "Learn to Tour". The paper leaves open which stops an operator moves. Here a call
// draws one stop at random and makes the best move that involves it.
package operator

import (
	"math/rand/v2"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/near"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// Operator is one kind of change to a plan.
type Operator struct {
	Name string
	// Baseline marks an operator that runs only when it is asked for by name.
	Baseline bool
	// Applies reports whether it could change a plan. If nil, it always could.
	Applies func(f *fleet.Fleet) bool
	// Polishes marks an operator that ends in a local optimum, and so bears far more heat.
	Polishes bool
	// Strengths lists the strengths worth choosing among, if the operator has any.
	Strengths []int
	// Call changes the workspace's fleet, or leaves it alone.
	Call func(w *Workspace, c Call)
}

// All lists the operators.
var All = []Operator{
	{Name: "N1", Call: n1},
	{Name: "N2", Call: n2},
	{Name: "N3", Call: n3},
	{Name: "B1", Call: b1},
	{Name: "B2", Call: b2},
	{Name: "N3-cross", Call: n3Cross, Applies: twoRoutes},
	{Name: "insertion", Call: insertion, Baseline: true},
	{Name: "naive", Call: naive, Baseline: true},
	{Name: "strings", Call: strings, Strengths: []int{3, 6, 12, 20}},
	{Name: "fragments", Call: fragments, Applies: twoVehicles, Strengths: []int{3}},
	{Name: "tails", Call: tails, Applies: twoRoutes, Strengths: []int{8}},
	{Name: "hop", Call: hop, Applies: chainable, Polishes: true, Strengths: []int{20}},
}

func twoRoutes(f *fleet.Fleet) bool   { return len(f.Used()) > 1 }
func twoVehicles(f *fleet.Fleet) bool { return len(f.Net.Vehicles) > 1 }

// Call holds the settings of one operator call.
type Call struct {
	// Bar is what the result must pass to be kept. Knowing it beforehand
	// lets an operator give up early.
	Bar fleet.Bar
	// Strength is how much to move: about how many rides, or the most fragments.
	Strength int
}

// Workspace is what one thread's operators work on and with.
type Workspace struct {
	Fleet *fleet.Fleet
	// Proceed reports whether any budget is left. Long steps ask it every few microseconds.
	Proceed func() bool

	rng        *rand.Rand
	neighbours *near.Lists
	contest
	batch
	mirror
}

// NewWorkspace returns a workspace for f.
func NewWorkspace(f *fleet.Fleet, neighbours *near.Lists, rng *rand.Rand) *Workspace {
	return &Workspace{Fleet: f, Proceed: func() bool { return true }, rng: rng, neighbours: neighbours, batch: newBatch(f.Net)}
}

// drawStop returns a position at random among the served stops, or a nil route.
func (w *Workspace) drawStop() (*tour.Route, int) {
	f := w.Fleet
	if f.Served() == 0 {
		return nil, 0
	}
	for {
		stop := f.Net.Present(w.rng.Int32N(2 * f.Net.Rides))
		if r := f.RouteOf(tour.RideOf(stop)); r != nil {
			return r, r.Position(stop)
		}
	}
}
