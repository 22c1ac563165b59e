package operator

import (
	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// workPerMove is the work of pricing one move.
const workPerMove = 50

// contest keeps the cheapest feasible move of those that one call offers.
type contest struct {
	move, winner fleet.Move
	delta        int64
	won          bool
}

// explore makes the best of the moves that offers puts forward for a random stop.
func (w *Workspace) explore(c Call, offers func(w *Workspace, r *tour.Route, position int)) {
	r, position := w.drawStop()
	if r == nil {
		return
	}
	w.delta, w.won = c.Limit.Cost-w.Fleet.Score().Cost, false
	w.move[1].Reset()
	offers(w, r, position)
	if w.won {
		w.Fleet.Apply(&w.winner)
	}
}

// offer enters w.move in the contest.
func (w *Workspace) offer() {
	w.Fleet.Work += workPerMove
	if delta := w.move.Delta(); delta < w.delta && w.move.Feasible() {
		w.winner, w.delta, w.won = w.move, delta, true
	}
}

// offerExchange offers to exchange two parts of a route that do not overlap:
// positions a up to b, and c up to d.
func (w *Workspace) offerExchange(r *tour.Route, a, b, c, d int) {
	if a > c {
		a, b, c, d = c, d, a, b
	}
	w.move[0].Exchange(r, a, b, c, d)
	w.offer()
}
