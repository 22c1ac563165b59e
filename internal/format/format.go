// Package format reads problems, fleets and plans from the files that people
// have. It tells formats apart by their content, never by a file's name.
//
// Every error is a [*dispatch.InputError] that names the place and the cause.
package format

import (
	"bytes"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/vroom"
)

// File is a problem as it was read.
type File struct {
	Problem *dispatch.Problem
	// Warnings name the parts of the file that were not used.
	Warnings []dispatch.Finding
	// VROOM is the request that Problem translates, if the file is in VROOM's JSON.
	VROOM *vroom.Request
}

// ReadProblem reads a problem in any format. The options supply what a table of
// rides leaves out; setting one for another format is an error.
func ReadProblem(data []byte, options TableOptions) (File, error) {
	text, err := decode(data)
	if err != nil {
		return File{}, err
	}
	var file File
	if isJSON(text) {
		file, err = readJSON(text)
	} else if t, ok := findTable(text, rideColumns); ok {
		return readRides(t, options)
	} else {
		file.Problem, err = readBenchmark(text)
	}
	if err != nil {
		return File{}, err
	}
	if flag := options.firstSet(); flag != "" {
		return File{}, invalid("", "%s is for a table of rides, but this file is a whole problem, with its own vehicles and windows", flag)
	}
	return file, nil
}

// ReadPlan reads a plan in JSON.
func ReadPlan(data []byte) (*dispatch.Plan, error) {
	text, err := decode(data)
	if err != nil {
		return nil, err
	}
	if !isJSON(text) {
		return nil, malformed("", "a plan must be JSON, as written by tandem solve --output json")
	}
	return dispatch.ParsePlan(text)
}

func isJSON(text []byte) bool {
	text = bytes.TrimSpace(text)
	return bytes.HasPrefix(text, []byte("{")) || bytes.HasPrefix(text, []byte("["))
}
