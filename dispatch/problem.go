// Package dispatch defines the problems that Tandem solves and the plans that it
// answers with. It reads them from JSON, validates them, and judges a plan from
// scratch, sharing no code with the search.
//
// Lengths of time are seconds and distances are metres.
package dispatch

import (
	"encoding/json"

	"github.com/tandem-dispatch/tandem/geo"
)

// Problem is a fleet and the rides to plan for it.
type Problem struct {
	// Now is when the vehicles are at their starts; see [Problem.Origin].
	Now       *Time     `json:"now,omitempty"`
	Vehicles  []Vehicle `json:"vehicles"`
	Rides     []Ride    `json:"rides"`
	Travel    Travel    `json:"travel,omitzero"`
	Objective Objective `json:"objective,omitzero"`
	Options   Options   `json:"options,omitzero"`
}

// Vehicle drives one route.
type Vehicle struct {
	ID    string       `json:"id"`
	Start geo.Location `json:"start"`
	// End is nil for a route that ends at its last stop.
	End *geo.Location `json:"end,omitempty"`
	// Capacity is empty for no limit.
	Capacity Load `json:"capacity,omitempty"`
	// Shift bounds the departure from Start and the end of the route.
	Shift *Window `json:"shift,omitempty"`
	// Route is the vehicle's current stops, in order: a warm start.
	Route    []StopRef       `json:"route,omitempty"`
	Metadata json.RawMessage `json:"metadata,omitempty"`
}

// StopRef names the pickup or the drop-off of a ride.
type StopRef struct {
	Ride string   `json:"ride"`
	Type StopType `json:"type"`
}

// Ride is a load to carry from a pickup to a drop-off, on one vehicle.
type Ride struct {
	ID      string `json:"id"`
	Pickup  *Stop  `json:"pickup,omitempty"`
	Dropoff *Stop  `json:"dropoff,omitempty"`
	// Load is 1 when empty.
	Load     Load            `json:"load,omitempty"`
	Metadata json.RawMessage `json:"metadata,omitempty"`
}

// Stop is one end of a ride.
type Stop struct {
	Location geo.Location `json:"location"`
	// Service is the time spent at the stop.
	Service float64 `json:"service,omitempty"`
	// Windows bound the start of service. Empty means any time.
	Windows  []Window        `json:"windows,omitempty"`
	Metadata json.RawMessage `json:"metadata,omitempty"`
}

// Load is an amount for each dimension, such as seats or kilograms.
type Load []float64

// The estimate of travel between locations on the Earth, where [Travel] is silent.
const (
	DefaultSpeedKMH     = 30
	DefaultDetourFactor = 1.3
)

// Travel says how long and how far the way between two locations is: by the
// matrices if there are any, or else by the coordinates.
type Travel struct {
	// SpeedKMH and DetourFactor apply on the Earth. Zero means the default.
	SpeedKMH     float64 `json:"speed_kmh,omitempty"`
	DetourFactor float64 `json:"detour_factor,omitempty"`
	// Round rounds each leg on a plane to a whole number, halves up, as TSPLIB does.
	Round bool `json:"round,omitempty"`
	// Durations is required with Distances. Without Distances, every distance is 0.
	Durations geo.Matrix `json:"durations,omitempty"`
	Distances geo.Matrix `json:"distances,omitempty"`
}

// Objective ranks the plans that serve equally many rides.
type Objective struct {
	// Minimize is [Duration] when empty.
	Minimize Measure `json:"minimize,omitempty"`
	// FewestVehicles puts the number of vehicles used before the cost.
	FewestVehicles bool `json:"fewest_vehicles,omitempty"`
}

// Measure is what the cost of a plan adds up.
type Measure string

// The measures of cost.
const (
	Duration Measure = "duration"
	Distance Measure = "distance"
)

// Options steer the search. A zero field takes its default.
type Options struct {
	TimeLimitMS float64 `json:"time_limit_ms,omitempty"`
	// Iterations limits the operator calls, counted over all threads.
	Iterations int64 `json:"iterations,omitempty"`
	Seed       int64 `json:"seed,omitempty"`
	Threads    int   `json:"threads,omitempty"`
	// Policy, Model, Operators and Construction are names that the router defines.
	Policy       string   `json:"policy,omitempty"`
	Model        string   `json:"model,omitempty"`
	Operators    []string `json:"operators,omitempty"`
	Construction string   `json:"construction,omitempty"`
}
