package dispatch

import (
	"encoding/json"

	"github.com/tandem-dispatch/tandem/geo"
)

// Plan is the answer to a [Problem].
type Plan struct {
	// Routes holds the vehicles that are used, in the problem's order.
	Routes     []Route      `json:"routes"`
	Unassigned []Unassigned `json:"unassigned"`
	Summary    Summary      `json:"summary"`
	Search     Search       `json:"search"`
	Warnings   []Finding    `json:"warnings"`
}

// Route is what one vehicle does. Duration is its driving time.
type Route struct {
	Vehicle  string        `json:"vehicle"`
	Distance float64       `json:"distance"`
	Duration float64       `json:"duration"`
	Stops    []PlannedStop `json:"stops"`
	// Geometry is an encoded polyline of precision 5, if [Options.Geometry] asked for it.
	Geometry string          `json:"geometry,omitempty"`
	Metadata json.RawMessage `json:"metadata,omitempty"`
}

// StopType says what happens at a stop.
type StopType string

// The types of stop.
const (
	Start     StopType = "start"
	Pickup    StopType = "pickup"
	Dropoff   StopType = "dropoff"
	BreakStop StopType = "break"
	End       StopType = "end"
)

// PlannedStop is a stop with its times. A route's start has only a departure,
// and its end only an arrival.
type PlannedStop struct {
	Type StopType `json:"type"`
	Ride string   `json:"ride,omitempty"`
	// Break is the id of a break, which has no location.
	Break    string       `json:"break,omitempty"`
	Location geo.Location `json:"location,omitzero"`
	Arrival  *Time        `json:"arrival,omitempty"`
	// Start is when service starts, after any wait.
	Start     *Time `json:"start,omitempty"`
	Departure *Time `json:"departure,omitempty"`
	// Load is what is aboard on leaving a pickup or a drop-off.
	Load Load `json:"load,omitempty"`
	// LateSeconds is how late a stop is that had to be made anyway.
	LateSeconds float64 `json:"late_seconds,omitempty"`
	// Metadata is the stop's, and RideMetadata its ride's.
	Metadata     json.RawMessage `json:"metadata,omitempty"`
	RideMetadata json.RawMessage `json:"ride_metadata,omitempty"`
}

// Unassigned is a ride that the plan does not serve.
type Unassigned struct {
	Ride   string `json:"ride"`
	Reason Reason `json:"reason"`
	// Detail is a sentence for a dispatcher.
	Detail   string          `json:"detail"`
	Metadata json.RawMessage `json:"metadata,omitempty"`
}

// Reason says why a ride is unassigned.
type Reason string

// The reasons for leaving a ride unassigned.
const (
	// ReasonCapacity means that no vehicle is large enough.
	ReasonCapacity Reason = "capacity"
	// ReasonSkills means that no vehicle has the skills.
	ReasonSkills Reason = "skills"
	// ReasonRideTime means that even the direct way would take longer than its limit.
	ReasonRideTime Reason = "ride_time"
	// ReasonTimeWindow means that no vehicle can be there in time.
	ReasonTimeWindow Reason = "time_window"
	// ReasonUnreachable means that the matrices have no way there.
	ReasonUnreachable Reason = "unreachable"
	// ReasonVehicleLimit means that every vehicle that could serve it would break its shift, a break or a limit.
	ReasonVehicleLimit Reason = "vehicle_limit"
	// ReasonNoRoom means that it would fit an empty vehicle, but not this plan.
	ReasonNoRoom Reason = "no_room"
)

// Summary adds up the routes.
type Summary struct {
	Cost     float64 `json:"cost"`
	Vehicles int     `json:"vehicles"`
	Distance float64 `json:"distance"`
	Duration float64 `json:"duration"`
	// Optimal is true only when no better plan can exist.
	Optimal bool `json:"optimal"`
}

// Search tells how the plan was found.
type Search struct {
	// Policy names what chose the operators, and Model the model that it ran, if any.
	Policy     string                   `json:"policy"`
	Model      string                   `json:"model,omitempty"`
	Decisions  int64                    `json:"decisions"`
	Iterations int64                    `json:"iterations"`
	ElapsedMS  int64                    `json:"elapsed_ms"`
	Cached     bool                     `json:"cached"`
	Operators  map[string]OperatorCount `json:"operators"`
}

// OperatorCount is how often an operator ran, and how often it bettered the current plan.
type OperatorCount struct {
	Calls    int64 `json:"calls"`
	Improved int64 `json:"improved"`
}
