//go:build unix

package plugin_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"time"
)

// alive does not count a zombie, which an orphan stays where nothing reaps it.
func alive(pid int) bool {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	return syscall.Kill(pid, 0) == nil && !bytes.Contains(stat, []byte(") Z "))
}

func send(t *testing.T, pid int, signal syscall.Signal) {
	t.Helper()
	if err := syscall.Kill(pid, signal); err != nil {
		t.Fatal(err)
	}
}

func TestPluginEndsWithItsHost(t *testing.T) {
	host := exec.CommandContext(t.Context(), os.Args[0])
	host.Env = []string{roleVariable + "=host"}
	if _, err := host.StdinPipe(); err != nil {
		t.Fatal(err)
	}
	stdout, err := host.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := host.Start(); err != nil {
		t.Fatal(err)
	}
	var orphan int
	if _, err := fmt.Fscan(stdout, &orphan); err != nil {
		t.Fatal(err)
	}

	send(t, host.Process.Pid, syscall.SIGKILL)
	_ = host.Wait() // it reports the kill
	for giveUp := time.Now().Add(time.Minute); alive(orphan); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(giveUp) {
			send(t, orphan, syscall.SIGKILL)
			t.Fatal("the plugin outlived its host")
		}
	}
}

func TestPluginLeavesShutdownToItsHost(t *testing.T) {
	client := launch(t, as("plugin"))
	before := pid(t, client)
	send(t, before, syscall.SIGTERM)
	mustSolve(t, client, order(""))
	if after := pid(t, client); after != before {
		t.Errorf("SIGTERM replaced process %d by %d", before, after)
	}
}

func TestDescribeReplacesAKilledPlugin(t *testing.T) {
	client := launch(t, as("plugin"))
	before := pid(t, client)
	send(t, before, syscall.SIGKILL)
	if pid(t, client) == before {
		t.Error("the killed process answered")
	}
}

func TestCloseEndsEvenAFrozenPlugin(t *testing.T) {
	client := launch(t, as("plugin"))
	frozen := pid(t, client)
	send(t, frozen, syscall.SIGSTOP)
	if err := client.Close(); err != nil {
		t.Fatal(err)
	}
	if alive(frozen) {
		t.Error("the plugin outlived Close")
	}
	if _, err := client.Solve(t.Context(), order("")); err == nil {
		t.Error("a closed client launched another plugin")
	}
}
