package dispatch

import (
	"fmt"
	"strings"
)

// Finding is something wrong or doubtful at one place in a problem or a plan.
type Finding struct {
	// Path is the place, such as "rides[3].pickup.window". It is empty for the whole.
	Path    string `json:"path"`
	Message string `json:"message"`
}

// String returns the place and the message on one line.
func (f Finding) String() string {
	if f.Path == "" {
		return f.Message
	}
	return f.Path + ": " + f.Message
}

// InputError is the caller's mistake, as opposed to a failure of Tandem's.
type InputError struct {
	// Malformed is true when the input could not be parsed at all, and false when
	// it was parsed and makes no sense.
	Malformed bool
	Findings  []Finding
}

// Error returns the findings, one a line.
func (e *InputError) Error() string {
	lines := make([]string, len(e.Findings))
	for i, f := range e.Findings {
		lines[i] = f.String()
	}
	return strings.Join(lines, "\n")
}

// maxFindings caps an [InputError]: one slip in a generator can spoil every ride.
const maxFindings = 100

// findings gathers the first maxFindings of an [InputError], and counts the rest.
type findings struct {
	kept    []Finding
	omitted int
}

func (f *findings) full() bool { return len(f.kept) == maxFindings }

func (f *findings) addf(at *path, format string, args ...any) {
	if f.full() {
		f.omitted++
		return
	}
	f.kept = append(f.kept, Finding{Path: at.String(), Message: fmt.Sprintf(format, args...)})
}

// first returns up to n findings, and then a count of the rest if there are any.
func (f *findings) first(n int) []Finding {
	n = min(n, len(f.kept))
	if rest := len(f.kept) - n + f.omitted; rest > 0 {
		return append(f.kept[:n:n], Finding{Message: fmt.Sprintf("and %d more", rest)})
	}
	return f.kept
}

func (f *findings) err() error {
	if len(f.kept) == 0 {
		return nil
	}
	return &InputError{Findings: f.first(maxFindings)}
}
