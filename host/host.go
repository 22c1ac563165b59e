// Package host is Tandem's REST API. It holds no solver: it hands each problem to
// a [plugin.Router], checks the plan that comes back, and caches it.
package host

import (
	"context"
	"errors"
	"net"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/host/internal/cache"
)

const (
	memoryCacheBytes = 128 << 20
	// replyTimeout is how long, in a shutdown, the last replies have to get out.
	replyTimeout = 2 * time.Second
)

type host struct {
	Config
	cache cache.Cache
	// slots holds a token for each running search, and surveys for each problem being measured.
	slots, surveys chan struct{}
}

// Serve answers requests on listener until ctx ends. Then it lets the running
// searches finish, closes the listener and every connection, and returns nil.
// A bad RedisURL is a [*dispatch.InputError].
func Serve(ctx context.Context, listener net.Listener, config Config) error {
	defer listener.Close()
	config, err := config.withDefaults()
	if err != nil {
		return err
	}
	plans, err := openCache(ctx, config)
	if err != nil {
		return err
	}
	defer plans.Close()

	h := &host{Config: config, cache: plans, slots: make(chan struct{}, config.MaxSolves), surveys: make(chan struct{}, config.MaxSolves)}
	return h.serve(ctx, listener)
}

func openCache(ctx context.Context, config Config) (cache.Cache, error) {
	if config.RedisURL == "" {
		return cache.NewMemory(memoryCacheBytes), nil
	}
	plans, err := cache.NewRedis(config.RedisURL)
	if err != nil {
		return nil, &dispatch.InputError{Findings: []dispatch.Finding{{Message: err.Error()}}}
	}
	if err := plans.Ping(ctx); err != nil {
		config.Logger.Warn("plans will not be cached until Redis answers", "error", err)
	}
	return plans, nil
}

func (h *host) serve(ctx context.Context, listener net.Listener) error {
	// Requests and connections outlive ctx, each for its own grace.
	requests, cancelRequests := context.WithCancel(context.WithoutCancel(ctx))
	defer cancelRequests()
	connections, closeConnections := context.WithCancel(context.WithoutCancel(ctx))
	defer closeConnections()

	app := h.newApp(requests)
	accepting := make(chan struct{})
	stopped := make(chan error, 1)
	go func() { stopped <- app.Listener(newListener(connections, listener, h.Logger, accepting)) }()
	select {
	case err := <-stopped:
		return err
	case <-accepting: // fasthttp ignores a shutdown that comes sooner
		h.Logger.Info("listening on http://" + listener.Addr().String())
	}

	select {
	case err := <-stopped:
		return err
	case <-ctx.Done():
		h.Logger.Info("shutting down", "searches", len(h.slots))
	}
	impatience := time.AfterFunc(h.DrainTimeout, cancelRequests)
	defer impatience.Stop()
	err := app.ShutdownWithTimeout(h.DrainTimeout + replyTimeout)
	if errors.Is(err, context.DeadlineExceeded) {
		h.Logger.Warn("closing the connections that are still busy")
		err = nil
	}
	return errors.Join(err, <-stopped)
}

// newApp returns the HTTP server, whose requests are cancelled when ctx ends.
func (h *host) newApp(ctx context.Context) *fiber.App {
	app := fiber.New(fiber.Config{
		BodyLimit:                    h.MaxBodyBytes,
		ReadBufferSize:               16 << 10, // the limit on headers
		ReadTimeout:                  time.Minute,
		WriteTimeout:                 time.Minute,
		IdleTimeout:                  2 * time.Minute,
		ErrorHandler:                 h.sendError,
		DisablePreParseMultipartForm: true,
		DisableStartupMessage:        true,
	})
	app.Server().CloseOnShutdown = true
	app.Use(recoverPanic, func(c *fiber.Ctx) error {
		c.SetUserContext(ctx)
		return c.Next()
	}, cancelOnHangUp)
	h.addRoutes(app)
	return app
}
