package plugin

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/plugin/internal/pb"
	"github.com/tandem-dispatch/tandem/plugin/internal/wire"
)

// replyGrace is how long after a deadline a router may take to send its best plan.
const replyGrace = 2 * time.Second

// Options say how to run a plugin.
type Options struct {
	// Path is the executable, and Args its arguments: "tandem" and "plugin" for ours.
	Path string
	Args []string
	// Env holds NAME=value pairs for the plugin. Of the host's own environment it
	// gets only HOME, XDG_CACHE_HOME, LocalAppData, TMPDIR, PATH and TANDEM_ONNXRUNTIME.
	Env []string
	// Stderr receives all that the plugin prints, from several goroutines.
	// Nil discards it.
	Stderr io.Writer
}

// Client is a [Router] in another process. If that process dies, the calls in
// progress fail with [ErrUnavailable], and the next call launches another.
type Client struct {
	options Options

	mu      sync.Mutex
	process *process // nil when one must be launched
	closed  bool
}

var _ Router = (*Client)(nil)

// Launch starts a plugin and connects to it with mutual TLS. The caller must
// call [Client.Close].
func Launch(options Options) (*Client, error) {
	p, err := startProcess(options)
	if err != nil {
		return nil, err
	}
	return &Client{options: options, process: p}, nil
}

// Solve implements [Router]. When ctx reaches its deadline, the router has two
// more seconds to answer with its best plan. Cancelling ctx abandons the search.
func (c *Client) Solve(ctx context.Context, request Request) (*dispatch.Plan, error) {
	called := time.Now()
	if request.Problem == nil {
		return nil, noProblem()
	}
	p, err := c.running()
	if err != nil {
		return nil, err
	}

	message := &pb.SolveRequest{Problem: wire.EncodeProblem(request.Problem)}
	message.ElapsedNs = int64(request.Elapsed + time.Since(called))
	if deadline, ok := ctx.Deadline(); ok {
		message.CutoffNs = new(int64(time.Until(deadline)))
		var cancel context.CancelFunc
		ctx, cancel = postpone(ctx, deadline.Add(replyGrace))
		defer cancel()
	}

	response, err := p.router.Solve(ctx, message)
	switch {
	case err != nil:
		return nil, c.explain(ctx, p, err)
	case response.GetInputError() != nil:
		return nil, wire.DecodeInputError(response.GetInputError())
	case response.GetPlan() == nil:
		return nil, fmt.Errorf("the router failed: %w", errNoResult)
	}
	return wire.DecodePlan(response.GetPlan()), nil
}

// Describe implements [Router]. It asks the plugin every time, so it also serves
// as a probe, and it replaces a process that it finds dead.
func (c *Client) Describe(ctx context.Context) (Description, error) {
	p, err := c.running()
	if err != nil {
		return Description{}, err
	}
	description, err := c.describe(ctx, p)
	if !errors.Is(err, ErrUnavailable) {
		return description, err
	}
	if p, err = c.running(); err != nil {
		return Description{}, err
	}
	return c.describe(ctx, p)
}

func (c *Client) describe(ctx context.Context, p *process) (Description, error) {
	response, err := p.router.Describe(ctx, &pb.DescribeRequest{})
	switch {
	case err != nil:
		return Description{}, c.explain(ctx, p, err)
	case response.GetInputError() != nil:
		return Description{}, wire.DecodeInputError(response.GetInputError())
	case response.GetDescription() == nil:
		return Description{}, fmt.Errorf("the router failed: %w", errNoResult)
	}
	d := response.GetDescription()
	return Description{Engine: d.GetEngine(), Model: d.GetModel(), ModelHash: d.GetModelHash()}, nil
}

// Close ends the plugin's process, and with it any calls in progress.
func (c *Client) Close() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.closed = true
	if c.process != nil {
		c.process.stop()
	}
	return nil
}

// running returns a process that is not known to be dead.
func (c *Client) running() (*process, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.closed {
		return nil, errClosed
	}
	if c.process != nil {
		if !c.process.client.Exited() {
			return c.process, nil
		}
		c.process.stop()
	}
	var err error
	c.process, err = startProcess(c.options)
	return c.process, err
}

// explain turns the status of a failed call into an error of this package's, and
// gives up on a process that no longer answers.
func (c *Client) explain(ctx context.Context, p *process, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	s := status.Convert(err)
	switch s.Code() {
	case codes.DeadlineExceeded:
		return context.DeadlineExceeded
	case codes.Unavailable, codes.Canceled: // canceled when another call closes the connection
		c.discard(p)
		return fmt.Errorf("%w: %s", ErrUnavailable, s.Message())
	default:
		return fmt.Errorf("the router failed: %s", s.Message())
	}
}

func (c *Client) discard(p *process) {
	c.mu.Lock()
	defer c.mu.Unlock()
	p.stop()
	if c.process == p {
		c.process = nil
	}
}

// postpone returns ctx with a later deadline. Cancelling ctx still cancels it.
func postpone(ctx context.Context, deadline time.Time) (context.Context, context.CancelFunc) {
	later, cancel := context.WithDeadline(context.WithoutCancel(ctx), deadline)
	stop := context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.Canceled) {
			cancel()
		}
	})
	return later, func() {
		stop()
		cancel()
	}
}
