package main

import (
	"strings"
	"testing"

	"github.com/tandem-dispatch/tandem/internal/osrmtest"
)

func TestSolveWhileTheRoadServiceIsDown(t *testing.T) {
	osrm := osrmtest.Start(t)
	osrm.Down.Store(true)
	const problem = `{"vehicles": [{"id": "van", "start": [10.1, 10.1]}],
		"rides": [{"id": "r", "pickup": {"location": [10.3, 10.2]}, "dropoff": {"location": [10.2, 10.4]}}]}`
	for fallback, want := range map[string]int{"false": exitFailure, "true": exitOK} {
		var printed strings.Builder
		root := newRootCommand()
		root.SetIn(strings.NewReader(problem))
		root.SetOut(&printed)
		root.SetErr(&printed)
		root.SetArgs([]string{
			"solve", "-", "--policy", "adaptive", "--roads-fallback=" + fallback,
			"--roads", "osrm:" + strings.Replace(osrm.URL, "//", "//me:secret@", 1),
		})
		status := execute(t.Context(), root)
		if text := printed.String(); status != want || !strings.Contains(text, "status 503") || strings.Contains(text, "secret") {
			t.Errorf("fallback %s: exit status %d after\n%s", fallback, status, text)
		}
	}
}
