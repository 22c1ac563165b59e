//go:build shared

package main

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/inference"
	"github.com/tandem-dispatch/tandem/internal/format"
	"github.com/tandem-dispatch/tandem/internal/onnxruntime/runtimetest"
	"github.com/tandem-dispatch/tandem/models"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// The budgets are counted work, so the gaps do not depend on how busy the machine is.
func TestQualityOnBenchmarks(t *testing.T) {
	runtimetest.Need(t)
	model := must(inference.Load(models.Default()))
	t.Cleanup(func() { _ = model.Close() })
	for _, suite := range []struct {
		name   string
		effort time.Duration
		maxGap float64 // the mean, in percent of the best known cost
	}{
		{"courier-31", 40 * time.Millisecond, 0},
		{"paper-61", 100 * time.Millisecond, 0.02},
		{"tour-200", 700 * time.Millisecond, 0.8},
		{"tour-1000", 700 * time.Millisecond, 1.5},
		{"lilim-100", 700 * time.Millisecond, 0.1},
		{"city-100", 700 * time.Millisecond, 0.5},
		{"darp-small", time.Second, 0.5},
	} {
		t.Run(suite.name, func(t *testing.T) {
			t.Parallel()
			folder := filepath.Join("..", "..", "..", "shared", "data", suite.name)
			best := must(os.Open(filepath.Join(folder, "best.csv")))
			defer best.Close()
			rows := must(csv.NewReader(best).ReadAll())[1:]
			gap := 0.0
			for _, row := range rows {
				problem := must(format.ReadProblem(must(os.ReadFile(filepath.Join(folder, row[0]))), format.TableOptions{})).Problem
				plan := must(capacitated.Solve(t.Context(), problem, capacitated.Settings{Policy: model, Effort: suite.effort}))
				if len(plan.Unassigned) > 0 || problem.Objective.FewestVehicles && plan.Summary.Vehicles > must(strconv.Atoi(row[1])) {
					t.Errorf("%s: %d unassigned and %d vehicles, want %s", row[0], len(plan.Unassigned), plan.Summary.Vehicles, row[1])
				}
				gap += 100 * (plan.Summary.Cost/must(strconv.ParseFloat(row[2], 64)) - 1) / float64(len(rows))
			}
			if !(gap <= suite.maxGap) || len(rows) == 0 {
				t.Errorf("the mean gap over %d files is %.3f%%, want at most %v%%", len(rows), gap, suite.maxGap)
			}
		})
	}
}
