package bench

import (
	"encoding/json"
	"io"
)

// Report is the result of a benchmark. A figure that does not apply is nil.
type Report struct {
	Engine string `json:"engine"`
	// Finished is below Planned if the benchmark was interrupted.
	Planned  int           `json:"planned_runs"`
	Finished int           `json:"finished_runs"`
	Suites   []SuiteResult `json:"suites"`
}

// SuiteResult holds the runs of one suite.
type SuiteResult struct {
	Name string `json:"name"`
	// Reference says what the gaps are to.
	Reference Reference `json:"reference"`
	BestFile  string    `json:"best_file,omitempty"`
	Rounds    []Round   `json:"rounds"`
}

// Reference is where a suite's best plans come from.
type Reference string

// The references.
const (
	BestKnown Reference = "best_known"
	BestFound Reference = "best_found"
)

// Round holds the runs of one suite with one budget.
type Round struct {
	TimeLimitMS float64 `json:"time_limit_ms,omitempty"`
	Iterations  int64   `json:"iteration_limit,omitempty"`
	Planned     int     `json:"planned_runs"`
	Summary     Summary `json:"summary"`
	Runs        []Run   `json:"runs"`

	budget Budget
}

// Run is one search. It has an Outcome or a Fault.
type Run struct {
	File      string  `json:"file"`
	Seed      int64   `json:"seed"`
	ElapsedMS float64 `json:"elapsed_ms"`
	*Outcome
	Fault string `json:"fault,omitempty"`

	source *File
}

// Outcome describes a plan that passed its check. Gaps are in percent.
type Outcome struct {
	Policy     string  `json:"policy"`
	Model      string  `json:"model,omitempty"`
	Iterations int64   `json:"iterations"`
	Unassigned int     `json:"unassigned"`
	Vehicles   int     `json:"vehicles"`
	Cost       float64 `json:"cost"`

	BestCost *float64 `json:"best_cost"`
	// The next three are for a problem in which the fleet comes first.
	BestVehicles  *int     `json:"best_vehicles"`
	ExtraVehicles *int     `json:"extra_vehicles"`
	FleetGap      *float64 `json:"fleet_gap_percent"`
	CostGap       *float64 `json:"cost_gap_percent"`
	// Gap is CostGap, but never below FleetGap for a plan with extra vehicles.
	Gap *float64 `json:"gap_percent"`
}

// Failed returns how many runs gave no valid plan.
func (r *Report) Failed() int {
	failed := 0
	for _, suite := range r.Suites {
		for _, round := range suite.Rounds {
			failed += round.Summary.Failed
		}
	}
	return failed
}

// JSON writes the whole report.
func (r *Report) JSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}
