// Package redistest runs a real redis-server for a test.
package redistest

import (
	"bufio"
	"io"
	"net"
	"os/exec"
	"strings"
	"testing"
)

// Server is a redis-server on a loopback port. It ends with the test.
type Server struct {
	// Addr is the host and port.
	Addr string

	t    testing.TB
	args []string
	cmd  *exec.Cmd
}

// Start runs a server with any further arguments, or skips the test if Redis is
// not installed.
func Start(t testing.TB, args ...string) *Server {
	t.Helper()
	if _, err := exec.LookPath("redis-server"); err != nil {
		t.Skip("redis-server is not installed")
	}
	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	addr := free.Addr().String()
	free.Close()

	ip, port, _ := strings.Cut(addr, ":")
	s := &Server{Addr: addr, t: t}
	s.args = append([]string{"--bind", ip, "--port", port, "--save", "", "--dir", t.TempDir()}, args...)
	t.Cleanup(s.Stop)
	s.Restart()
	return s
}

// URL returns the server's address as Tandem takes it.
func (s *Server) URL() string { return "redis://" + s.Addr }

// Stop kills the server, if it is running.
func (s *Server) Stop() {
	if s.cmd != nil {
		// Neither error matters: the process is gone either way.
		_ = s.cmd.Process.Kill()
		_ = s.cmd.Wait()
		s.cmd = nil
	}
}

// Restart runs an empty server on the same port, and waits until it is ready.
func (s *Server) Restart() {
	s.t.Helper()
	s.Stop()
	cmd := exec.Command("redis-server", s.args...)
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		s.t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		s.t.Fatal(err)
	}
	s.cmd = cmd

	var log strings.Builder
	for lines := bufio.NewScanner(stdout); lines.Scan(); {
		if strings.Contains(lines.Text(), "Ready to accept connections") {
			go func() { _, _ = io.Copy(io.Discard, stdout) }()
			return
		}
		log.WriteString(lines.Text() + "\n")
	}
	s.t.Fatalf("redis-server did not start:\n%s", &log)
}
