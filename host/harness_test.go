package host_test

import (
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/host"
	"github.com/tandem-dispatch/tandem/plugin"
)

// problem returns a problem of one ride with the given options.
func problem(options string) string {
	return `{"vehicles": [{"id": "van", "start": {"x": 0, "y": 0}}],
		"rides": [{"id": "r", "pickup": {"location": {"x": 3, "y": 4}}, "dropoff": {"location": {"x": 3, "y": 9}}}],
		"options": {` + options + `}}`
}

func onlyPlan() *dispatch.Plan {
	return &dispatch.Plan{Routes: []dispatch.Route{{Vehicle: "van", Stops: []dispatch.PlannedStop{
		{Type: dispatch.Pickup, Ride: "r"},
		{Type: dispatch.Dropoff, Ride: "r"},
	}}}}
}

// script is a router that does what a test needs, when it needs it. The tests of
// cmd/tandem put the real one behind the host.
type script struct {
	// solve may be nil, for the right plan at once.
	solve       func(ctx context.Context, request plugin.Request) (*dispatch.Plan, error)
	describeErr error
	modelHash   atomic.Value
	solves      atomic.Int32
}

func (s *script) Solve(ctx context.Context, request plugin.Request) (*dispatch.Plan, error) {
	s.solves.Add(1)
	if s.solve == nil {
		return onlyPlan(), nil
	}
	return s.solve(ctx, request)
}

func (s *script) Describe(context.Context) (plugin.Description, error) {
	hash, _ := s.modelHash.Load().(string)
	return plugin.Description{Engine: "script", ModelHash: hash}, s.describeErr
}

// held returns a router whose searches announce themselves and wait to be released.
func held() (router *script, started <-chan struct{}, release func()) {
	starts, gate := make(chan struct{}, 16), make(chan struct{})
	router = &script{solve: func(ctx context.Context, _ plugin.Request) (*dispatch.Plan, error) {
		starts <- struct{}{}
		select {
		case <-gate:
			return onlyPlan(), nil
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}}
	return router, starts, func() { close(gate) }
}

type server struct {
	t    *testing.T
	addr string
	// stop shuts the host down and waits for it.
	stop func()
}

func listen(t *testing.T) net.Listener {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	return listener
}

func start(t *testing.T, config host.Config) *server {
	t.Helper()
	return startOn(t, listen(t), config)
}

func startOn(t *testing.T, listener net.Listener, config host.Config) *server {
	t.Helper()
	if config.Router == nil {
		config.Router = &script{}
	}
	if config.Logger == nil {
		config.Logger = slog.New(slog.NewTextHandler(t.Output(), nil))
	}
	ctx, cancel := context.WithCancel(t.Context())
	result := make(chan error)
	go func() { result <- host.Serve(ctx, listener, config) }()
	s := &server{t: t, addr: listener.Addr().String(), stop: sync.OnceFunc(func() {
		cancel()
		if err := <-result; err != nil {
			t.Errorf("Serve: %v", err)
		}
	})}
	t.Cleanup(s.stop)
	return s
}

// reply has the status 0 if there was none.
type reply struct {
	status int
	header http.Header
	body   string
}

// send takes headers as names and values in turn. It may run in any goroutine.
func (s *server) send(ctx context.Context, method, path, body string, headers ...string) reply {
	request, err := http.NewRequestWithContext(ctx, method, "http://"+s.addr+path, strings.NewReader(body))
	if err != nil {
		return reply{body: err.Error()}
	}
	request.Close = true
	request.Header.Set("Content-Type", "application/json")
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return reply{body: err.Error()}
	}
	defer response.Body.Close()
	return readReply(response)
}

func readReply(response *http.Response) reply {
	body, err := io.ReadAll(response.Body)
	if err != nil {
		return reply{body: err.Error()}
	}
	return reply{status: response.StatusCode, header: response.Header, body: string(body)}
}

func (s *server) get(path string) reply { return s.send(s.t.Context(), http.MethodGet, path, "") }

func (s *server) post(body string, headers ...string) reply {
	return s.send(s.t.Context(), http.MethodPost, "/v1/solve", body, headers...)
}

func (s *server) postLater(body string) <-chan reply {
	result := make(chan reply, 1)
	go func() { result <- s.post(body) }()
	return result
}

func (s *server) dial() net.Conn {
	s.t.Helper()
	conn, err := net.Dial("tcp", s.addr)
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() { conn.Close() })
	return conn
}

func (r reply) plan(t *testing.T) *dispatch.Plan {
	t.Helper()
	var plan dispatch.Plan
	if err := json.Unmarshal([]byte(r.body), &plan); r.status != http.StatusOK || err != nil {
		t.Fatalf("got %d %s (%v), want a plan", r.status, r.body, err)
	}
	return &plan
}

// isRefusal checks for problem details whose first error is at path and holds text.
func (r reply) isRefusal(t *testing.T, status int, path, text string) {
	t.Helper()
	var details struct {
		Type, Title, Detail string
		Status              int
		Errors              []dispatch.Finding
	}
	err := json.Unmarshal([]byte(r.body), &details)
	if err != nil || r.status != status || details.Status != status || details.Type != "about:blank" ||
		details.Title != http.StatusText(status) || details.Detail == "" || len(details.Errors) == 0 {
		t.Fatalf("got %d %s, want problem details with status %d", r.status, r.body, status)
	}
	if kind := r.header.Get("Content-Type"); kind != "application/problem+json" {
		t.Errorf("Content-Type = %q", kind)
	}
	if first := details.Errors[0]; first.Path != path || !strings.Contains(first.Message, text) {
		t.Errorf("first error = %q, want %q at %q", first, text, path)
	}
	if retry := r.header.Get("Retry-After"); (retry != "") != (status == http.StatusServiceUnavailable) {
		t.Errorf("Retry-After = %q with status %d", retry, status)
	}
}
