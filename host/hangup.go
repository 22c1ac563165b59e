package host

import (
	"context"
	"errors"
	"os"
	"time"

	"github.com/gofiber/fiber/v2"
)

var errHungUp = errors.New("the client hung up")

// cancelOnHangUp ends a request's context when its client closes the connection,
// which fiber does not notice.
func cancelOnHangUp(c *fiber.Ctx) error {
	conn, ok := c.Context().Conn().(*connection)
	if !ok || c.Method() != fiber.MethodPost { // the others do no work worth stopping
		return c.Next()
	}
	ctx, cancel := context.WithCancelCause(c.UserContext())
	defer cancel(nil)
	c.SetUserContext(ctx)
	stop := conn.watch(func() { cancel(errHungUp) })
	defer stop()
	return c.Next()
}

func hungUp(ctx context.Context) bool { return errors.Is(context.Cause(ctx), errHungUp) }

// watch calls ended if the connection ends before stop is called. Like net/http, it
// finds out by reading ahead, so nothing else may read meanwhile. fasthttp has read
// the whole request by now, and sets a new deadline before it reads another.
func (c *connection) watch(ended func()) (stop func()) {
	if len(c.ahead) > 0 {
		return func() {}
	}
	done := make(chan struct{})
	_ = c.SetReadDeadline(time.Time{}) // if this fails, so does the read
	go func() {
		defer close(done)
		next := make([]byte, 1)
		n, err := c.Conn.Read(next)
		if c.ahead = next[:n]; err != nil && !errors.Is(err, os.ErrDeadlineExceeded) {
			ended()
		}
	}()
	return func() {
		_ = c.SetReadDeadline(time.Unix(1, 0))
		<-done
		_ = c.SetReadDeadline(time.Time{})
	}
}

// Read first gives back what watch has read ahead.
func (c *connection) Read(p []byte) (int, error) {
	if len(c.ahead) == 0 {
		return c.Conn.Read(p)
	}
	n := copy(p, c.ahead)
	c.ahead = c.ahead[n:]
	return n, nil
}
