package format

import (
	"fmt"
	"strconv"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// malformed returns the error for input that cannot be parsed.
func malformed(place, format string, args ...any) error {
	return &dispatch.InputError{Malformed: true, Findings: []dispatch.Finding{finding(place, format, args...)}}
}

// invalid returns the error for input that parses and makes no sense.
func invalid(place, format string, args ...any) error {
	return &dispatch.InputError{Findings: []dispatch.Finding{finding(place, format, args...)}}
}

func finding(place, format string, args ...any) dispatch.Finding {
	return dispatch.Finding{Path: place, Message: fmt.Sprintf(format, args...)}
}

func atLine(number int) string { return "line " + strconv.Itoa(number) }

// quote returns the file's own text for a message, cut to a readable length.
func quote(s string) string {
	const longest = 40
	if runes := []rune(s); len(runes) > longest {
		s = string(runes[:longest]) + "..."
	}
	return strconv.Quote(s)
}
