package training_test

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/inference"
	"github.com/tandem-dispatch/tandem/internal/onnxruntime/runtimetest"
	"github.com/tandem-dispatch/tandem/training"
	"github.com/tandem-dispatch/tandem/training/internal/generate"
)

// trainTiny trains the smallest network that has every part, on the shortest searches.
func trainTiny(ctx context.Context, t *testing.T, config training.Config) []byte {
	t.Helper()
	runtimetest.Need(t)
	config.Seed, config.Width, config.Heads, config.Effort = 1, 4, 2, 2*time.Millisecond
	onnx, err := training.Train(ctx, config)
	if err != nil {
		t.Fatal(err)
	}
	return onnx
}

func TestTrainedModelSteersASearch(t *testing.T) {
	// The duration is over at once, and still there is an update.
	model, err := inference.Load(trainTiny(t.Context(), t, training.Config{Duration: time.Nanosecond}))
	if err != nil {
		t.Fatal(err)
	}
	defer model.Close()
	const command = "tandem train --out model.onnx --seed 1 --updates 1 --width 4 --heads 2 --effort 2ms"
	if m := model.Metadata(); m.Command != command || m.Seed != 1 || !slices.Equal(model.Actions(), capacitated.Actions()) {
		t.Errorf("got the metadata %+v", m)
	}

	problem := generate.Problem(rand.New(rand.NewPCG(1, 0)))
	plan, err := capacitated.Solve(t.Context(), problem, capacitated.Settings{Policy: model, Effort: 10 * time.Millisecond})
	if err != nil {
		t.Fatal(err)
	}
	if plan.Search.Policy != "onnx" || plan.Search.Decisions == 0 {
		t.Errorf("got the search %+v, with the warnings %v", plan.Search, plan.Warnings)
	}
}

func TestInterruptedTrainingRepeatsOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	interrupted := trainTiny(ctx, t, training.Config{Report: func(p training.Progress) {
		if p.Update == 2 {
			interrupt()
		}
	}})

	runtime.GOMAXPROCS(1)
	if !bytes.Equal(interrupted, trainTiny(t.Context(), t, training.Config{Updates: 2})) {
		t.Error("the models differ")
	}
}

func TestNoModelBeforeTheFirstUpdate(t *testing.T) {
	runtimetest.Need(t)
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	if onnx, err := training.Train(ctx, training.Config{}); onnx != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %d bytes and %v", len(onnx), err)
	}
}

func TestBadConfigIsNamed(t *testing.T) {
	for path, config := range map[string]training.Config{
		"updates":  {Updates: -1},
		"duration": {Duration: -time.Second},
		"width":    {Width: 1 << 20},
		"heads":    {Width: 10, Heads: 4},
		"effort":   {Effort: time.Microsecond},
	} {
		_, err := training.Train(t.Context(), config)
		if input, ok := errors.AsType[*dispatch.InputError](err); !ok || input.Findings[0].Path != path {
			t.Errorf("%s: got %v", path, err)
		}
	}
}
