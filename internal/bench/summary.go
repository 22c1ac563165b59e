package bench

// Summary sums up some runs. Each mean is over the runs that have the figure.
type Summary struct {
	Runs int `json:"runs"`
	// Compared counts the runs that have a gap, and Failed those with no valid plan.
	Compared int `json:"runs_with_gap"`
	Failed   int `json:"failed_runs"`
	// Unassigned and ExtraVehicles are totals. A vehicle saved in one run does not
	// cancel an extra one in another.
	Unassigned    int  `json:"unassigned"`
	ExtraVehicles *int `json:"extra_vehicles"`

	FleetGap *float64 `json:"mean_fleet_gap_percent"`
	CostGap  *float64 `json:"mean_cost_gap_percent"`
	Gap      *float64 `json:"mean_gap_percent"`

	MeanMS              float64 `json:"mean_elapsed_ms"`
	LongestMS           float64 `json:"longest_elapsed_ms"`
	IterationsPerSecond float64 `json:"iterations_per_second"`

	// Only runs of one file have means of these that make sense.
	vehicles, cost *float64
}

func summarize(runs []Run) Summary {
	s := Summary{Runs: len(runs)}
	var fleetGap, costGap, gap, vehicles, cost mean
	var iterations, searchedMS float64
	extra := 0
	for _, run := range runs {
		s.LongestMS = max(s.LongestMS, run.ElapsedMS)
		s.MeanMS += run.ElapsedMS / float64(len(runs))
		if run.Outcome == nil {
			s.Failed++
			continue
		}
		s.Unassigned += run.Unassigned
		if run.ExtraVehicles != nil {
			extra += max(*run.ExtraVehicles, 0)
			s.ExtraVehicles = &extra
		}
		fleetGap.add(run.FleetGap)
		costGap.add(run.CostGap)
		gap.add(run.Gap)
		vehicles.add(new(float64(run.Vehicles)))
		cost.add(&run.Cost)
		iterations += float64(run.Iterations)
		searchedMS += run.ElapsedMS
	}
	s.Compared = gap.count
	s.FleetGap, s.CostGap, s.Gap = fleetGap.value(), costGap.value(), gap.value()
	s.vehicles, s.cost = vehicles.value(), cost.value()
	if searchedMS > 0 {
		s.IterationsPerSecond = 1000 * iterations / searchedMS
	}
	return s
}

func (s Summary) hasExtraVehicles() bool { return s.ExtraVehicles != nil && *s.ExtraVehicles > 0 }

// mean averages figures that may be absent.
type mean struct {
	sum   float64
	count int
}

func (m *mean) add(x *float64) {
	if x != nil {
		m.sum += *x
		m.count++
	}
}

func (m *mean) value() *float64 {
	if m.count == 0 {
		return nil
	}
	return new(m.sum / float64(m.count))
}
