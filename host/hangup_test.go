package host_test

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/tandem-dispatch/tandem/host"
)

func rawPost(body string) string {
	return fmt.Sprintf("POST /v1/solve HTTP/1.1\r\nHost: tandem\r\nContent-Length: %d\r\n\r\n%s", len(body), body)
}

func write(t *testing.T, conn net.Conn, text string) {
	t.Helper()
	if _, err := io.WriteString(conn, text); err != nil {
		t.Fatal(err)
	}
}

func nextReply(t *testing.T, replies *bufio.Reader) reply {
	t.Helper()
	response, err := http.ReadResponse(replies, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	return readReply(response)
}

func TestHangingUpStopsTheSearch(t *testing.T) {
	for path, body := range map[string]string{"/v1/solve": problem(""), "/solve": vroomRequest("")} {
		router, started, _ := held()
		var log strings.Builder
		s := start(t, host.Config{Router: router, Logger: slog.New(slog.NewTextHandler(&log, nil))})
		ctx, hangUp := context.WithCancel(t.Context())
		go func() {
			<-started
			hangUp()
		}()
		s.send(ctx, http.MethodPost, path, body)
		s.stop() // which would log a search that it had to cut off
		if strings.Contains(log.String(), "ERROR") {
			t.Errorf("%s:\n%s", path, &log)
		}
	}
}

func TestAClientThatClosesItsSideIsToldWhy(t *testing.T) {
	router, started, _ := held()
	conn := start(t, host.Config{Router: router}).dial()
	write(t, conn, rawPost(problem("")))
	<-started
	if err := conn.(*net.TCPConn).CloseWrite(); err != nil {
		t.Fatal(err)
	}
	nextReply(t, bufio.NewReader(conn)).isRefusal(t, 400, "", "keep both sides open")
}

func TestWatchingForAHangUpLosesNoRequest(t *testing.T) {
	router, started, release := held()
	conn := start(t, host.Config{Router: router}).dial()
	replies := bufio.NewReader(conn)
	write(t, conn, rawPost(problem(`"seed": 1`)))
	<-started
	write(t, conn, rawPost(problem(`"seed": 2`)))
	release()
	nextReply(t, replies).plan(t)
	nextReply(t, replies).plan(t)

	write(t, conn, rawPost(problem(`"seed": 3`)))
	nextReply(t, replies).plan(t)
}
