package bench

import (
	"fmt"
	"slices"
	"strings"
)

// notes returns the sentences that go below the table.
func (r *Report) notes() []string {
	var notes, unknown, faults []string
	var extra, unassigned, seeds bool
	for _, suite := range r.Suites {
		if suite.Reference == BestFound {
			unknown = append(unknown, suite.Name)
		}
		for _, round := range suite.Rounds {
			extra = extra || round.Summary.hasExtraVehicles()
			unassigned = unassigned || round.Summary.Unassigned > 0
			seeds = seeds || len(round.Runs) > 1 && round.Runs[0].source == round.Runs[1].source
			for _, run := range round.Runs {
				if run.Fault != "" {
					faults = append(faults, fmt.Sprintf("Failed: %s, %s, seed %d: %s", run.source.Path, round.budget, run.Seed, run.Fault))
				}
			}
		}
	}
	notes = append(notes, r.method()+".")
	if len(unknown) > 0 {
		notes = append(notes, fmt.Sprintf("No best known values for %s: gaps there are to the best plans that these runs found.", strings.Join(unknown, ", ")))
	}
	if seeds {
		notes = append(notes, "Vehicles, costs and gaps are means over the seeds; unassigned rides and extra vehicles are totals.")
	}
	if extra {
		notes = append(notes, "The fleet comes first: with extra vehicles, a run's gap is the larger of its fleet's and its cost's.")
	}
	if unassigned {
		notes = append(notes, "A run that leaves out more rides than the best plan has no gap, and is in no mean gap.")
	}
	if r.Finished < r.Planned {
		notes = append(notes, fmt.Sprintf("Interrupted after %d of %s.", r.Finished, count(r.Planned, "run")))
	}
	return append(notes, faults...)
}

// method names the engine, and the policies that really steered it.
func (r *Report) method() string {
	var policies []string
	for _, suite := range r.Suites {
		for _, round := range suite.Rounds {
			for _, run := range round.Runs {
				if run.Outcome == nil {
					continue
				}
				policy := run.Policy
				if run.Model != "" {
					policy += " (model " + run.Model + ")"
				}
				if !slices.Contains(policies, policy) {
					policies = append(policies, policy)
				}
			}
		}
	}
	if len(policies) == 0 {
		return "Engine " + r.Engine
	}
	return fmt.Sprintf("Engine %s, policy %s", r.Engine, strings.Join(policies, " and "))
}
