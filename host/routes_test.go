package host_test

import (
	"errors"
	"net/http"
	"strings"
	"testing"

	"github.com/tandem-dispatch/tandem/host"
)

func TestProbes(t *testing.T) {
	s := start(t, host.Config{})
	if r := s.get("/readyz"); r.status != http.StatusOK || !strings.Contains(r.body, `"engine":"script"`) {
		t.Errorf("/readyz = %d %s", r.status, r.body)
	}

	s = start(t, host.Config{Router: &script{describeErr: errors.New("no model")}})
	if r := s.get("/healthz"); r.status != http.StatusOK {
		t.Errorf("/healthz = %d %s", r.status, r.body)
	}
	s.get("/readyz").isRefusal(t, 503, "", "not ready")
	s.post(problem("")).isRefusal(t, 503, "", "not ready")
}

func TestWrongRoutes(t *testing.T) {
	s := start(t, host.Config{})
	s.get("/v2/solve").isRefusal(t, 404, "", "/v2/solve")
	r := s.get("/v1/solve")
	r.isRefusal(t, 405, "", "takes POST")
	if allow := r.header.Get("Allow"); allow != "POST" {
		t.Errorf("Allow = %q", allow)
	}
}

func TestUnbuiltRoutesSaySo(t *testing.T) {
	s := start(t, host.Config{})
	for _, route := range []string{
		"POST /v1/jobs", "DELETE /v1/jobs/7", "PUT /v1/fleets/lisbon", "POST /v1/fleets/lisbon/events",
		"GET /v1/models", "POST /v1/models/rollback", "GET /", "GET /metrics", "GET /openapi.json",
	} {
		method, path, _ := strings.Cut(route, " ")
		s.send(t.Context(), method, path, "").isRefusal(t, 501, "", route+" is not built yet")
	}
}
