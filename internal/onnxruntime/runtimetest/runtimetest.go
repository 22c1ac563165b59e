// Package runtimetest helps tests that need ONNX Runtime.
package runtimetest

import (
	"testing"

	"github.com/tandem-dispatch/tandem/internal/onnxruntime"
)

// Need skips a test, and says why, on a machine that has no library.
func Need(tb testing.TB) {
	tb.Helper()
	if _, err := onnxruntime.Path(); err != nil {
		tb.Skip(err)
	}
}
