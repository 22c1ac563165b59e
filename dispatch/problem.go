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
	ID string `json:"id"`
	// Start may be the zero Location if there is an End: the route then begins at its first stop.
	Start geo.Location `json:"start,omitzero"`
	// End is nil for a route that ends at its last stop.
	End *geo.Location `json:"end,omitempty"`
	// Capacity is empty for no limit.
	Capacity Load `json:"capacity,omitempty"`
	// Shift bounds the departure from Start and the end of the route.
	Shift  *Window  `json:"shift,omitempty"`
	Skills []string `json:"skills,omitempty"`
	// Type picks a stop's ServiceByType and SetupByType.
	Type string `json:"type,omitempty"`
	// Profile names an entry of [Travel.Profiles]. Empty means the problem's own Travel.
	Profile string `json:"profile,omitempty"`
	// SpeedFactor divides every driving time. Zero means 1.
	SpeedFactor float64 `json:"speed_factor,omitempty"`
	// FixedCost is paid if the vehicle is used.
	FixedCost float64 `json:"fixed_cost,omitempty"`
	// Rates, if any, take the place of [Objective.Minimize] for this vehicle.
	Rates  *Rates  `json:"rates,omitempty"`
	Breaks []Break `json:"breaks,omitempty"`
	// MaxDuration bounds the time from leaving Start to the end of the route, and
	// MaxStops its pickups and drop-offs. A nil limit is none.
	MaxDuration *float64 `json:"max_duration,omitempty"`
	MaxDriving  *float64 `json:"max_driving,omitempty"`
	MaxDistance *float64 `json:"max_distance,omitempty"`
	MaxStops    *int     `json:"max_stops,omitempty"`
	// Route is the vehicle's current stops, in order: a warm start.
	Route []StopRef `json:"route,omitempty"`
	// Locked is how many leading stops of Route must stay.
	Locked   int             `json:"locked,omitempty"`
	Metadata json.RawMessage `json:"metadata,omitempty"`
}

// Rates price a vehicle's route.
type Rates struct {
	// PerSecond is for driving. Where there is a matrix of costs, it multiplies the cell instead.
	PerSecond float64 `json:"per_second,omitempty"`
	PerMetre  float64 `json:"per_metre,omitempty"`
	// PerServiceSecond is for setup and service at pickups and drop-offs.
	PerServiceSecond float64 `json:"per_service_second,omitempty"`
}

// Break is a rest that a vehicle takes between two stops.
type Break struct {
	ID       string  `json:"id"`
	Duration float64 `json:"duration"`
	// Windows bound its start. Empty means any time.
	Windows []Window `json:"windows,omitempty"`
	// MaxLoad is the most that may be aboard during it. Empty means no limit.
	MaxLoad Load `json:"max_load,omitempty"`
}

// StopRef names the pickup or the drop-off of a ride.
type StopRef struct {
	Ride string   `json:"ride"`
	Type StopType `json:"type"`
}

// Ride is a load to carry from a pickup to a drop-off, on one vehicle.
type Ride struct {
	ID string `json:"id"`
	// Without a Pickup the load is aboard from the start, and without a Dropoff to the end.
	Pickup  *Stop `json:"pickup,omitempty"`
	Dropoff *Stop `json:"dropoff,omitempty"`
	// Load is 1 when empty. Dimensions that it does not list are 0.
	Load Load `json:"load,omitempty"`
	// Returns, on a ride with only a Dropoff, is what comes aboard there and stays to the end.
	Returns Load `json:"returns,omitempty"`
	// Skills are what its vehicle must have.
	Skills []string `json:"skills,omitempty"`
	// Priority decides which rides are served when not all can be; see [Objective.Priorities].
	Priority int64 `json:"priority,omitempty"`
	// MaxRideTime bounds the time from the end of the pickup to the start of the drop-off.
	MaxRideTime *float64 `json:"max_ride_time,omitempty"`
	// Group keeps the ride from being aboard with one of another group. Empty mixes with all.
	Group string `json:"group,omitempty"`
	// Vehicle is the only vehicle that may serve the ride. Empty means any.
	Vehicle string `json:"vehicle,omitempty"`
	// PickedUpAt is when the ride's pickup ended, if it is aboard Vehicle already.
	PickedUpAt *Time           `json:"picked_up_at,omitempty"`
	Metadata   json.RawMessage `json:"metadata,omitempty"`
}

// Stop is one end of a ride.
type Stop struct {
	Location geo.Location `json:"location"`
	// Service is the time spent at the stop.
	Service float64 `json:"service,omitempty"`
	// Setup lengthens the service, unless the stop before is at the same location.
	Setup float64 `json:"setup,omitempty"`
	// ServiceByType and SetupByType replace those two for vehicles of a Type.
	ServiceByType map[string]float64 `json:"service_by_type,omitempty"`
	SetupByType   map[string]float64 `json:"setup_by_type,omitempty"`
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
	// Costs, if given, is what a leg costs in place of its duration.
	Costs geo.Matrix `json:"costs,omitempty"`
	// Profiles holds the travel of vehicles that name a profile. A profile has no
	// profiles of its own, and inherits nothing.
	Profiles map[string]Travel `json:"profiles,omitempty"`
}

// Objective ranks plans.
type Objective struct {
	// Minimize is [Duration] when empty.
	Minimize Measure `json:"minimize,omitempty"`
	// FewestVehicles puts the number of vehicles used before the cost.
	FewestVehicles bool `json:"fewest_vehicles,omitempty"`
	// Priorities is [Strict] when empty.
	Priorities Ranking `json:"priorities,omitempty"`
	// WaitWeight is the cost of each second from a ride's earliest pickup to its drop-off.
	WaitWeight float64 `json:"wait_weight,omitempty"`
	// ChangePenalty is the cost of serving a ride with another vehicle than the one whose Route lists it.
	ChangePenalty float64 `json:"change_penalty,omitempty"`
}

// Ranking is how priorities decide which rides to serve.
type Ranking string

// The rankings of priorities.
const (
	// Strict makes one ride of a higher priority outweigh any number of lower ones.
	Strict Ranking = "strict"
	// Sum serves the highest sum of priorities, and then the most rides of priority 0.
	Sum Ranking = "sum"
)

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
	// Geometry asks for each route's line on a map.
	Geometry bool `json:"geometry,omitempty"`
}
