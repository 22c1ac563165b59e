package vroom

import (
	"github.com/paulmach/orb"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// Reply is the answer to a request, ready to be written as JSON.
type Reply struct {
	Code       Code         `json:"code"`
	Summary    summary      `json:"summary"`
	Unassigned []label      `json:"unassigned"`
	Routes     []routeReply `json:"routes"`
	// Warnings is the one key that VROOM does not have.
	Warnings []dispatch.Finding `json:"warnings,omitempty"`
}

type summary struct {
	Routes     int `json:"routes"`
	Unassigned int `json:"unassigned"`
	totals
	ComputingTimes computingTimes `json:"computing_times"`
}

// computingTimes are milliseconds.
type computingTimes struct {
	Loading int64 `json:"loading"`
	Solving int64 `json:"solving"`
	Routing int64 `json:"routing"`
}

type routeReply struct {
	Vehicle     uint64 `json:"vehicle"`
	Description string `json:"description,omitempty"`
	totals
	Steps    []stepReply `json:"steps"`
	Geometry string      `json:"geometry,omitempty"`
}

// totals add up one route, or all of them.
type totals struct {
	Cost     int64  `json:"cost"`
	Delivery amount `json:"delivery,omitempty"`
	// Amount is an older name for Delivery.
	Amount      amount     `json:"amount,omitempty"`
	Pickup      amount     `json:"pickup,omitempty"`
	Setup       int64      `json:"setup"`
	Service     int64      `json:"service"`
	Duration    int64      `json:"duration"`
	WaitingTime int64      `json:"waiting_time"`
	Priority    int64      `json:"priority"`
	Distance    *int64     `json:"distance,omitempty"`
	Violations  violations `json:"violations"`
}

// label says which task or step is meant.
type label struct {
	Type          stepType   `json:"type"`
	ID            *uint64    `json:"id,omitempty"`
	Description   string     `json:"description,omitempty"`
	Location      *orb.Point `json:"location,omitempty"`
	LocationIndex *int       `json:"location_index,omitempty"`
}

type stepReply struct {
	label
	// Job is an older name for a task's ID.
	Job         *uint64 `json:"job,omitempty"`
	Setup       int64   `json:"setup"`
	Service     int64   `json:"service"`
	WaitingTime int64   `json:"waiting_time"`
	Load        amount  `json:"load,omitempty"`
	Arrival     int64   `json:"arrival"`
	// Duration and Distance are the driving so far.
	Duration   int64      `json:"duration"`
	Distance   *int64     `json:"distance,omitempty"`
	Violations violations `json:"violations"`
}

// amount is signed: in plan mode a delivery may come before its pickup.
type amount []int64

// plus returns a new amount.
func (a amount) plus(sign int64, load dispatch.Load) amount {
	sum := make(amount, len(a))
	for i := range a {
		sum[i] = a[i] + sign*int64(load[i])
	}
	return sum
}

func (a amount) exceeds(limit dispatch.Load) bool {
	for i := range limit {
		if a[i] > int64(limit[i]) {
			return true
		}
	}
	return false
}

func (t *task) label() label {
	return label{t.kind, &t.id, t.description, t.place.point, t.place.index}
}

func (r *Request) newTotals() totals {
	t := totals{Delivery: make(amount, r.dimensions), Pickup: make(amount, r.dimensions), Violations: violations{}}
	t.Amount = t.Delivery
	if r.showDistances {
		t.Distance = new(int64)
	}
	return t
}

func (t *totals) add(u totals) {
	t.Cost += u.Cost
	t.Setup += u.Setup
	t.Service += u.Service
	t.Duration += u.Duration
	t.WaitingTime += u.WaitingTime
	t.Priority += u.Priority
	for i := range t.Delivery {
		t.Delivery[i] += u.Delivery[i] // and so Amount, which is the same slice
		t.Pickup[i] += u.Pickup[i]
	}
	if t.Distance != nil {
		*t.Distance += *u.Distance
	}
	t.Violations.merge(u.Violations)
}
