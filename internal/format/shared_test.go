//go:build shared

package format

import (
	"os"
	"path/filepath"
	"testing"
)

// publicData is the folder of public benchmark files, beside the checkout.
const publicData = "../../../shared/data"

func readPublic(t *testing.T, pattern string, visit func(t *testing.T, text string)) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(publicData, pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files match %s: %v", pattern, err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(filepath.Base(path), func(t *testing.T) { visit(t, string(data)) })
	}
}

func TestPublicFilesAreRead(t *testing.T) {
	for _, c := range []struct {
		pattern      string
		fewest, most int // rides
	}{
		{"paper-11/*.tsp", 5, 5},
		{"paper-101/*.tsp", 50, 50},
		{"courier-31/*.tsp", 15, 15},
		{"tour-*/*.[Pp][Dd][Tt]", 50, 500},
		{"lilim-*/*.txt", 50, 550},
		{"city-100/*.txt", 50, 50},
		{"city-200/*.txt", 100, 100},
		{"darp-small/*.txt", 16, 96},
		{"darp-large/*.txt", 24, 144},
		{"rides/nyc_20k.csv", 19979, 19979},
	} {
		readPublic(t, c.pattern, func(t *testing.T, text string) {
			file := mustRead(t, text, TableOptions{})
			if n := len(file.Problem.Rides); n < c.fewest || n > c.most || len(file.Warnings) > 0 {
				t.Errorf("got %d rides and warnings %v, want %d to %d rides", n, file.Warnings, c.fewest, c.most)
			}
		})
	}
}

func TestPublicDialARideFilesKeepTheirLimits(t *testing.T) {
	// Only the second file has a closing node.
	for name, want := range map[string][]float64{"a2-16.txt": {2, 3, 480, 30, 1440}, "a4-40.txt": {4, 3, 600, 30, 600}} {
		readPublic(t, "darp-small/"+name, func(t *testing.T, text string) {
			p := mustRead(t, text, TableOptions{}).Problem
			v := p.Vehicles[0]
			wantEqual(t, []float64{float64(len(p.Vehicles)), v.Capacity[0], *v.MaxDuration, *p.Rides[0].MaxRideTime, v.Shift.To.Seconds()}, want)
		})
	}
}
