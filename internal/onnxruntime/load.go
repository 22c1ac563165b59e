package onnxruntime

import (
	"fmt"
	"os"
	"strings"
	"sync"

	ort "github.com/yalue/onnxruntime_go"
)

// environment guards the binding's one global environment, which has no lock of its own.
var environment sync.Mutex

// Load loads the library for the life of the process. It may be called again, and
// after a failure it tries again. Its errors wrap [ErrUnavailable].
func Load() error {
	environment.Lock()
	defer environment.Unlock()
	if ort.IsInitialized() {
		return nil
	}
	library, err := Path()
	if err != nil {
		return err
	}
	if err := initialize(library); err != nil {
		return fmt.Errorf("%w: %s: %w; %s", ErrUnavailable, library, explain(err), remedy())
	}
	return nil
}

func initialize(library string) error {
	// The uploader starts with the library, before DisableTelemetry can be called.
	if err := os.Setenv("ORT_DISABLE_TELEMETRY", "1"); err != nil {
		return err
	}
	ort.SetSharedLibraryPath(library)
	// Failures come back as errors; the library need not print them too.
	if err := ort.InitializeEnvironment(ort.WithLogLevelFatal()); err != nil {
		return err
	}
	if err := ort.DisableTelemetry(); err != nil {
		_ = ort.DestroyEnvironment() // So that the next Load does not take it for ready.
		return err
	}
	return nil
}

// explain translates the binding's bare "error 2".
func explain(err error) error {
	if strings.HasSuffix(err.Error(), "ORT API base: 2") {
		return fmt.Errorf("the library is too old: Tandem is built for ONNX Runtime %s (%w)", Version, err)
	}
	return err
}
