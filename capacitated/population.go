package capacitated

import (
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/fleet"
)

const (
	// A population has about the square root of its work in these units, over its rides.
	memberWork = 1.6e4
	maxMembers = 32
	// Founders get this share of the budget, and this share of them is left at the end.
	foundingShare, survivingShare = 0.45, 0.3
	// childWork is the length of a child's heat, for each ride.
	childWork = 25_000
)

// Temperatures, in mean legs. Windows and loads make legs long beside the gains that are
// left, and plans hard to leave, so with them a heat covers a wider range.
const (
	hot, cold                       = 2.5, 0.2
	hotConstrained, coldConstrained = 3.5, 0.12
	hotChild                        = 0.6
)

// population is the strategy for a fleet. One anneal seldom leaves the outline that it starts
// with, so if the budget allows, several founders each get a heat. Every later heat is for a
// child of two members, which replaces its first parent if it is better.
type population struct {
	members        []fleet.Snapshot
	size, founders int // as planned, and so far
	// Founding lasts from one progress to another.
	from, founded float64
	// parent is the member that the current heat may replace, or founder.
	parent     int
	assemblies assemblies
}

const founder = -1

// newPopulation schedules the rest of the budget, and starts the first heat.
func newPopulation(w *worker) *population {
	from, net := w.meter.progress, w.fleet.Net
	p := &population{size: 1, from: from, founded: 1, parent: founder}
	if w.method.enabled[stringsOp] { // the other operators need all the time for one plan
		work := w.meter.expectedWork() * (1 - from)
		p.assemblies = planAssemblies(w.fleet, work)
		if net.NewPricer != nil {
			work /= 3 // a call takes that much longer
		}
		if size := math.Sqrt(work/memberWork) / float64(net.Rides); size >= 2 {
			p.size = int(min(size, maxMembers))
		}
		if p.size > 1 || p.assemblies.left > 0 {
			p.founded = from + (1-from)*foundingShare
		}
	}
	w.heat = p.founderHeat(w)
	return p
}

func (p *population) final() bool { return p.founded == 1 }

func (p *population) founderHeat(w *worker) heat {
	h := heat{from: w.meter.progress, until: p.founded, hot: hot, cold: cold}
	if later := p.size - p.founders - 1; later > 0 {
		h.until -= (p.founded - p.from) * float64(later) / float64(p.size)
	}
	if w.fleet.Net.Constrained {
		h.hot, h.cold = hotConstrained, coldConstrained
	}
	return h
}

func (p *population) next(w *worker) {
	w.keepRecord()
	p.admit(&w.best)
	w.fleet.Forgive(0)
	if p.parent == founder && p.founders < p.size && w.meter.progress < p.founded {
		p.found(w)
	} else {
		p.cull(w.meter.progress)
		if p.assemblies.attempt(w) {
			p.parent = len(p.members) - 1
		} else {
			p.breed(w)
		}
		from, work := w.meter.progress, childWork*float64(w.fleet.Net.Rides)
		w.heat = heat{from: from, until: from + work/w.meter.expectedWork(), hot: hotChild, cold: w.heat.cold}
	}
	w.fleet.Save(&w.best)
}

// found starts from a new plan, unless the last founder never served as many rides as the
// record. Then the fleet is so tight that it had better melt the record.
func (p *population) found(w *worker) {
	w.heat = p.founderHeat(w)
	if w.record.Score.Outranks(&w.best.Score) {
		w.fleet.Restore(&w.record)
		w.heat.melting = true
	} else {
		w.space.Rebuild(int(w.record.Score.Vehicles))
	}
}

func (p *population) breed(w *worker) {
	p.parent = w.rng.IntN(len(p.members))
	w.fleet.Restore(&p.members[p.parent])
	if others := len(p.members) - 1; others > 0 && len(w.fleet.Used()) > 1 {
		w.space.Graft(&p.members[(p.parent+1+w.rng.IntN(others))%len(p.members)])
	}
}

// admit takes in the outcome of a heat. No child may be the twin of a member.
func (p *population) admit(plan *fleet.Snapshot) {
	switch {
	case p.parent == founder:
		p.members, p.founders = append(p.members, plan.Clone()), p.founders+1
	case plan.Score.Less(&p.members[p.parent].Score) && !p.has(plan):
		p.members[p.parent] = plan.Clone()
	}
}

func (p *population) has(plan *fleet.Snapshot) bool {
	return slices.ContainsFunc(p.members, func(m fleet.Snapshot) bool { return m.Score.Compare(&plan.Score) == 0 })
}

// welcome adds a member once founding is over. The next cull makes room.
func (p *population) welcome(plan *fleet.Snapshot) {
	if p.parent != founder && !p.has(plan) {
		p.members = append(p.members, plan.Clone())
	}
}

// cull ranks the members, and drops the worst as the budget runs out.
func (p *population) cull(progress float64) {
	rank(p.members)
	size := float64(p.founders) * math.Pow(survivingShare, max(progress-p.founded, 0)/(1-p.founded))
	p.members = p.members[:min(len(p.members), max(int(math.Ceil(size)), 2))]
}
