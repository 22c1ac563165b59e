//go:build unix

package main_test

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/onnxruntime/runtimetest"
	"github.com/tandem-dispatch/tandem/internal/redistest"
	"github.com/tandem-dispatch/tandem/models"
)

// executable is the path of a tandem that was built for a test.
type executable string

func buildExecutable(t *testing.T) executable {
	t.Helper()
	path := filepath.Join(t.TempDir(), "tandem")
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-o", path, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return executable(path)
}

// hostProcess is a running `tandem serve`.
type hostProcess struct {
	url string
	// startup is what it printed before it listened.
	startup []string
}

// serve starts a host on a free port. When the test ends, SIGTERM must end it cleanly.
func (e executable) serve(t *testing.T, flags ...string) *hostProcess {
	t.Helper()
	cmd := exec.Command(string(e), append([]string{"serve", "--listen", "127.0.0.1:0"}, flags...)...)
	stderr, err := cmd.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	started := make(chan *hostProcess, 1)
	go func() {
		defer close(started)
		var printed []string
		listening := regexp.MustCompile(`listening on (http://[0-9.:]+)`)
		for lines := bufio.NewScanner(stderr); lines.Scan(); {
			t.Log(lines.Text())
			if match := listening.FindStringSubmatch(lines.Text()); match != nil {
				started <- &hostProcess{url: match[1], startup: printed}
			}
			printed = append(printed, lines.Text())
		}
	}()
	t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM) // Wait tells if it was gone
		<-started
		if err := cmd.Wait(); err != nil {
			t.Errorf("the host ended with %v", err)
		}
	})
	h, ok := <-started
	if !ok {
		t.Fatal("the host did not start")
	}
	return h
}

func (h *hostProcess) post(t *testing.T, problem *dispatch.Problem) (status int, body []byte) {
	t.Helper()
	text, err := json.Marshal(problem)
	if err != nil {
		t.Fatal(err)
	}
	response, err := http.Post(h.url+"/v1/solve", "application/json", bytes.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if body, err = io.ReadAll(response.Body); err != nil {
		t.Fatal(err)
	}
	return response.StatusCode, body
}

// solve returns the host's plan, having checked it.
func (h *hostProcess) solve(t *testing.T, problem *dispatch.Problem) *dispatch.Plan {
	t.Helper()
	status, body := h.post(t, problem)
	var plan dispatch.Plan
	if err := json.Unmarshal(body, &plan); status != http.StatusOK || err != nil {
		t.Fatalf("got %d %s (%v)", status, body, err)
	}
	if broken := dispatch.Check(problem, &plan); len(broken) > 0 {
		t.Fatalf("the plan is wrong: %v", broken)
	}
	return &plan
}

// solveOnTwoHosts returns one host's plan, which another must repeat from their Redis.
func (e executable) solveOnTwoHosts(t *testing.T, problem *dispatch.Problem) *dispatch.Plan {
	t.Helper()
	redis := redistest.Start(t).URL()
	first, second := e.serve(t, "--redis", redis), e.serve(t, "--redis", redis)
	plan, repeat := first.solve(t, problem), second.solve(t, problem)
	if plan.Search.Cached || !repeat.Search.Cached {
		t.Errorf("cached = %v and then %v", plan.Search.Cached, repeat.Search.Cached)
	}
	repeat.Search.Cached = false
	if diff := cmp.Diff(plan, repeat, cmp.Exporter(func(reflect.Type) bool { return true })); diff != "" {
		t.Errorf("the repeat differs (-first +second):\n%s", diff)
	}
	return plan
}

func lisbonProblem(t *testing.T, policy string) *dispatch.Problem {
	t.Helper()
	text, err := os.ReadFile("../../examples/lisbon.json")
	if err != nil {
		t.Fatal(err)
	}
	problem, err := dispatch.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	problem.Options = dispatch.Options{Iterations: 3000, Seed: 1, Policy: policy}
	return problem
}

func writeTemporary(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o700); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestServe(t *testing.T) {
	tandem := buildExecutable(t)
	t.Run("two hosts share a Redis", tandem.testSharedRedis)
	t.Run("Redis is down", tandem.testRedisDown)
	t.Run("a model of one's own", tandem.testOwnModel)
	t.Run("without the runtime", tandem.testWithoutRuntime)
	t.Run("a killed plugin is replaced", tandem.testKilledPlugin)
	t.Run("bad flags", tandem.testBadFlags)
}

func (e executable) testSharedRedis(t *testing.T) {
	runtimetest.Need(t)
	if s := e.solveOnTwoHosts(t, lisbonProblem(t, "")).Search; s.Policy != "onnx" || s.Model != "default" || s.Decisions == 0 {
		t.Errorf("search = %+v", s)
	}
}

func (e executable) testRedisDown(t *testing.T) {
	redis := redistest.Start(t)
	redis.Stop()
	log := e.serve(t, "--redis", redis.URL()).startup
	if !strings.Contains(fmt.Sprint(log), "until Redis answers") {
		t.Errorf("the outage was not logged: %q", log)
	}
	for _, line := range log {
		if strings.HasPrefix(line, "redis:") {
			t.Errorf("go-redis printed past the logger: %s", line)
		}
	}
}

func (e executable) testOwnModel(t *testing.T) {
	runtimetest.Need(t)
	data := filepath.Join(t.TempDir(), "var", "tandem")
	h := e.serve(t, "--data", data, "--model", writeTemporary(t, "tuned.onnx", string(models.Default())))
	if s := h.solve(t, lisbonProblem(t, "")).Search; s.Model != "tuned.onnx" {
		t.Errorf("search = %+v", s)
	}
	if s := h.solve(t, lisbonProblem(t, "random")).Search; s.Policy != "random" {
		t.Errorf("search = %+v", s)
	}
	if entries, err := os.ReadDir(data); err != nil || len(entries) > 0 {
		t.Errorf("--data holds %v (%v), want an empty folder", entries, err)
	}
}

func (e executable) testWithoutRuntime(t *testing.T) {
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	t.Setenv("TANDEM_ONNXRUNTIME", "")
	const advice = "tandem runtime install"
	h := e.serve(t)
	for _, cached := range []bool{false, true} {
		plan := h.solve(t, lisbonProblem(t, ""))
		if plan.Search.Policy != "adaptive" || plan.Search.Cached != cached || !strings.Contains(fmt.Sprint(plan.Warnings), advice) {
			t.Errorf("search = %+v, warnings = %v", plan.Search, plan.Warnings)
		}
	}
	if status, body := h.post(t, lisbonProblem(t, "onnx")); status != 422 || !bytes.Contains(body, []byte(advice)) {
		t.Errorf("policy onnx got %d %s", status, body)
	}
}

func (e executable) testKilledPlugin(t *testing.T) {
	pidFile := filepath.Join(t.TempDir(), "pid")
	h := e.serve(t, "--plugin", writeTemporary(t, "router", fmt.Sprintf("#!/bin/sh\necho $$ >%q\nexec %q \"$@\"\n", pidFile, e)))
	pluginPID := func() int {
		text, _ := os.ReadFile(pidFile)
		pid, err := strconv.Atoi(strings.TrimSpace(string(text)))
		if err != nil {
			t.Fatal(err)
		}
		return pid
	}
	killed := pluginPID()
	if err := syscall.Kill(killed, syscall.SIGKILL); err != nil {
		t.Fatal(err)
	}
	h.solve(t, lisbonProblem(t, "adaptive"))
	if pluginPID() == killed {
		t.Error("the plan came without a new plugin")
	}
}

func (e executable) testBadFlags(t *testing.T) {
	junk := writeTemporary(t, "junk.onnx", "not a network")
	missing := filepath.Join(t.TempDir(), "missing")
	deaf := writeTemporary(t, "deaf", fmt.Sprintf("#!/bin/sh\nexec %q plugin\n", e))
	for _, c := range []struct {
		flags  []string
		status int
		text   string
	}{
		{[]string{"--listen", "8080"}, 2, "--listen"},
		{[]string{"--data", junk}, 2, "--data"},
		{[]string{"--redis", "redis://:hunter2@localhost:port"}, 2, "not a Redis URL"},
		{[]string{"--model", missing}, 2, "--model"},
		{[]string{"--model", junk}, 2, "junk.onnx"},
		{[]string{"--plugin", missing}, 2, "--plugin"},
		{[]string{"--plugin", deaf, "--model", junk}, 2, "did not take"},
		{[]string{"--plugin", writeTemporary(t, "chatty", "#!/bin/sh\necho hello\n")}, 1, "chatty"},
	} {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		cmd := exec.CommandContext(ctx, string(e), append([]string{"serve", "--listen", "127.0.0.1:0"}, c.flags...)...)
		output, _ := cmd.CombinedOutput()
		cancel()
		if text := string(output); cmd.ProcessState.ExitCode() != c.status || !strings.Contains(text, c.text) || strings.Contains(text, "hunter2") {
			t.Errorf("%v: %v, want status %d and %q:\n%s", c.flags, cmd.ProcessState, c.status, c.text, text)
		}
	}
}
