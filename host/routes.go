package host

import (
	"context"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/tandem-dispatch/tandem/plugin"
)

// describeTimeout allows for a new plugin process to load its model.
const describeTimeout = 10 * time.Second

// unbuilt lists, by feature, the routes that the API reserves and does not serve yet.
var unbuilt = map[string][]struct{ method, path string }{
	"background jobs": {{"POST", "/v1/jobs"}, {"GET", "/v1/jobs/:id"}, {"DELETE", "/v1/jobs/:id"}},
	"live fleets": {
		{"PUT", "/v1/fleets/:id"},
		{"GET", "/v1/fleets/:id"},
		{"DELETE", "/v1/fleets/:id"},
		{"POST", "/v1/fleets/:id/events"},
		{"POST", "/v1/fleets/:id/quote"},
		{"GET", "/v1/fleets/:id/plan"},
		{"GET", "/v1/fleets/:id/stream"},
	},
	"model management": {
		{"GET", "/v1/models"},
		{"PUT", "/v1/models/:version"},
		{"POST", "/v1/models/:version/activate"},
		{"POST", "/v1/models/rollback"},
	},
	"the console":         {{"GET", "/"}},
	"metrics":             {{"GET", "/metrics"}},
	"an OpenAPI document": {{"GET", "/openapi.json"}},
}

func (h *host) addRoutes(app *fiber.App) {
	app.Post("/v1/solve", h.solve)
	app.Get("/healthz", health)
	app.Get("/readyz", h.readiness)
	h.addVROOMRoutes(app)
	for feature, routes := range unbuilt {
		for _, route := range routes {
			app.Add(route.method, route.path, func(c *fiber.Ctx) error {
				return refuse(fiber.StatusNotImplemented, "",
					"%s %s is not built yet: this version does not have %s", c.Method(), c.Path(), feature)
			})
		}
	}
}

type probeReply struct {
	Status string `json:"status"`
	Engine string `json:"engine,omitempty"`
	Model  string `json:"model,omitempty"`
}

func health(c *fiber.Ctx) error {
	return c.JSON(probeReply{Status: "ok"})
}

// readiness does not ask Redis: without it the host is slower, not wrong.
func (h *host) readiness(c *fiber.Ctx) error {
	router, err := h.describe(c.UserContext())
	if err != nil {
		return err
	}
	return c.JSON(probeReply{Status: "ready", Engine: router.Engine, Model: router.Model})
}

// describe treats an error as an outage, as no problem can have caused it.
func (h *host) describe(ctx context.Context) (plugin.Description, error) {
	ctx, cancel := context.WithTimeout(ctx, describeTimeout)
	defer cancel()
	router, err := h.Router.Describe(ctx)
	if err != nil && hungUp(ctx) {
		return router, err
	}
	if err != nil {
		h.Logger.Error("the router is not ready", "error", err)
		return router, refuse(fiber.StatusServiceUnavailable, "", "the router is not ready")
	}
	return router, nil
}
