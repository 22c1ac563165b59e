package host

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/gofiber/fiber/v2"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/host/internal/cache"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
	"github.com/tandem-dispatch/tandem/plugin"
)

// overrun lets a search with the longest time limit end by itself, not be cut off.
const overrun = time.Second

func (h *host) solve(c *fiber.Ctx) error {
	received := time.Now() // fiber calls a handler on the body's last byte
	if len(c.Request().URI().QueryString()) > 0 {
		return refuse(fiber.StatusBadRequest, "", "%s takes no query string; put options in the body, under \"options\"", c.Path())
	}
	body, err := h.readBody(c)
	if err != nil {
		return err
	}
	problem, err := dispatch.Parse(body)
	if err != nil {
		return err
	}
	survey, err := h.survey(c.UserContext(), problem, roadmap.Wants{})
	if err != nil {
		return err
	}
	plan, err := h.plan(c.UserContext(), survey, received)
	if err != nil {
		return err
	}
	reply, err := plan.AppendJSON(nil, "")
	if err != nil {
		return err
	}
	c.Set(fiber.HeaderContentType, fiber.MIMEApplicationJSON)
	c.Response().SetBodyRaw(reply)
	return nil
}

func (h *host) checkLimits(options dispatch.Options) error {
	if limit := h.MaxTimeLimit.Milliseconds(); options.TimeLimitMS > float64(limit) {
		return refuse(fiber.StatusRequestEntityTooLarge, "options.time_limit_ms", "is over this host's limit of %d", limit)
	}
	if options.Threads > h.MaxThreads {
		return refuse(fiber.StatusRequestEntityTooLarge, "options.threads", "is over this host's limit of %d", h.MaxThreads)
	}
	return nil
}

// plan answers from the cache if it can. A cache that fails only costs a search.
func (h *host) plan(ctx context.Context, survey *roadmap.Survey, received time.Time) (*dispatch.Plan, error) {
	problem := survey.Problem
	router, err := h.describe(ctx)
	if err != nil {
		return nil, err
	}
	key, err := cache.NewKey(problem, router, h.roadMap().Fingerprint())
	if err != nil {
		return nil, err
	}
	lookup, cancel := lookupPatience.bound(ctx, problem.Options)
	defer cancel()
	plan, err := h.cache.Get(lookup, key)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		h.Logger.Warn("cannot read the cache", "error", err)
	}
	// Others can write to Redis, so what comes from there is checked too.
	if plan != nil && len(dispatch.Check(problem, plan)) == 0 {
		plan.Search.Cached = true
		survey.Finish(plan)
		return plan, nil
	}

	plan, finished, err := h.search(ctx, survey, received)
	if err != nil {
		return nil, err
	}
	if err := h.draw(ctx, survey, plan); err != nil {
		return nil, err
	}
	if finished && survey.Outage == nil && h.stillServing(ctx, router) {
		write, cancel := writePatience.bound(ctx, problem.Options)
		defer cancel()
		if err := h.cache.Put(write, key, plan); err != nil {
			h.Logger.Warn("cannot write to the cache", "error", err)
		}
	}
	survey.Finish(plan)
	return plan, nil
}

// stillServing reports whether a plan just made can be credited to router. A
// plugin that was relaunched in the meantime may be a new build or have a new model.
func (h *host) stillServing(ctx context.Context, router plugin.Description) bool {
	now, err := h.describe(ctx)
	return err == nil && now == router
}

// search returns the router's plan, checked, and whether the search ran its course.
func (h *host) search(ctx context.Context, survey *roadmap.Survey, received time.Time) (*dispatch.Plan, bool, error) {
	problem := survey.Problem
	select {
	case h.slots <- struct{}{}:
		defer func() { <-h.slots }()
	default:
		return nil, false, refuse(fiber.StatusServiceUnavailable, "", "this host is running its limit of %d searches", h.MaxSolves)
	}

	// The cap is a deadline rather than a time limit in the options, because a
	// search by iterations is only repeatable while it ignores the clock.
	deadline := received.Add(h.MaxTimeLimit)
	if problem.Options.TimeLimitMS > 0 {
		deadline = deadline.Add(overrun)
	}
	capped, cancel := context.WithDeadline(ctx, deadline)
	defer cancel()
	plan, err := survey.Solve(capped, h.Router, received, replyReserve)
	if err != nil {
		return nil, false, err
	}
	cutOff := !time.Now().Before(deadline)

	if broken := dispatch.Check(problem, plan); len(broken) > 0 {
		h.Logger.Error("the router's plan failed the check", "findings", len(broken), "first", broken[0].Path)
		verdict := []dispatch.Finding{{Message: "the router's plan failed the check"}}
		return nil, false, newRefusal(fiber.StatusInternalServerError, append(verdict, broken...))
	}
	if cutOff {
		plan.Warnings = append(plan.Warnings, h.cutOffWarning(problem.Options))
	}
	return plan, !cutOff && ctx.Err() == nil && !slices.ContainsFunc(plan.Warnings, ranOutOfTime), nil
}

// ranOutOfTime tells a plan that a less busy moment would better.
func ranOutOfTime(warning dispatch.Finding) bool { return warning.Path == "options.time_limit_ms" }

func (h *host) cutOffWarning(options dispatch.Options) dispatch.Finding {
	path := "options.time_limit_ms"
	if options.Iterations > 0 && options.TimeLimitMS == 0 {
		path = "options.iterations"
	}
	return dispatch.Finding{Path: path, Message: fmt.Sprintf("the search was stopped at this host's limit of %s", h.MaxTimeLimit)}
}
