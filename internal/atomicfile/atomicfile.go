// Package atomicfile writes a file so that readers see all of it or none.
package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
)

// Write replaces the file at path with content. After an error, the old file is intact.
func Write(path string, content io.Reader) error {
	draft, err := newDraft(path)
	if err != nil {
		return err
	}
	_, err = io.Copy(draft, content)
	err = errors.Join(err, draft.Chmod(0o644), draft.Sync(), draft.Close())
	if err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(draft.Name()))
	}
	return nil
}

// Check reports why [Write] would fail, if that can be known beforehand.
func Check(path string) error {
	draft, err := newDraft(path)
	if err != nil {
		return err
	}
	return errors.Join(draft.Close(), os.Remove(draft.Name()))
}

// newDraft creates a file beside path, since a rename is atomic only within a file system.
func newDraft(path string) (*os.File, error) {
	// A rename would replace a device or a pipe rather than write to it.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, &os.PathError{Op: "write", Path: path, Err: errors.New("not a regular file")}
	}
	draft, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*")
	if cause, ok := errors.AsType[*os.PathError](err); ok {
		// The draft's random name would mean nothing to the user.
		return nil, &os.PathError{Op: "write", Path: path, Err: cause.Err}
	}
	return draft, err
}
