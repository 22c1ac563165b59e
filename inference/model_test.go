package inference

import (
	"errors"
	"os"
	"slices"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/models"
)

// Never regenerate the sample: it stands for the models that users have already trained.
func TestFormatVersion1StillRuns(t *testing.T) {
	file, err := os.ReadFile("testdata/format-1.onnx")
	if err != nil {
		t.Fatal(err)
	}
	model := load(t, file)
	if m := model.Metadata(); m.FormatVersion != 1 || m.Seed != 7 || model.Actions()[0].Operator != "N1" {
		t.Errorf("got the metadata %+v", m)
	}
	logits := make([]float32, len(model.Actions()))
	if err := model.evaluate(observation(model, 5), logits); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff([]float32{0.00394489, -0.0124291, 0.000863421}, logits[:3], cmpopts.EquateApprox(1e-3, 0)); diff != "" {
		t.Error(diff)
	}
}

func TestSharingAModelChangesNoLogitAndLeaksNoWorkspace(t *testing.T) {
	model := load(t, models.Default())
	// Each sweep changes the number of stops at every decision.
	sweep := func() (all []float32) {
		logits := make([]float32, len(model.actions))
		for stops := 1; stops <= capacitated.MaxStops; stops++ {
			if err := model.evaluate(observation(model, stops), logits); err != nil {
				t.Error(err)
			}
			all = append(all, logits...)
		}
		return all
	}
	alone := sweep()

	const goroutines = 4
	var running sync.WaitGroup
	for range goroutines {
		running.Go(func() {
			if !slices.Equal(sweep(), alone) {
				t.Error("the logits differ from those of a model that is not shared")
			}
		})
	}
	running.Wait()
	if n := len(model.idle); n < 1 || n > goroutines {
		t.Errorf("%d goroutines left %d workspaces", goroutines, n)
	}
}

func TestCloseWaitsForDecisionsUnderWay(t *testing.T) {
	model := load(t, models.Default())
	var started, running sync.WaitGroup
	for seed := range uint64(4) {
		started.Add(1)
		running.Go(func() {
			agent, o := model.Start(seeded(seed)), observation(model, capacitated.MaxStops)
			_, err := agent.Choose(o)
			started.Done()
			for err == nil {
				_, err = agent.Choose(o)
			}
			if !errors.Is(err, errClosed) {
				t.Errorf("got %v, want %v", err, errClosed)
			}
		})
	}
	started.Wait()
	if err := model.Close(); err != nil {
		t.Error(err)
	}
	running.Wait()
}

func TestDecisionAllocatesNothing(t *testing.T) {
	model := load(t, models.Default())
	agent, o := model.Start(seeded(1)), observation(model, capacitated.MaxStops)
	allocations := testing.AllocsPerRun(20, func() {
		if _, err := agent.Choose(o); err != nil {
			t.Fatal(err)
		}
	})
	if allocations != 0 {
		t.Errorf("got %v allocations", allocations)
	}
}

// BenchmarkLoad leaves out the loading of the library, which a process does once.
func BenchmarkLoad(b *testing.B) {
	file := models.Default()
	load(b, file)
	for b.Loop() {
		model, err := Load(file)
		if err != nil {
			b.Fatal(err)
		}
		if err := model.Close(); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkChoose(b *testing.B) {
	model := load(b, models.Default())
	agent, o := model.Start(seeded(1)), observation(model, capacitated.MaxStops)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := agent.Choose(o); err != nil {
			b.Fatal(err)
		}
	}
}
