package capacitated

import (
	"math"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/operator"
)

// maxSqueezed is the most unassigned rides worth squeezing in. With more, the fleet is
// plainly too small, and annealing does better at choosing which rides to serve.
const maxSqueezed = 12

// Squeezing may take maxSqueezeShare of the budget. It waits for squeezePatience of it when
// one ride is missing, and far less for more.
const maxSqueezeShare, squeezePatience = 0.75, 0.55

// Squeezing is annealing with a high fine, since a short plan has room for more rides. These
// are in mean legs.
const (
	squeezeFine             = 18
	squeezeHot, squeezeCold = 1.35, 0.15
	// Each call adds squeezeDues to those of a missing ride, and squeezeUrgency times as
	// much again for each whole budget spent on the goal, until cost hardly counts.
	squeezeDues, squeezeUrgency = 0.02, 60
)

const (
	squeezeTailsShare = 0.15
	// Squeezing assembles routes of up to so many rides, for this share of its work.
	squeezeAssemblyRides, squeezeAssemblyShare = 6, 0.3
)

// squeezing is the state of a worker that is after more rides served, or fewer vehicles.
type squeezing struct {
	goal    fleet.Score
	meanLeg float64
	from    float64 // the progress at which the goal was set

	// The fewest rides that have been missing since then, and when that was.
	closest    int32
	closestAt  float64
	callsSince int64

	assemblyWork float64
	assemblyDue  int64 // the work at which the next one is
}

// squeeze makes one call in pursuit of the goal.
func (w *worker) squeeze() {
	s, f, before := w.squeezing, w.fleet, w.best.Score
	op := stringsOp
	if w.rng.Float64() < squeezeTailsShare && w.method.enabled[tailsOp] && w.applies(tailsOp) {
		op = tailsOp
	}
	bar := fleet.NewBar(&s.goal, f.Score(), int64(squeezeFine*s.meanLeg), w.allowance(w.squeezeTemperature()*s.meanLeg))
	w.call(op, operator.Call{Bar: bar, Strength: 3 + w.rng.IntN(6)})
	f.Accrue(1 + int64(squeezeDues*(1+squeezeUrgency*(w.meter.progress-s.from))*s.meanLeg))

	if s.assemblyWork > 0 && f.Work > s.assemblyDue {
		w.assemble(s.assemblyWork)
		w.keepBest()
		s.postponeAssembly(f)
	}
	s.callsSince++
	if missing := max(f.Score().Unassigned-s.goal.Unassigned, 1); missing < s.closest {
		s.closest, s.closestAt, s.callsSince = missing, w.meter.progress, 0
	}
	if w.best.Score.Outranks(&before) {
		w.nextSqueeze()
	} else if w.hopeless() {
		w.stopSqueezing()
	}
}

// settlingCalls returns about how many calls it takes for a first plan to settle.
func (w *worker) settlingCalls() float64 {
	return float64(w.fleet.Net.Rides) * float64(w.fleet.Net.Rides)
}

func (w *worker) squeezeTemperature() float64 {
	cooled := max(w.meter.progress/0.6, float64(w.meter.iterations)/w.settlingCalls())
	return squeezeHot + (squeezeCold-squeezeHot)*min(cooled, 1)
}

func (w *worker) hopeless() bool {
	s, progress := w.squeezing, w.meter.progress
	// A large plan takes many calls to make room, however many rides are missing.
	missing, leastCalls := float64(s.closest), w.settlingCalls()*float64(w.fleet.Net.Rides)/1000
	return progress > maxSqueezeShare ||
		progress > s.closestAt+squeezePatience/(missing*math.Sqrt(missing)) && float64(s.callsSince) > leastCalls
}

// nextSqueeze sets the next goal, from a current plan that is the best. Dues stay, as they
// tell which rides are hard to place.
func (w *worker) nextSqueeze() {
	s, f := w.squeezing, w.fleet
	*s = squeezing{goal: f.Aim(), meanLeg: w.meanLeg(), from: w.meter.progress, closest: math.MaxInt32}
	switch missing := w.best.Score.Unassigned - s.goal.Unassigned; {
	case missing > 0 && missing <= maxSqueezed:
		s.goal.Vehicles = int32(len(f.Net.Vehicles))
	case missing == 0 && s.goal.Vehicles > 1 && w.space.DropRoute(int64(squeezeFine*s.meanLeg)):
		s.goal.Vehicles--
	default:
		w.stopSqueezing()
		return
	}
	if work := assemblyWork(f, squeezeAssemblyRides); work > 0 && work < squeezeAssemblyShare*w.meter.expectedWork()/2 {
		s.assemblyWork = work
		s.postponeAssembly(f)
		f.Collect(true)
	}
}

func (s *squeezing) postponeAssembly(f *fleet.Fleet) {
	s.assemblyDue = f.Work + int64(s.assemblyWork*(1/squeezeAssemblyShare-1))
}

func (w *worker) stopSqueezing() {
	w.squeezing = nil
	w.fleet.Restore(&w.best)
	w.fleet.Forgive(0)
}
