package operator

import (
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/chain"
	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// mirror is the route of a lone vehicle, as a chain.
type mirror struct {
	chain    *chain.Chain // made on first use
	mirrored []int32      // the fleet's route when the two last cost the same
}

// chainable reports whether the plan is one route with every ride, and only precedence binds it.
func chainable(f *fleet.Fleet) bool {
	return len(f.Net.Vehicles) == 1 && !f.Net.Constrained && len(f.Unassigned()) == 0
}

// hop forces a ruin and recreate of about strength rides, and polishes the result before
// it is judged.
func hop(w *Workspace, c Call) {
	f := w.Fleet
	if !chainable(f) {
		return
	}
	if !slices.Equal(f.Route(0).Stops(), w.mirrored) {
		w.load(f.Route(0).Stops())
	}
	strength := min(c.Strength, max(2*int(f.Net.Rides)/5, 2))
	if w.chain.Hop(strength, c.Bar.Headroom(f.Score())-1) != 0 {
		w.reflect()
	}
	w.countChain()
}

// Polish takes the route of a plan that suits hop down to a local optimum, and commits.
func (w *Workspace) Polish() {
	w.load(w.Fleet.Route(0).Stops())
	w.polish()
}

// Redraw replaces such a route by a new one, polished. That is built by the paper's
// construction, or else by insertion in random order. If the budget runs out, the old one may stay.
func (w *Workspace) Redraw(paper bool) {
	w.stops = w.stops[:0]
	for _, ride := range w.rng.Perm(int(w.Fleet.Net.Rides)) {
		w.stops = append(w.stops, tour.Pickup(int32(ride)), tour.Dropoff(int32(ride)))
	}
	if w.load(w.stops); !paper {
		w.mirrored = w.mirrored[:0]
		for w.chain.Clear(); !w.chain.Build(); {
			if w.countChain(); !w.Proceed() {
				return
			}
		}
	}
	w.polish()
}

func (w *Workspace) polish() {
	for done := false; !done && w.Proceed(); w.countChain() {
		done = w.chain.Polish()
	}
	w.reflect()
	w.Fleet.Commit()
}

func (w *Workspace) load(stops []int32) {
	if w.chain == nil {
		w.chain = chain.New(w.Fleet.Net, w.neighbours, w.rng)
	}
	w.chain.Load(stops)
	w.mirrored = append(w.mirrored[:0], stops...)
}

// reflect gives the fleet the chain's route.
func (w *Workspace) reflect() {
	w.mirrored = w.chain.AppendStops(w.mirrored[:0])
	w.Fleet.Reorder(0, w.mirrored)
}

func (w *Workspace) countChain() { w.Fleet.Work, w.chain.Work = w.Fleet.Work+w.chain.Work, 0 }
