package host

import (
	"context"
	"io"
	"net"
	"sync"
	"sync/atomic"
	"time"
)

// lingerTimeout is how long the rest of a refused request is read and thrown away.
const lingerTimeout = 5 * time.Second

// listener closes its connections when a context ends, which fiber's shutdown
// does not do for those that are busy.
type listener struct {
	net.Listener
	ctx      context.Context
	announce func()
}

// newListener closes accepting when it is first asked for a connection.
func newListener(ctx context.Context, l net.Listener, accepting chan<- struct{}) *listener {
	return &listener{Listener: l, ctx: ctx, announce: sync.OnceFunc(func() { close(accepting) })}
}

func (l *listener) Accept() (net.Conn, error) {
	l.announce()
	conn, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return &connection{Conn: conn, forget: context.AfterFunc(l.ctx, func() { conn.Close() })}, nil
}

type connection struct {
	net.Conn
	forget func() bool
	// linger is set when the client may still be sending. Closing at once would
	// reset the connection, and the client would lose the reply that says why.
	linger atomic.Bool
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
