package bench

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/tandem-dispatch/tandem/internal/render"
)

var (
	runHeadings     = []string{"suite", "file", "time_limit_ms", "iteration_limit", "seed", "elapsed_ms", "reference"}
	outcomeHeadings = []string{
		"policy", "model", "iterations", "unassigned", "vehicles", "best_vehicles", "extra_vehicles",
		"cost", "best_cost", "fleet_gap_percent", "cost_gap_percent", "gap_percent",
	}
)

// CSV writes a row for each run.
func (r *Report) CSV(w io.Writer) error {
	rows := [][]string{csvRow(runHeadings, outcomeHeadings, "fault")}
	for _, suite := range r.Suites {
		for _, round := range suite.Rounds {
			for _, run := range round.Runs {
				rows = append(rows, csvRow([]string{
					csvText(suite.Name), csvText(run.File), csvLimit(round.TimeLimitMS), csvLimit(float64(round.Iterations)),
					strconv.FormatInt(run.Seed, 10), exact(&run.ElapsedMS), string(suite.Reference),
				}, run.csvCells(), csvText(run.Fault)))
			}
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func csvRow(run, outcome []string, fault string) []string {
	return slices.Concat(run, outcome, []string{fault})
}

func (o *Outcome) csvCells() []string {
	if o == nil {
		return make([]string, len(outcomeHeadings))
	}
	return []string{
		csvText(o.Policy), csvText(o.Model), exact(&o.Iterations), exact(&o.Unassigned),
		exact(&o.Vehicles), exact(o.BestVehicles), exact(o.ExtraVehicles),
		exact(&o.Cost), exact(o.BestCost), exact(o.FleetGap), exact(o.CostGap), exact(o.Gap),
	}
}

// csvText keeps a spreadsheet from running a name as a formula.
func csvText(s string) string {
	s = render.Text(s)
	if strings.IndexAny(strings.TrimSpace(s), "=+-@") == 0 {
		return "'" + s
	}
	return s
}

func csvLimit(limit float64) string {
	if limit == 0 {
		return ""
	}
	return exact(&limit)
}
