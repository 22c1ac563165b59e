package main

import (
	"context"
	"strings"
	"testing"
)

// cancelOnWrite is a standard error that cancels a context when it is written to.
type cancelOnWrite context.CancelFunc

func (cancel cancelOnWrite) Write(p []byte) (int, error) {
	cancel()
	return len(p), nil
}

func TestInterruptedSolvePrintsItsPlan(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var stdout strings.Builder
	root := newRootCommand()
	root.SetArgs([]string{"solve", "-", "--time-limit", "24h", "--policy", "adaptive"})
	root.SetOut(&stdout)
	// The warning about the fare comes after the reading and before the search.
	root.SetIn(strings.NewReader("o_lat,o_lon,d_lat,d_lon,fare\n1,2,1.01,2,9\n1,2.01,1,2.02,9\n"))
	root.SetErr(cancelOnWrite(cancel))

	if status := execute(ctx, root); status != exitOK || !strings.Contains(stdout.String(), "of 2 served") {
		t.Errorf("got status %d and output %q, want a plan", status, stdout.String())
	}
}
