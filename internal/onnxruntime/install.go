package onnxruntime

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/tandem-dispatch/tandem/internal/atomicfile"
)

// ErrWrongArchive means that an archive is not the release that Tandem pins.
var ErrWrongArchive = errors.New("wrong archive")

// Installed reports whether the user's cache holds the library, undamaged.
func Installed() bool {
	return pinned.installed()
}

func (r release) installed() bool {
	library, err := r.cachePath()
	if err != nil {
		return false
	}
	content, err := os.ReadFile(library)
	return err == nil && checksum(content) == r.libraries[platform].sha256
}

func checksum(content []byte) string {
	return fmt.Sprintf("%x", sha256.Sum256(content))
}

// Install puts the library into the user's cache, unless it is [Installed]. It takes it
// from the npm archive at the given path or, if that is empty, from one that it fetches.
func Install(ctx context.Context, archive string) error {
	return pinned.install(ctx, archive)
}

func (r release) install(ctx context.Context, archive string) error {
	library, err := r.cachePath()
	if err != nil {
		return err
	}
	if r.installed() {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(library), 0o750); err != nil {
		return err
	}

	// The archive is read once, so the bytes extracted are the bytes verified.
	var packed []byte
	if archive == "" {
		packed, err = r.fetch(ctx)
	} else {
		packed, err = os.ReadFile(filepath.Clean(archive))
	}
	if err != nil {
		return err
	}
	if sum := checksum(packed); sum != r.sha256 {
		return fmt.Errorf("%w: its SHA-256 is %s, but that of %s is %s", ErrWrongArchive, sum, r.spec, r.sha256)
	}
	if err := extract(packed, r.libraries[platform].path, library); err != nil {
		return fmt.Errorf("extract the library: %w", err)
	}
	return nil
}

// fetch asks npm, which knows the user's registry, proxy and certificates.
func (r release) fetch(ctx context.Context) (packed []byte, err error) {
	folder, err := os.MkdirTemp("", "tandem-runtime-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()

	npm := exec.CommandContext(ctx, "npm", "pack", r.spec, "--ignore-scripts", "--json=false", "--loglevel=error",
		"--pack-destination", folder)
	var complaints bytes.Buffer
	npm.Stderr = &complaints
	name, err := npm.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return nil, fmt.Errorf("npm is not installed: install it, or run `npm pack %s` elsewhere and pass the file as --archive", r.spec)
	case err != nil:
		return nil, fmt.Errorf("npm pack %s: %w\n%s", r.spec, err, bytes.TrimSpace(complaints.Bytes()))
	}
	return os.ReadFile(filepath.Join(folder, filepath.Base(string(bytes.TrimSpace(name)))))
}

// extract writes one member of a gzipped tar archive to path.
func extract(packed []byte, member, path string) error {
	unzipped, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return err
	}
	files := tar.NewReader(unzipped)
	for {
		header, err := files.Next()
		switch {
		case errors.Is(err, io.EOF):
			return fmt.Errorf("the archive has no %s", member)
		case err != nil:
			return err
		case header.Name == member:
			return atomicfile.Write(path, files)
		}
	}
}
