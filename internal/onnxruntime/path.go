package onnxruntime

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"runtime"
)

// LibraryVariable is the environment variable that names a library of the user's own.
const LibraryVariable = "TANDEM_ONNXRUNTIME"

const platform = runtime.GOOS + "/" + runtime.GOARCH

// ErrUnavailable means that the library is missing or cannot be loaded.
var ErrUnavailable = errors.New("ONNX Runtime is not available")

// Path returns the library that Tandem loads: the user's own, or else the installed one.
func Path() (string, error) {
	if own := os.Getenv(LibraryVariable); own != "" {
		if _, err := os.Stat(own); err != nil {
			return "", fmt.Errorf("%w: %w; %s", ErrUnavailable, err, remedy())
		}
		// The loader would look for a bare name on the system's path, not here.
		return filepath.Abs(own)
	}
	library, err := pinned.cachePath()
	if err == nil {
		_, err = os.Stat(library)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "", fmt.Errorf("%w: %s", ErrUnavailable, remedy())
	case err != nil:
		return "", fmt.Errorf("%w: %w", ErrUnavailable, err)
	}
	return library, nil
}

// remedy tells a user what to do about [ErrUnavailable].
func remedy() string {
	const install = "run `tandem runtime install`"
	if os.Getenv(LibraryVariable) != "" {
		return "correct " + LibraryVariable + ", or unset it and " + install
	}
	return install
}

// cachePath returns where this platform's library belongs in the user's cache.
func (r release) cachePath() (string, error) {
	library, ok := r.libraries[platform]
	if !ok {
		return "", fmt.Errorf("%s has no library for %s: set %s to one of your own", r.spec, platform, LibraryVariable)
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("find the user's cache: %w", err)
	}
	folder := "onnxruntime-" + Version + "-" + runtime.GOOS + "-" + runtime.GOARCH
	return filepath.Join(cache, "tandem", folder, path.Base(library.path)), nil
}
