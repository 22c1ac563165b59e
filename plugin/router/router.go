// Package router is Tandem's own [plugin.Router]: it picks the policy that a
// problem asks for and runs the search. `tandem plugin` serves it to hosts, and a
// Go program may as well call it in its own process.
package router

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/plugin"
)

var errClosed = errors.New("the router is closed")

// Config sets up a [Router]. The zero value uses the embedded model.
type Config struct {
	// ModelFile is an ONNX file to use in place of the embedded model.
	ModelFile string
	// AnyPolicy lets a problem choose a policy that leaves ModelFile unused, as the
	// many callers of a server may. For a single solve that would be a mistake.
	AnyPolicy bool
}

// Router plans rides. It is safe for concurrent use.
type Router struct {
	config Config
	model  *model

	// mu is held for reading by each call, so that Close can wait for them
	// and no search loses its model halfway.
	mu     sync.RWMutex
	closed bool
}

var _ plugin.Router = (*Router)(nil)

// New returns a router, which the caller must close. It reads the model's file,
// but leaves loading ONNX Runtime to the first call that needs it.
func New(config Config) (*Router, error) {
	m, err := readModel(config.ModelFile)
	if err != nil {
		return nil, err
	}
	return &Router{config: config, model: m}, nil
}

// Solve implements [plugin.Router].
func (r *Router) Solve(ctx context.Context, request plugin.Request) (*dispatch.Plan, error) {
	called := time.Now()
	r.mu.RLock()
	defer r.mu.RUnlock()
	if r.closed {
		return nil, errClosed
	}
	if request.Problem == nil {
		return nil, refuse("", "the request has no problem")
	}

	ctx, stop := context.WithCancel(ctx)
	s := &steering{router: r, options: request.Problem.Options, began: called.Add(-request.Elapsed), stop: stop}
	defer s.end()
	// Unless a policy or a model is named, a small problem gets an exact plan and loads none.
	settings := capacitated.Settings{DefaultPolicy: func() (capacitated.Policy, error) { return s.policy(ctx) }}
	if s.named() {
		var err error
		if settings.Policy, err = s.policy(ctx); err != nil {
			return nil, err
		}
	}
	settings.Elapsed = time.Since(s.began)
	plan, err := capacitated.Solve(ctx, request.Problem, settings)
	if err != nil {
		return nil, err
	}
	if err := s.report(ctx, plan); err != nil {
		return nil, err
	}
	return plan, nil
}

// Describe implements [plugin.Router]. It loads the model, so that no request has to.
// If ctx ends first, the load goes on.
func (r *Router) Describe(ctx context.Context) (plugin.Description, error) {
	r.mu.RLock()
	closed := r.closed
	if !closed {
		r.model.begin()
	}
	r.mu.RUnlock()
	if closed {
		return plugin.Description{}, errClosed
	}
	if !r.model.await(ctx) {
		return plugin.Description{}, ctx.Err()
	}

	description := plugin.Description{Engine: "tandem " + capacitated.Version}
	switch err := r.model.err; {
	case err == nil:
		description.Model, description.ModelHash = r.model.name, r.model.hash
	case !r.canFallBack(err):
		return plugin.Description{}, r.model.explain(err)
	}
	return description, nil
}

// Close waits for the running searches and then frees the model. It does not wait for a load.
func (r *Router) Close() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed {
		return nil
	}
	r.closed = true
	return r.model.close()
}

func refuse(path, format string, args ...any) error {
	return &dispatch.InputError{Findings: []dispatch.Finding{{Path: path, Message: fmt.Sprintf(format, args...)}}}
}
