package plugin

import (
	"errors"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// ErrUnavailable means that the plugin's process did not start, or ended before
// it answered. The next call launches another, so it is worth trying again.
var ErrUnavailable = errors.New("the plugin is unavailable")

var (
	errClosed   = errors.New("the plugin's client is closed")
	errNoResult = errors.New("no result and no error")
)

func noProblem() error {
	return &dispatch.InputError{Findings: []dispatch.Finding{{Message: "the request has no problem"}}}
}
