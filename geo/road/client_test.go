package road

import (
	"errors"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/internal/osrmtest"
)

// behind returns a service, with secrets in its URL, that handler answers.
func behind(t *testing.T, options Options, handler http.HandlerFunc) *Service {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return open(t, "osrm:http://user:secret@"+server.Listener.Addr().String()+"/secret?key=secret#bike", options)
}

func TestFailuresAreBoundedAndKeepSecrets(t *testing.T) {
	elsewhere := osrmtest.Start(t)
	for name, c := range map[string]struct {
		status   int
		body     string
		requests int32
	}{
		"down":       {503, "", maxTries},
		"busy":       {429, "", maxTries},
		"redirect":   {302, "", 1},
		"forbidden":  {403, "bad key secret", 1},
		"refusal":    {400, `{"code": "InvalidUrl", "message": "/secret"}`, 1},
		"not JSON":   {200, "<html>secret", 1},
		"wrong size": {200, `{"code": "Ok", "destinations": [{}, {}], "durations": [[0]], "distances": [[0]]}`, 2},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var requests atomic.Int32
			_, err := behind(t, Options{}, func(w http.ResponseWriter, _ *http.Request) {
				requests.Add(1)
				w.Header().Set("Location", elsewhere.URL)
				w.WriteHeader(c.status)
				_, _ = io.WriteString(w, c.body)
			}).Table(t.Context(), town(2))
			if !errors.Is(err, ErrUnavailable) || strings.Contains(err.Error(), "secret") {
				t.Errorf("error = %v", err)
			}
			if requests.Load() != c.requests || elsewhere.Requests.Load() > 0 {
				t.Errorf("%d requests, want %d, and %d elsewhere", requests.Load(), c.requests, elsewhere.Requests.Load())
			}
		})
	}
}

func TestASilentServiceTimesOut(t *testing.T) {
	s := behind(t, Options{Timeout: time.Millisecond}, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	if _, err := s.Table(t.Context(), town(2)); !errors.Is(err, ErrUnavailable) || strings.Contains(err.Error(), "secret") {
		t.Errorf("error = %v", err)
	}
}

func TestAStalledHandshakeIsClosed(t *testing.T) {
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	s := open(t, "osrm:https://"+listener.Addr().String(), Options{Timeout: 100 * time.Millisecond})
	if _, err := s.Table(t.Context(), town(2)); !errors.Is(err, ErrUnavailable) {
		t.Fatalf("error = %v", err)
	}
	defer time.AfterFunc(5*time.Second, func() { _ = listener.Close() }).Stop()
	conn, err := listener.Accept()
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	_ = conn.SetDeadline(time.Now().Add(5 * time.Second))
	if _, err := io.ReadAll(conn); err != nil {
		t.Errorf("the client did not hang up: %v", err)
	}
}

func TestRetriesCarryTheCredentials(t *testing.T) {
	osrm := osrmtest.Start(t)
	var requests atomic.Int32
	s := behind(t, Options{}, func(w http.ResponseWriter, r *http.Request) {
		_, password, _ := r.BasicAuth()
		query, hasKey := strings.CutSuffix(r.URL.RawQuery, "&key=secret")
		if password != "secret" || !hasKey || !strings.HasPrefix(r.URL.Path, "/secret/table/v1/bike/") {
			t.Errorf("asked for %s with the password %q", r.URL, password)
		}
		osrm.Down.Store(requests.Add(1) == 1)
		r.URL.Path, r.URL.RawQuery = strings.TrimPrefix(r.URL.Path, "/secret"), query
		osrm.ServeHTTP(w, r)
	})
	checkLegs(t, measure(t, s, town(3)), town(3))
}

func TestNewRefusesWithoutQuoting(t *testing.T) {
	for _, address := range []string{
		"http://u:secret@localhost", "osrm:secret", "osrm:ftp://u:secret@localhost",
		"osrm:http://u:secret@localhost:x", "valhalla:http://localhost#secret/x", "osrm:http://",
	} {
		if _, err := New(address, Options{}); err == nil || strings.Contains(err.Error(), "secret") {
			t.Errorf("%s: error = %v", address, err)
		}
	}
}
