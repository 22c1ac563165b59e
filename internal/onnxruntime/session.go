package onnxruntime

import (
	"errors"

	ort "github.com/yalue/onnxruntime_go"
)

// NewSession loads the library if need be, and prepares an ONNX file to run on the
// caller's thread. Goroutines may share the session. The caller must destroy it,
// and only when no run is under way.
func NewSession(onnx []byte, inputs, outputs []string) (*ort.DynamicAdvancedSession, error) {
	if err := Load(); err != nil {
		return nil, err
	}
	options, err := newSessionOptions()
	if err != nil {
		return nil, err
	}
	defer func() { _ = options.Destroy() }() // It fails only when called twice.
	return ort.NewDynamicAdvancedSessionWithONNXData(onnx, inputs, outputs, options)
}

func newSessionOptions() (*ort.SessionOptions, error) {
	options, err := ort.NewSessionOptions()
	if err != nil {
		return nil, err
	}
	err = errors.Join(
		// On graphs as small as ours, optimising doubles the load time and saves little.
		options.SetGraphOptimizationLevel(ort.GraphOptimizationLevelDisableAll),
		// The default, a spinning thread for each core, would take the cores from the search.
		options.SetIntraOpNumThreads(1),
		options.SetInterOpNumThreads(1),
		options.AddSessionConfigEntry("session.intra_op.allow_spinning", "0"),
		options.AddSessionConfigEntry("session.inter_op.allow_spinning", "0"),
	)
	if err != nil {
		return nil, errors.Join(err, options.Destroy())
	}
	return options, nil
}
