package vroom

import (
	"errors"
	"fmt"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo/road"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
)

// Code is the outcome of a request. It is 0 in a [Reply].
type Code int

// The codes of a [Failure].
const (
	Internal Code = 1
	BadInput Code = 2
	NoRoads  Code = 3
	TooLarge Code = 4
)

// Failure takes the place of a [Reply] when there is an error.
type Failure struct {
	Code    Code   `json:"code"`
	Message string `json:"error"`
}

var errNoRoad = errors.New("there is no road")

// Explain returns the failure for an error. An [Internal] one has no message: the
// caller knows how much of the cause its client may see.
func Explain(err error) Failure {
	if large, ok := errors.AsType[roadmap.LimitError](err); ok {
		return Failure{TooLarge, large.Error()}
	}
	if bad, ok := errors.AsType[*dispatch.InputError](err); ok {
		return Failure{BadInput, bad.Error()}
	}
	switch {
	case errors.Is(err, errNoRoad):
		return Failure{NoRoads, err.Error()}
	case errors.Is(err, road.ErrUnavailable):
		return Failure{NoRoads, road.ErrUnavailable.Error()}
	}
	return Failure{Code: Internal}
}

// Relocate returns err with its places named as in the request, if it is bad input.
func (r *Request) Relocate(err error) error {
	bad, ok := errors.AsType[*dispatch.InputError](err)
	if !ok {
		return err
	}
	renamed := &dispatch.InputError{Malformed: bad.Malformed}
	for _, f := range bad.Findings {
		renamed.Findings = append(renamed.Findings, dispatch.Finding{Path: r.Place(f.Path), Message: f.Message})
	}
	if _, large := errors.AsType[roadmap.LimitError](err); large {
		return roadmap.LimitError{InputError: renamed}
	}
	return renamed
}

func invalid(path, format string, args ...any) error {
	return &dispatch.InputError{Findings: []dispatch.Finding{{Path: path, Message: fmt.Sprintf(format, args...)}}}
}
