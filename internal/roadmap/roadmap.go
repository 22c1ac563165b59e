// Package roadmap applies an operator's road services to a problem and its plan.
// Roads become matrices before the search, so no router needs to know of them.
package roadmap

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo/road"
)

// DefaultMaxPlaces makes a matrix of a million cells: 100 requests to OSRM, or 400 to Valhalla.
const DefaultMaxPlaces = 1000

// Map is an operator's road services. The zero value has none.
type Map struct {
	// Services holds a service for each profile. The one under "" is for vehicles
	// without a profile, and for VROOM's default, "car", unless that has its own.
	Services map[string]*road.Service
	// Fallback allows estimates and straight lines when a service fails.
	Fallback bool
	// MaxPlaces limits the distinct locations of a problem on roads. Zero means the default.
	MaxPlaces int
	// Timeout limits the fetching of a problem's matrices, and of a plan's lines. Zero is none.
	Timeout time.Duration
}

// Fingerprint differs between maps that may give a problem different plans.
func (m Map) Fingerprint() string {
	var b strings.Builder
	for _, profile := range slices.Sorted(maps.Keys(m.Services)) {
		fmt.Fprintf(&b, "%q %s\n", profile, m.Services[profile].Fingerprint())
	}
	return b.String()
}

// service returns nil for a profile that has none.
func (m Map) service(profile string) *road.Service {
	if s, ok := m.Services[profile]; ok || profile != "car" {
		return s
	}
	return m.Services[""]
}

func (m Map) withTimeout(ctx context.Context) (context.Context, context.CancelFunc) {
	if m.Timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, m.Timeout, fmt.Errorf("%w: it had not finished after %s", road.ErrUnavailable, m.Timeout))
}

// LimitError is a problem with more places than [Map.MaxPlaces].
type LimitError struct{ *dispatch.InputError }

func (e LimitError) Unwrap() error { return e.InputError }

func badInput(path, format string, args ...any) *dispatch.InputError {
	return &dispatch.InputError{Findings: []dispatch.Finding{finding(path, format, args...)}}
}

func finding(path, format string, args ...any) dispatch.Finding {
	return dispatch.Finding{Path: path, Message: fmt.Sprintf(format, args...)}
}
