package bench

import (
	"cmp"
	"math"
)

// score works out the gaps and the summaries, once every run of the suite is in.
func (s *SuiteResult) score() {
	s.Reference = BestKnown
	var found map[*File]*Best
	if s.BestFile == "" {
		s.Reference, found = BestFound, s.bestFound()
	}
	for i := range s.Rounds {
		round := &s.Rounds[i]
		for _, run := range round.Runs {
			if best := cmp.Or(run.source.Best, found[run.source]); best != nil && run.Outcome != nil {
				run.compare(*best, run.source.fleetFirst())
			}
		}
		round.Summary = summarize(round.Runs)
	}
}

// bestFound returns each file's best plan over all budgets and seeds.
func (s *SuiteResult) bestFound() map[*File]*Best {
	found := map[*File]*Best{}
	for _, round := range s.Rounds {
		for _, run := range round.Runs {
			if run.Outcome == nil {
				continue
			}
			plan := &Best{Vehicles: run.Vehicles, Cost: run.Cost, unassigned: run.Unassigned}
			if best := found[run.source]; best == nil || plan.beats(*best, run.source.fleetFirst()) {
				found[run.source] = plan
			}
		}
	}
	return found
}

func (b Best) beats(other Best, fleetFirst bool) bool {
	switch {
	case b.unassigned != other.unassigned:
		return b.unassigned < other.unassigned
	case fleetFirst && b.Vehicles != other.Vehicles:
		return b.Vehicles < other.Vehicles
	}
	return b.Cost < other.Cost
}

// compare sets the gaps. A plan can be cheap because it leaves rides out or uses
// more vehicles, and neither may pass for a good result.
func (o *Outcome) compare(best Best, fleetFirst bool) {
	o.BestCost = &best.Cost
	if fleetFirst && best.Vehicles > 0 {
		o.BestVehicles = &best.Vehicles
	}
	if o.Unassigned > best.unassigned {
		return
	}
	o.CostGap = percentOver(o.Cost, best.Cost)
	o.Gap = o.CostGap
	if o.BestVehicles == nil {
		return
	}
	o.ExtraVehicles = new(o.Vehicles - best.Vehicles)
	o.FleetGap = percentOver(float64(o.Vehicles), float64(best.Vehicles))
	if *o.ExtraVehicles > 0 && (o.Gap == nil || *o.Gap < *o.FleetGap) {
		o.Gap = o.FleetGap
	}
}

// percentOver returns nil where best is too near 0 to divide by.
func percentOver(x, best float64) *float64 {
	if x == best {
		return new(0.0)
	}
	if gap := 100 * (x - best) / best; !math.IsInf(gap, 0) {
		return &gap
	}
	return nil
}

func (f *File) fleetFirst() bool { return f.Problem.Objective.FewestVehicles }
