package host

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"net"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
)

const (
	// lingerTimeout is how long the rest of a refused request is read and thrown away.
	lingerTimeout = 5 * time.Second
	// acceptPause gives other connections time to end and free their descriptors.
	acceptPause = 250 * time.Millisecond
)

// listener closes its connections when a context ends, which fiber's shutdown
// does not do for those that are busy.
type listener struct {
	net.Listener
	ctx      context.Context
	logger   *slog.Logger
	announce func()
}

// newListener closes accepting when it is first asked for a connection.
func newListener(ctx context.Context, l net.Listener, logger *slog.Logger, accepting chan<- struct{}) *listener {
	return &listener{Listener: l, ctx: ctx, logger: logger, announce: sync.OnceFunc(func() { close(accepting) })}
}

func (l *listener) Accept() (net.Conn, error) {
	l.announce()
	conn, err := l.Listener.Accept()
	for isShortage(err) { // fasthttp would stop serving for good
		l.logger.Warn("cannot accept connections for now", "error", err)
		time.Sleep(acceptPause)
		conn, err = l.Listener.Accept()
	}
	if err != nil {
		return nil, err
	}
	return &connection{Conn: conn, forget: context.AfterFunc(l.ctx, func() { conn.Close() })}, nil
}

func isShortage(err error) bool {
	return errors.Is(err, syscall.EMFILE) || errors.Is(err, syscall.ENFILE) ||
		errors.Is(err, syscall.ENOBUFS) || errors.Is(err, syscall.ENOMEM)
}

type connection struct {
	net.Conn
	forget func() bool
	// linger is set when the client may still be sending. Closing at once would
	// reset the connection, and the client would lose the reply that says why.
	linger atomic.Bool
	// ahead is the start of the next request, if watch has read it.
	ahead []byte
}

func (c *connection) Close() error {
	defer c.forget()
	if tcp, ok := c.Conn.(*net.TCPConn); ok && c.linger.Swap(false) {
		// Whatever fails here, closing is the answer.
		_ = tcp.CloseWrite()
		_ = tcp.SetReadDeadline(time.Now().Add(lingerTimeout))
		_, _ = io.Copy(io.Discard, tcp)
	}
	return c.Conn.Close()
}
