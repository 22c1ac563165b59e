package bench

import (
	"cmp"
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/internal/plot"
)

// Chart plots each suite's mean gap against time.
func (r *Report) Chart() plot.Chart {
	chart := plot.Chart{
		Title: "Quality against time",
		X:     plot.Axis{Label: "Time limit (log scale)", Log: true, Format: duration},
		Y:     plot.Axis{Label: "Mean gap (lower is better)", Zero: true, Format: func(gap float64) string { return trimmed(gap, 4) + "%" }},
		Notes: []string{r.method() + ". Each point has its own runs."},
	}
	var hollow, missing, found bool
	for _, suite := range r.Suites {
		series := plot.Series{Name: suite.Name}
		if suite.Reference == BestFound {
			series.Name, found = series.Name+" *", true
		}
		for _, round := range suite.Rounds {
			s := round.Summary
			point := plot.Point{X: round.TimeLimitMS, Y: math.NaN()}
			if round.Iterations > 0 {
				point.X, chart.X.Label = s.MeanMS, "Mean time of a run (log scale)"
			}
			if s.Gap != nil {
				// Published costs are rounded, so finer digits would only bend the axis.
				point.Y = math.Round(*s.Gap*1000) / 1000
				point.Hollow = s.Compared < round.Planned || s.Unassigned > 0 || s.hasExtraVehicles()
			}
			hollow, missing = hollow || point.Hollow, missing || s.Gap == nil
			series.Points = append(series.Points, point)
		}
		// On a busy machine, fewer iterations can take longer.
		slices.SortStableFunc(series.Points, func(a, b plot.Point) int { return cmp.Compare(a.X, b.X) })
		chart.Series = append(chart.Series, series)
	}
	if hollow {
		chart.Notes = append(chart.Notes, "Hollow: some runs used extra vehicles, left rides unassigned or have no gap.")
	}
	if missing {
		chart.Notes = append(chart.Notes, "A point is missing where no run has a gap.")
	}
	if found {
		chart.Notes = append(chart.Notes, "* No best known values: gaps are to the best plans that these runs found.")
	}
	return chart
}
