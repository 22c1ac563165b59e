// Package bench measures a router on folders of problems, against the best known
// values. [Find] lists the suites, a [Runner] runs them, and its [Report] is written
// for people or for programs.
package bench

import (
	"fmt"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// Suite is the problems of one folder.
type Suite struct {
	Name string
	// BestFile is where the best known values came from. Without one, gaps are to
	// the best plans of the benchmark itself.
	BestFile string
	Files    []*File

	folder string
}

// File is one problem of a suite.
type File struct {
	Path string
	// Best is nil if no value is known.
	Best *Best
	// Problem is for the caller of [Find] to read. Runs replace its time limit and
	// iterations, and count their seeds up from its own.
	Problem *dispatch.Problem
}

// Best is the plan that gaps are measured against.
type Best struct {
	// Vehicles is 0 if it is not known.
	Vehicles int
	Cost     float64
	// unassigned is 0 for a published plan.
	unassigned int
}

// findings collects remarks about the input, so that a person can mend it in one go.
type findings []dispatch.Finding

func (f *findings) add(place, format string, args ...any) {
	*f = append(*f, dispatch.Finding{Path: place, Message: fmt.Sprintf(format, args...)})
}

func (f findings) err() error {
	if len(f) == 0 {
		return nil
	}
	return &dispatch.InputError{Findings: f}
}
