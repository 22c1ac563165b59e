package host_test

import (
	"bufio"
	"context"
	"errors"
	"io"
	"log/slog"
	"net"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/host"
)

func TestShutdownLetsSearchesFinish(t *testing.T) {
	router, started, release := held()
	s := start(t, host.Config{Router: router})
	running := s.postLater(problem(""))
	<-started

	go s.stop()
	for s.get("/healthz").status != 0 {
		time.Sleep(time.Millisecond)
	}
	release()
	if plan := (<-running).plan(t); len(plan.Warnings) > 0 {
		t.Errorf("warnings = %v", plan.Warnings)
	}
}

func TestShutdownDoesNotWaitForEver(t *testing.T) {
	router, started, _ := held()
	s := start(t, host.Config{Router: router, DrainTimeout: time.Millisecond})
	running := s.postLater(problem(""))
	<-started

	// This client is told to go on with its body, and never does.
	stalled := s.dial()
	head := "POST /v1/solve HTTP/1.1\r\nHost: test\r\nContent-Length: 9\r\nExpect: 100-continue\r\n\r\n"
	if _, err := io.WriteString(stalled, head); err != nil {
		t.Fatal(err)
	}
	if line, err := bufio.NewReader(stalled).ReadString('\n'); !strings.Contains(line, "100") {
		t.Fatalf("got %q, %v", line, err)
	}

	s.stop()
	(<-running).isRefusal(t, 503, "", "shutting down")
	_ = stalled.SetReadDeadline(time.Now().Add(30 * time.Second))
	if _, err := io.Copy(io.Discard, stalled); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Error("the stalled connection was left open")
	}
}

func TestServeReturnsAtOnce(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for want, config := range map[string]host.Config{
		"":                {Router: &script{}, Logger: slog.New(slog.DiscardHandler)},
		"needs a router":  {},
		"negative":        {Router: &script{}, MaxSolves: -1},
		"not a Redis URL": {Router: &script{}, RedisURL: "localhost"},
	} {
		listener := listen(t)
		err := host.Serve(ended, listener, config)
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
		if err := listener.Close(); !errors.Is(err, net.ErrClosed) {
			t.Errorf("%q: the listener was left open", want)
		}
	}
}
