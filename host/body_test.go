package host_test

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/tandem-dispatch/tandem/host"
)

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	if _, err := io.WriteString(w, text); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

// exchange writes all of a request before it reads, as simple clients do.
func exchange(t *testing.T, s *server, request string) reply {
	t.Helper()
	conn := s.dial()
	defer conn.Close()
	if _, err := io.WriteString(conn, request); err != nil {
		t.Fatal(err)
	}
	response, err := http.ReadResponse(bufio.NewReader(conn), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	return readReply(response)
}

func TestMediaTypes(t *testing.T) {
	s := start(t, host.Config{})
	s.post(problem(""), "Content-Type", "Application/JSON; charset=utf-8").plan(t)
	s.post(problem(""), "Content-Type", "").plan(t)
	s.post(problem(""), "Content-Type", "text/csv").isRefusal(t, 415, "", "send application/json")
	s.post(problem(""), "Content-Type", "multipart/form-data; boundary=x").isRefusal(t, 415, "", "send application/json")
	s.post(problem(""), "Content-Encoding", "br").isRefusal(t, 415, "", "send gzip")
	s.post(problem(""), "Content-Encoding", "gzip").isRefusal(t, 400, "", "not valid gzip")
}

func TestBodyLimit(t *testing.T) {
	const limit = 4096
	s := start(t, host.Config{MaxBodyBytes: limit})
	full := fmt.Sprintf("%*s", limit, problem(""))
	s.post(full).plan(t)
	s.post(full+" ").isRefusal(t, 413, "", "limit of 4096 bytes")
	s.post(gzipped(t, full), "Content-Encoding", "gzip").plan(t)
	s.post(gzipped(t, full+" "), "Content-Encoding", "gzip").isRefusal(t, 413, "", "once decompressed")
}

func TestRefusalReachesAClientThatIsStillSending(t *testing.T) {
	const size = 32 << 20 // more than the sockets buffer
	s := start(t, host.Config{MaxBodyBytes: 4096})
	head := fmt.Sprintf("POST /v1/solve HTTP/1.1\r\nHost: test\r\nContent-Length: %d\r\n\r\n", size)
	exchange(t, s, head+strings.Repeat(" ", size)).isRefusal(t, 413, "", "limit of 4096 bytes")
}

func TestBrokenHTTP(t *testing.T) {
	s := start(t, host.Config{})
	exchange(t, s, "POST /v1/solve HTTP/1.1\r\nContent-Length: many\r\n\r\n").isRefusal(t, 400, "", "Content-Length")
	s.post(problem(""), "Cookie", strings.Repeat("x", 20<<10)).isRefusal(t, 431, "", "Too Large")
}
