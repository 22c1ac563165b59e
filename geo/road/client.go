package road

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/cenkalti/backoff/v5"
)

const (
	// maxRequests is how many requests a service gets at once, from all callers together.
	maxRequests   = 4
	maxTries      = 3
	firstPause    = 100 * time.Millisecond
	maxReplyBytes = 32 << 20
)

var errBadReply = fmt.Errorf("%w: its reply does not fit the request", ErrUnavailable)

// client speaks HTTP to one server. It uses a bare transport, because an http.Client
// follows redirects and quotes the URL in its errors.
type client struct {
	base      *url.URL
	timeout   time.Duration
	transport *http.Transport
	slots     chan struct{}
}

func newClient(base *url.URL, timeout time.Duration) *client {
	return &client{base: base, timeout: timeout, slots: make(chan struct{}, maxRequests), transport: &http.Transport{
		Proxy:               http.ProxyFromEnvironment,
		MaxIdleConnsPerHost: maxRequests,
		IdleConnTimeout:     4 * time.Second, // OSRM hangs up after 5
		// Connecting outlives the request that began it, so it needs limits of its own.
		DialContext:         (&net.Dialer{Timeout: timeout}).DialContext,
		TLSHandshakeTimeout: timeout,
		ForceAttemptHTTP2:   true, // a dialer would turn it off
	}}
}

// request is a POST if it has a body, and otherwise a GET.
type request struct {
	path, query string
	body        []byte
}

type response struct {
	status int
	body   []byte
}

// call returns the decoded reply to a request. explain reads a reply of status 400.
func call[Reply any](ctx context.Context, c *client, r request, explain func(body []byte) error) (Reply, error) {
	var reply Reply
	pauses := backoff.NewExponentialBackOff()
	pauses.InitialInterval = firstPause
	got, err := backoff.Retry(ctx, func() (response, error) { return c.try(ctx, r) },
		backoff.WithBackOff(pauses), backoff.WithMaxTries(maxTries))
	switch {
	case ctx.Err() != nil:
		return reply, context.Cause(ctx)
	case err != nil:
		// Not wrapped: the service's time-out must not pass for the caller's deadline.
		return reply, fmt.Errorf("%w %d times: %s", ErrUnavailable, maxTries, err.Error())
	case got.status == http.StatusBadRequest:
		return reply, explain(got.body)
	case got.status != http.StatusOK:
		return reply, fmt.Errorf("%w: it answered with status %d", ErrUnavailable, got.status)
	case json.Unmarshal(got.body, &reply) != nil:
		return reply, errBadReply
	}
	return reply, nil
}

// try returns an error only where trying again may help.
func (c *client) try(ctx context.Context, r request) (response, error) {
	select {
	case c.slots <- struct{}{}:
		defer func() { <-c.slots }()
	case <-ctx.Done():
		return response{}, ctx.Err()
	}
	ctx, cancel := context.WithTimeoutCause(ctx, c.timeout, fmt.Errorf("no answer in %s", c.timeout))
	defer cancel()
	reply, err := c.transport.RoundTrip(c.newRequest(r).WithContext(ctx))
	if err != nil {
		return response{}, err
	}
	defer reply.Body.Close()
	if reply.StatusCode >= http.StatusInternalServerError || reply.StatusCode == http.StatusTooManyRequests {
		return response{}, fmt.Errorf("it answered with status %d", reply.StatusCode)
	}
	body, err := io.ReadAll(io.LimitReader(reply.Body, maxReplyBytes))
	return response{status: reply.StatusCode, body: body}, err
}

func (c *client) newRequest(r request) *http.Request {
	out := &http.Request{Method: http.MethodGet, Header: http.Header{"User-Agent": {"tandem"}}, URL: &url.URL{
		Scheme:   c.base.Scheme,
		Host:     c.base.Host,
		Path:     strings.TrimSuffix(c.base.Path, "/") + r.path,
		RawQuery: strings.Trim(r.query+"&"+c.base.RawQuery, "&"),
	}}
	if user := c.base.User; user != nil {
		password, _ := user.Password()
		out.SetBasicAuth(user.Username(), password)
	}
	if r.body != nil {
		out.Method, out.ContentLength = http.MethodPost, int64(len(r.body))
		out.Body = io.NopCloser(bytes.NewReader(r.body))
		out.Header.Set("Content-Type", "application/json")
	}
	return out
}
