package capacitated

import "context"

// Squeezing may take this share of the budget, and this much since it last succeeded.
const (
	maxSqueezeShare = 0.6
	squeezePatience = 0.3
)

// maxSqueezed is the most unassigned rides worth squeezing in. With more, the fleet is
// plainly too small, and annealing does better at choosing which rides to serve.
const maxSqueezed = 12

// squeeze makes one call in pursuit of more rides served, or of fewer vehicles.
func (w *worker) squeeze(ctx context.Context) {
	before := w.best.Score
	w.count(ctx, ruin, w.squeezer.Step())
	switch progress := w.meter.progress; {
	case progress > min(maxSqueezeShare, w.squeezedAt+squeezePatience):
		w.stopSqueezing()
	case w.best.Score.Outranks(&before):
		w.nextSqueeze()
	}
}

// nextSqueeze sets the next goal, from a current plan that is the best.
func (w *worker) nextSqueeze() {
	w.squeezedAt = w.meter.progress
	missing := w.squeezer.Missing()
	if missing > maxSqueezed || missing == 0 && (w.best.Score.Vehicles <= 1 || !w.squeezer.DropRoute()) {
		w.stopSqueezing()
	}
}

func (w *worker) stopSqueezing() {
	w.squeezer = nil
	w.fleet.Restore(&w.best)
}
