// Package plugin runs a [Router] in a process of its own, over HashiCorp's
// go-plugin and gRPC. A platform starts one with [Launch], and a router's author
// offers one with [Serve]. The package needs no cgo.
//
// Programs in other languages work from proto/tandem/plugin/v1/router.proto.
package plugin

import (
	"context"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// Router plans rides. Its methods may be called from many goroutines at once.
type Router interface {
	// Solve returns a plan for the request's problem. The caller's mistakes are
	// a [*dispatch.InputError]. When ctx ends, it returns promptly with the best
	// plan so far or an error.
	Solve(ctx context.Context, request Request) (*dispatch.Plan, error)
	// Describe says what would answer a request now. Once it has succeeded, the
	// router is ready, and further calls are cheap.
	Describe(ctx context.Context) (Description, error)
}

// Request is a problem to solve.
type Request struct {
	Problem *dispatch.Problem
	// Elapsed is how much of the problem's time limit is already spent.
	Elapsed time.Duration
}

// Description identifies a router. Hosts reuse a plan only while it stays the same.
type Description struct {
	// Engine is the name and version of the search.
	Engine string
	// Model is the name of the active model, and ModelHash the SHA-256 of its
	// file in hexadecimal. Both are empty when there is none.
	Model     string
	ModelHash string
}
