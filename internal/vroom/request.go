// Package vroom speaks the JSON protocol of the VROOM solver. It translates a
// request into a [dispatch.Problem], and a plan into the reply that VROOM's
// clients expect. docs/vroom.md lists every difference from VROOM.
//
// The package uses VROOM's words for what is on the wire: a task is a job, or
// either end of a shipment, and a step is one entry of a route.
package vroom

import (
	"cmp"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
)

// Settings are the choices that a request does not make for itself.
type Settings struct {
	// PlanMode times the routes in the vehicles' steps, whatever options.c says.
	PlanMode bool
	// Geometry is the default of options.g, for a request that has coordinates.
	Geometry bool
	// OpenRoutes leaves out the end step of a vehicle that has no end, as VROOM 1.8 did.
	OpenRoutes bool
}

// Request is a valid request, with its translation.
type Request struct {
	// Problem names each vehicle and ride by its place in the request, such as
	// "jobs[3]". The caller may change its options, and surveys it with Wants.
	Problem *dispatch.Problem
	Wants   roadmap.Wants
	// PlanMode is true if the request asks for the times of its own routes, not a search.
	PlanMode bool

	vehicles []*vehicle
	// rides are the jobs and then the shipments, in the order of Problem.Rides.
	rides      []*ride
	matrices   map[string]matrices
	dimensions int
	// timed is true if any window or break exists, which changes how VROOM rounds costs.
	timed         bool
	showDistances bool
	openRoutes    bool
	warnings      []dispatch.Finding
}

// Read reads and translates a request. Every error is a [*dispatch.InputError].
func Read(data []byte, settings Settings) (*Request, error) {
	root, err := readRoot(data)
	if err != nil {
		return nil, err
	}
	r := &Request{openRoutes: settings.OpenRoutes}
	r.readVehicles(root)
	r.readRides(root)
	r.readMatrices(root)
	options := r.readOptions(root.get("options"), settings)
	root.close()
	if root.err != nil {
		return nil, root.err
	}
	r.warnings = root.warnings

	if err := cmp.Or(r.linkSteps(), r.checkPlaces(options.Geometry)); err != nil {
		return nil, err
	}
	if err := r.translate(options); err != nil {
		return nil, err
	}
	return r, nil
}

// Recognize reports whether data is JSON with VROOM's tasks in place of rides.
func Recognize(data []byte) bool {
	keys := new(splitter).members(data)
	return keys["rides"] == nil && (keys["jobs"] != nil || keys["shipments"] != nil)
}
