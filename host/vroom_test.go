package host_test

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/host"
	"github.com/tandem-dispatch/tandem/plugin"
)

func vroomRequest(options string) string {
	return `{"vehicles": [{"id": 7, "start": [10.1, 10.1], "steps": [{"type": "job", "id": 9}]}],
		"jobs": [{"id": 9, "location": [10.1, 10.11]}], "options": {` + options + `}}`
}

func solveVROOM(_ context.Context, request plugin.Request) (*dispatch.Plan, error) {
	stop := dispatch.PlannedStop{Type: dispatch.Dropoff, Ride: request.Problem.Rides[0].ID, Location: request.Problem.Rides[0].Dropoff.Location}
	return &dispatch.Plan{Routes: []dispatch.Route{{Vehicle: request.Problem.Vehicles[0].ID, Stops: []dispatch.PlannedStop{stop}}}}, nil
}

func (s *server) postTo(path, body string, headers ...string) reply {
	return s.send(s.t.Context(), http.MethodPost, path, body, headers...)
}

func (r reply) isVROOMFailure(t *testing.T, status, code int, text string) {
	t.Helper()
	var failure struct {
		Code  int
		Error string
	}
	if err := json.Unmarshal([]byte(r.body), &failure); err != nil || r.status != status || failure.Code != code || !strings.Contains(failure.Error, text) {
		t.Errorf("got %d %s, want %d with code %d and %q", r.status, r.body, status, code, text)
	}
}

func TestVROOMRoutes(t *testing.T) {
	s := start(t, host.Config{Router: &script{solve: solveVROOM}})
	for _, path := range []string{"/", "/solve?api_key=k", "/optimization", "/plan"} {
		r := s.postTo(path, vroomRequest(""))
		if r.status != http.StatusOK || !strings.Contains(r.body, `"job":9`) || !strings.Contains(r.body, `"type":"end"`) || strings.Contains(r.body, `"geometry"`) {
			t.Errorf("%s = %d %s", path, r.status, r.body)
		}
	}
	if r := s.get("/health"); r.status != http.StatusOK || r.body != "" {
		t.Errorf("/health = %d %s", r.status, r.body)
	}
}

func TestVROOMSwitches(t *testing.T) {
	s := start(t, host.Config{Router: &script{solve: solveVROOM}, VROOM: host.VROOM{Geometry: true, OpenRoutes: true}})
	for _, path := range []string{"/solve", "/plan"} {
		if r := s.postTo(path, vroomRequest("")); !strings.Contains(r.body, `"geometry":"`) || strings.Contains(r.body, `"type":"end"`) {
			t.Errorf("%s = %d %s", path, r.status, r.body)
		}
	}
}

func TestVROOMOptionsAreHeldToTheHostsLimits(t *testing.T) {
	router := &script{solve: func(ctx context.Context, request plugin.Request) (*dispatch.Plan, error) {
		if o := request.Problem.Options; o.Threads != 2 || o.TimeLimitMS != 8000 {
			t.Errorf("options = %+v", o)
		}
		return solveVROOM(ctx, request)
	}}
	s := start(t, host.Config{Router: router, MaxThreads: 2, MaxTimeLimit: 8 * time.Second})
	if r := s.postTo("/", vroomRequest(`"t": 64, "l": 9`)); r.status != http.StatusOK {
		t.Errorf("got %d %s", r.status, r.body)
	}
}

func TestVROOMFailures(t *testing.T) {
	broken := &script{solve: func(context.Context, plugin.Request) (*dispatch.Plan, error) { return nil, errors.New("/secret") }}
	s := start(t, host.Config{Router: broken, MaxBodyBytes: 1000})
	s.postTo("/", `{"vehicles": [`).isVROOMFailure(t, 400, 2, "not valid JSON")
	s.postTo("/", vroomRequest(""), "Content-Type", "text/plain").isVROOMFailure(t, 400, 2, "application/json")
	s.postTo("/", strings.Replace(vroomRequest(""), "10.11", "480", 1)).isVROOMFailure(t, 400, 2, "jobs[0].location[1]")
	s.postTo("/solve", gzipped(t, vroomRequest(strings.Repeat(" ", 1000))), "Content-Encoding", "gzip").isVROOMFailure(t, 413, 4, "limit of 1000 bytes")
	s.postTo("/", vroomRequest("")).isVROOMFailure(t, 500, 1, "its log has the cause")

	s = start(t, host.Config{Router: &script{describeErr: errors.New("no model")}})
	r := s.postTo("/", vroomRequest(""))
	r.isVROOMFailure(t, 503, 1, "not ready")
	if r.header.Get("Retry-After") == "" {
		t.Error("a 503 has no Retry-After")
	}
	if r := s.get("/health"); r.status != http.StatusInternalServerError || r.body != "" {
		t.Errorf("/health = %d %s", r.status, r.body)
	}
}

func TestPlanModeTakesASearchsSlot(t *testing.T) {
	router, started, release := held()
	s := start(t, host.Config{Router: router, MaxSolves: 1})
	running := s.postLater(problem(""))
	<-started
	s.postTo("/plan", vroomRequest("")).isVROOMFailure(t, 503, 1, "limit of 1 searches")
	release()
	(<-running).plan(t)
}

func TestVROOMOnRoads(t *testing.T) {
	s, osrm := startOnRoads(t, host.Config{})
	if r := s.postTo("/plan", vroomRequest(`"g": true`)); !strings.Contains(r.body, `"geometry":"`) || strings.Contains(r.body, "warnings") || strings.Contains(r.body, "index") {
		t.Errorf("got %d %s, want geometry with no warning and no index", r.status, r.body)
	}
	osrm.Down.Store(true)
	s.postTo("/", strings.Replace(vroomRequest(""), "10.11", "10.12", 1)).isVROOMFailure(t, 500, 3, "road service")

	s, _ = startOnRoads(t, host.Config{MaxRoadPlaces: 1})
	s.postTo("/", vroomRequest("")).isVROOMFailure(t, 413, 4, "over the limit of 1")
}
