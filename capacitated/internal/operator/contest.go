package operator

import (
	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// contest keeps the cheapest feasible move of those that one call offers.
type contest struct {
	move, winner fleet.Move
	delta        int64
	won          bool
	seams        [2][]int
}

// explore makes the best of the moves that offers puts forward for a random stop.
func (w *Workspace) explore(c Call, offers func(w *Workspace, r *tour.Route, position int)) {
	r, position := w.drawStop()
	if r == nil {
		return
	}
	w.delta, w.won = c.Bar.Headroom(w.Fleet.Score()), false
	w.move[1].Reset()
	w.Fleet.Work += int64(r.Len())
	offers(w, r, position)
	if w.won {
		w.Fleet.Apply(&w.winner)
	}
}

// offer enters w.move in the contest.
func (w *Workspace) offer() {
	if delta, ok := w.Fleet.Price(&w.move, w.delta); ok {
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
