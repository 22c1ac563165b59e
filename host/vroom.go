package host

import (
	"context"
	"errors"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo/road"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
	"github.com/tandem-dispatch/tandem/internal/vroom"
)

// VROOM holds an operator's choices for clients of VROOM's protocol.
type VROOM struct {
	// Geometry makes geometry the default for requests that have coordinates.
	Geometry bool
	// OpenRoutes leaves out the end step of a vehicle that has no end, as VROOM 1.8 did.
	OpenRoutes bool
}

func (h *host) addVROOMRoutes(app *fiber.App) {
	settings := vroom.Settings{Geometry: h.VROOM.Geometry, OpenRoutes: h.VROOM.OpenRoutes}
	for _, path := range []string{"/", "/solve", "/optimization"} {
		app.Post(path, h.vroomHandler(settings))
	}
	settings.PlanMode = true
	app.Post("/plan", h.vroomHandler(settings))
	app.Get("/health", h.vroomHealth)
}

func (h *host) vroomHandler(settings vroom.Settings) fiber.Handler {
	return func(c *fiber.Ctx) error {
		reply, err := h.answerVROOM(c, settings)
		if err != nil {
			return h.sendVROOMFailure(c, err)
		}
		return c.JSON(reply)
	}
}

func (h *host) answerVROOM(c *fiber.Ctx, settings vroom.Settings) (*vroom.Reply, error) {
	received, ctx := time.Now(), c.UserContext()
	body, err := h.readBody(c)
	if err != nil {
		return nil, err
	}
	request, err := vroom.Read(body, settings)
	if err != nil {
		return nil, err
	}
	// To VROOM's clients these two are ceilings, so lower ones honour them.
	options := &request.Problem.Options
	options.Threads = min(options.Threads, h.MaxThreads)
	options.TimeLimitMS = min(options.TimeLimitMS, float64(h.MaxTimeLimit.Milliseconds()))

	survey, err := h.survey(ctx, request.Problem, request.Wants)
	if err != nil {
		return nil, request.Relocate(err)
	}
	if request.PlanMode {
		return h.answerPlanMode(ctx, request, survey, received)
	}
	return request.Answer(ctx, survey, func(survey *roadmap.Survey) (*dispatch.Plan, error) {
		plan, err := h.plan(ctx, survey, received)
		return plan, request.Relocate(err)
	}, received)
}

// answerPlanMode runs in the host's own process, under the limits of a search.
func (h *host) answerPlanMode(ctx context.Context, request *vroom.Request, survey *roadmap.Survey, received time.Time) (*vroom.Reply, error) {
	select {
	case h.slots <- struct{}{}:
		defer func() { <-h.slots }()
	default:
		return nil, refuse(fiber.StatusServiceUnavailable, "", "this host is running its limit of %d searches", h.MaxSolves)
	}
	ctx, cancel := context.WithDeadline(ctx, received.Add(h.MaxTimeLimit))
	defer cancel()
	return request.Answer(ctx, survey, nil, received)
}

// sendVROOMFailure uses the statuses of vroom-express, and 503 when it is worth trying again.
func (h *host) sendVROOMFailure(c *fiber.Ctx, err error) error {
	failure := vroom.Explain(err)
	switch failure.Code {
	case vroom.BadInput:
		return c.Status(fiber.StatusBadRequest).JSON(failure)
	case vroom.TooLarge:
		return c.Status(fiber.StatusRequestEntityTooLarge).JSON(failure)
	case vroom.NoRoads:
		if errors.Is(err, road.ErrUnavailable) {
			h.Logger.Error("a road service failed", "error", err)
		}
		return c.Status(fiber.StatusInternalServerError).JSON(failure)
	}
	r := h.explain(c, err)
	failure.Message = r.Detail
	switch {
	case r.Status == fiber.StatusRequestEntityTooLarge:
		failure.Code = vroom.TooLarge
	case r.Status < fiber.StatusInternalServerError:
		failure.Code, r.Status = vroom.BadInput, fiber.StatusBadRequest
	case r.Status == fiber.StatusServiceUnavailable:
		c.Set(fiber.HeaderRetryAfter, "1")
	}
	return c.Status(r.Status).JSON(failure)
}

// vroomHealth answers with a status alone.
func (h *host) vroomHealth(c *fiber.Ctx) error {
	status := fiber.StatusOK
	if _, err := h.describe(c.UserContext()); err != nil {
		status = fiber.StatusInternalServerError
	}
	return c.Status(status).Send(nil)
}
