package bench

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/tandem-dispatch/tandem/internal/render"
)

// Table writes the report for a person: the files of each round, and last, where
// the eye lands, a summary with what must be known to read it.
func (r *Report) Table(w io.Writer) error {
	var b strings.Builder
	var summary [][]cell
	for _, suite := range r.Suites {
		for _, round := range suite.Rounds {
			if !round.budget.ForPlot {
				fmt.Fprintf(&b, "%s, %s\n", render.Text(suite.Name), round.budget)
				writeGrid(&b, 1, fileRows(round))
				b.WriteString("\n")
			}
			summary = append(summary, summaryRow(suite.Name, round))
		}
	}
	b.WriteString("Summary\n")
	writeGrid(&b, 2, summary)
	b.WriteString("\n")
	for _, note := range r.notes() {
		b.WriteString(render.Text(note) + "\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// fileRows returns a row for each file, over all of its seeds.
func fileRows(round Round) [][]cell {
	var rows [][]cell
	for rest := round.Runs; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].source == rest[0].source {
			n++
		}
		rows, rest = append(rows, fileRow(rest[:n], round.Summary.hasExtraVehicles())), rest[n:]
	}
	return rows
}

func fileRow(runs []Run, showCostGap bool) []cell {
	s := summarize(runs)
	var vehicles, bestVehicles, bestCost string
	if at := slices.IndexFunc(runs, func(run Run) bool { return run.Outcome != nil }); at >= 0 {
		vehicles, bestVehicles, bestCost = trimmed(*s.vehicles, 2), exact(runs[at].BestVehicles), amount(runs[at].BestCost)
	}
	return slices.Concat([]cell{
		{"File", runs[0].File},
		{"Vehicles", vehicles},
		{"Best", bestVehicles},
		{"Cost", amount(s.cost)},
		{"Best", bestCost},
	}, s.cells("Gap", showCostGap))
}

func summaryRow(suite string, round Round) []cell {
	runs := strconv.Itoa(len(round.Runs))
	if len(round.Runs) < round.Planned {
		runs += fmt.Sprintf(" of %d", round.Planned)
	}
	return slices.Concat([]cell{{"Suite", suite}, {"Budget", round.budget.String()}, {"Runs", runs}},
		round.Summary.cells("Mean gap", round.Summary.hasExtraVehicles()))
}

// cells returns the columns that a file and a round have in common.
func (s Summary) cells(gapHeading string, showCostGap bool) []cell {
	gap := cmp.Or(percent(s.Gap), "none")
	if s.Gap != nil && s.Compared < s.Runs {
		gap += fmt.Sprintf(" in %d of %d", s.Compared, s.Runs)
	}
	extra, costGap := exact(s.ExtraVehicles), ""
	if s.hasExtraVehicles() {
		extra += " (" + percent(s.FleetGap) + ")"
	}
	if showCostGap {
		costGap = percent(s.CostGap)
	}
	return []cell{
		{"Failed", unlessZero(s.Failed)},
		{"Unassigned", unlessZero(s.Unassigned)},
		{"Extra vehicles", extra},
		{"Cost gap", costGap},
		{gapHeading, gap},
		{"Longest run", duration(s.LongestMS)},
		{"Iterations/s", fmt.Sprintf("%.0f", s.IterationsPerSecond)},
	}
}

func unlessZero(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}
