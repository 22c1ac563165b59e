//go:build unix

package onnxruntime

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	ort "github.com/yalue/onnxruntime_go"
)

// oldLibrary has no API as new as the binding's. It aborts if it is loaded with telemetry on.
const oldLibrary = `
#include <stdlib.h>
#include <string.h>
static const void *api(unsigned version) { return 0; }
static const char *version(void) { return "1.0"; }
static const void *base[] = {api, version};
const void *OrtGetApiBase(void) {
	const char *off = getenv("ORT_DISABLE_TELEMETRY");
	if (!off || strcmp(off, "1")) abort();
	return base;
}`

func unload(t *testing.T) {
	t.Helper()
	if ort.IsInitialized() {
		must(t, ort.DestroyEnvironment())
	}
}

func needLibrary(t *testing.T) {
	t.Helper()
	if _, err := Path(); err != nil {
		t.Skip(err)
	}
}

func TestLoadExplainsALibraryThatIsTooOld(t *testing.T) {
	unload(t)
	library := filepath.Join(t.TempDir(), "old.so")
	compile := exec.CommandContext(t.Context(), "cc", "-shared", "-fPIC", "-o", library, "-xc", "-")
	compile.Stdin = strings.NewReader(oldLibrary)
	if output, err := compile.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	t.Setenv(LibraryVariable, library)
	t.Setenv("ORT_DISABLE_TELEMETRY", "0")
	wantError(t, Load(), "too old")
}

func TestLoadRefusesAFileThatIsNoLibrary(t *testing.T) {
	unload(t)
	t.Setenv(LibraryVariable, "load.go")
	if err := Load(); !errors.Is(err, ErrUnavailable) {
		t.Errorf("got %v", err)
	}
}

func TestGoroutinesMayLoadAtOnce(t *testing.T) {
	needLibrary(t)
	unload(t)
	t.Setenv("ORT_DISABLE_TELEMETRY", "")
	errs := make([]error, 8)
	var loading sync.WaitGroup
	for i := range errs {
		loading.Go(func() { errs[i] = Load() })
	}
	loading.Wait()
	must(t, errors.Join(errs...))
	if os.Getenv("ORT_DISABLE_TELEMETRY") != "1" {
		t.Error("telemetry is on")
	}
}

func TestSessionsDoNotSpin(t *testing.T) {
	needLibrary(t)
	must(t, Load())
	options, err := newSessionOptions()
	must(t, err)
	defer func() { must(t, options.Destroy()) }()
	for _, key := range []string{"session.intra_op.allow_spinning", "session.inter_op.allow_spinning"} {
		if got, err := options.GetSessionConfigEntry(key); got != "0" {
			t.Errorf("%s is %q, %v", key, got, err)
		}
	}
}
