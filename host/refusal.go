package host

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"runtime/debug"

	"github.com/gofiber/fiber/v2"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo/road"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
	"github.com/tandem-dispatch/tandem/plugin"
)

// refusal is an error as the client sees it: the problem details of RFC 9457,
// under another name because here a problem is rides to plan.
type refusal struct {
	Type   string             `json:"type"`
	Title  string             `json:"title"`
	Status int                `json:"status"`
	Detail string             `json:"detail"`
	Errors []dispatch.Finding `json:"errors"`
}

func (r *refusal) Error() string { return r.Detail }

func newRefusal(status int, findings []dispatch.Finding) *refusal {
	if len(findings) == 0 {
		findings = []dispatch.Finding{{Message: "the router gave no reason"}}
	}
	detail := findings[0].String()
	if len(findings) > 1 {
		detail += fmt.Sprintf(" (and %d more)", len(findings)-1)
	}
	return &refusal{Type: "about:blank", Title: http.StatusText(status), Status: status, Detail: detail, Errors: findings}
}

func refuse(status int, path, format string, args ...any) *refusal {
	return newRefusal(status, []dispatch.Finding{{Path: path, Message: fmt.Sprintf(format, args...)}})
}

func (h *host) sendError(c *fiber.Ctx, err error) error {
	r := h.explain(c, err)
	if r.Status == fiber.StatusServiceUnavailable {
		c.Set(fiber.HeaderRetryAfter, "1")
	}
	return c.Status(r.Status).JSON(r, "application/problem+json")
}

func (h *host) explain(c *fiber.Ctx, err error) *refusal {
	if r, ok := errors.AsType[*refusal](err); ok {
		return r
	}
	if large, ok := errors.AsType[roadmap.LimitError](err); ok {
		return newRefusal(fiber.StatusRequestEntityTooLarge, large.Findings)
	}
	if bad, ok := errors.AsType[*dispatch.InputError](err); ok {
		if bad.Malformed {
			return newRefusal(fiber.StatusBadRequest, bad.Findings)
		}
		return newRefusal(fiber.StatusUnprocessableEntity, bad.Findings)
	}
	if fault, ok := errors.AsType[*fiber.Error](err); ok {
		return h.explainHTTP(c, fault)
	}

	if hungUp(c.UserContext()) { // only a client that closed just its own side will read this
		return refuse(fiber.StatusBadRequest, "", "the connection was closed before the plan was ready; keep both sides open")
	}

	// The cause may tell of the host's files and settings, so only the log gets it.
	h.Logger.Error("a request failed", "error", err)
	switch {
	case errors.Is(err, road.ErrUnavailable):
		return refuse(fiber.StatusServiceUnavailable, "", "the road service failed; the host's log has the cause")
	case errors.Is(err, context.Canceled):
		return refuse(fiber.StatusServiceUnavailable, "", "the host is shutting down")
	case errors.Is(err, context.DeadlineExceeded):
		return refuse(fiber.StatusServiceUnavailable, "", "the router did not answer in time")
	case errors.Is(err, plugin.ErrUnavailable):
		return refuse(fiber.StatusServiceUnavailable, "", "the router stopped before it answered")
	default:
		return refuse(fiber.StatusInternalServerError, "", "the host failed; its log has the cause")
	}
}

// explainHTTP words the errors that fiber raises before any handler of ours runs.
func (h *host) explainHTTP(c *fiber.Ctx, fault *fiber.Error) *refusal {
	switch fault.Code {
	case fiber.StatusNotFound:
		return refuse(fault.Code, "", "there is nothing at %s", c.Path())
	case fiber.StatusMethodNotAllowed:
		return refuse(fault.Code, "", "%s takes %s, not %s", c.Path(), c.GetRespHeader(fiber.HeaderAllow), c.Method())
	}

	// The others leave a request partly read, and end the connection.
	if conn, ok := c.Context().Conn().(*connection); ok {
		conn.linger.Store(true)
	}
	if fault.Code == fiber.StatusRequestEntityTooLarge {
		return refuse(fault.Code, "", "the body is over this host's limit of %d bytes", h.MaxBodyBytes)
	}
	return refuse(fault.Code, "", "cannot read the request: %s", fault.Message)
}

func recoverPanic(c *fiber.Ctx) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return c.Next()
}
