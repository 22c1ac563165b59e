package exact

import "slices"

// toll is a second bound on cost, which knows that a late vehicle cannot take the cheap
// ways that are slow. It charges for each second, and pays back for those that are left:
// a Lagrangian relaxation of the deadlines.
type toll struct {
	// rate is the cost of a second, or 0 if there is no toll.
	rate float64
	// toGo is by node, and is the bound for a vehicle that leaves at the end of the shift.
	toGo []float64
}

// atLeast returns a bound on the cost of the routes that begin with a label.
func (s *solver) atLeast(l *label) float64 {
	toGo := s.nodes[l.node].toGo
	if s.toll.rate > 0 {
		toGo = max(toGo, s.toll.toGo[l.node]-s.toll.rate*(s.Stops[Depot].Late*slack-l.clock))
	}
	return l.cost + toGo
}

// levy sets the toll in a pass backwards, if there is none yet. It reports false if it was interrupted.
func (s *solver) levy() bool {
	// At this rate, time and cost have about an equal say in the choice of a leg.
	rate := s.spread(&s.Cost) / s.spread(&s.Time)
	if s.toll.rate > 0 || !(rate > 0 && rate < never) {
		return true
	}
	var legs Legs
	for from := range legs {
		for to := range legs {
			legs[from][to] = s.Cost[from][to] + rate*(s.Time[from][to]+s.Stops[to].Service)
		}
	}
	tolls, end := sized(s.toll.toGo, len(s.nodes)), s.Stops[Depot].Late
	var ways exits
	for n := int32(len(s.states)) - 1; n >= 0; n-- {
		here := s.states[n]
		if here.nodes == 0 {
			continue
		}
		if s.interrupted() {
			return false
		}
		if ways.count = 0; s.final(here) {
			ways.add(Depot, 0, 0)
		}
		visited := s.visited(here)
		for rides := s.moves(here); rides != 0; rides &= rides - 1 {
			if next := s.after(n, visited, rides.first()); next != 0 {
				ways.add(here.next(rides.first()), 0, tolls[next])
			}
		}
		at := here.nodes
		for rides := visited; rides != 0; at, rides = at+1, rides&(rides-1) {
			// No vehicle leaves after latest, so the seconds from then on need not be paid back.
			if tolls[at] = never; s.nodes[at].latest >= 0 {
				own := s.nodes[at].toGo + rate*(end-s.nodes[at].latest)
				tolls[at] = value(max(order(ways.cheapest(&legs[here.last(rides.first())])), order(own)))
			}
		}
		if s.initial(here) {
			tolls[at] = 0
		}
	}
	s.toll = toll{rate, tolls}
	return true
}

// spread returns how much legs differ, overlooking those that are all but barred.
func (p *Problem) spread(legs *Legs) float64 {
	stops := p.stops()
	all := make([]float64, 0, len(stops)*len(stops))
	for _, from := range stops {
		for _, to := range stops {
			if from != to && legs[from][to] < never {
				all = append(all, legs[from][to])
			}
		}
	}
	if len(all) == 0 {
		return 0
	}
	slices.Sort(all)
	return all[len(all)*3/4] - all[len(all)/20]
}
