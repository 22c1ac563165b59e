package host

import (
	"context"

	"github.com/gofiber/fiber/v2"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
)

func (c Config) roadMap() roadmap.Map {
	// The other half of the time is the search's.
	return roadmap.Map{Services: c.Roads, Fallback: c.RoadFallback, MaxPlaces: c.MaxRoadPlaces, Timeout: c.MaxTimeLimit / 2}
}

// survey validates a problem, holds it to the host's limits and measures its roads.
func (h *host) survey(ctx context.Context, problem *dispatch.Problem, wants roadmap.Wants) (*roadmap.Survey, error) {
	if err := h.checkLimits(problem.Options); err != nil {
		return nil, err
	}
	// Behind a slow service, requests and their matrices would pile up without end.
	if len(h.Roads) > 0 {
		select {
		case h.surveys <- struct{}{}:
			defer func() { <-h.surveys }()
		default:
			return nil, refuse(fiber.StatusServiceUnavailable, "", "this host is measuring roads for its limit of %d problems", h.MaxSolves)
		}
	}
	survey, err := h.roadMap().Survey(ctx, problem, wants)
	if err == nil && survey.Outage != nil {
		h.Logger.Warn("planning with estimates", "error", survey.Outage)
	}
	return survey, err
}

// draw adds geometry, if the problem asks for it.
func (h *host) draw(ctx context.Context, survey *roadmap.Survey, plan *dispatch.Plan) error {
	logged := survey.Outage != nil
	err := survey.Draw(ctx, plan)
	if !logged && survey.Outage != nil {
		h.Logger.Warn("drawing straight lines", "error", survey.Outage)
	}
	return err
}
