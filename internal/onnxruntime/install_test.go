//go:build unix

package onnxruntime

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// fakeRelease returns a release and its archive, and gives the test an empty cache.
func fakeRelease(t *testing.T) (r release, archive string) {
	t.Helper()
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CACHE_HOME", "")
	t.Setenv(LibraryVariable, "")

	var packed bytes.Buffer
	zipped := gzip.NewWriter(&packed)
	files := tar.NewWriter(zipped)
	for _, name := range []string{"package/other/library", "package/ours/library"} {
		must(t, files.WriteHeader(&tar.Header{Name: name, Size: int64(len(name))}))
		_, err := files.Write([]byte(name))
		must(t, err)
	}
	must(t, errors.Join(files.Close(), zipped.Close()))
	archive = filepath.Join(t.TempDir(), "fake.tgz")
	must(t, os.WriteFile(archive, packed.Bytes(), 0o600))
	return release{
		spec:      "fake@1",
		sha256:    checksum(packed.Bytes()),
		libraries: map[string]member{platform: {"package/ours/library", checksum([]byte("package/ours/library"))}},
	}, archive
}

// fakeNPM puts a shell script first on the path.
func fakeNPM(t *testing.T, script string) {
	t.Helper()
	folder := t.TempDir()
	must(t, os.WriteFile(filepath.Join(folder, "npm"), []byte("#!/bin/sh\n"+script), 0o700))
	t.Setenv("PATH", folder+string(os.PathListSeparator)+os.Getenv("PATH"))
}

func installed(t *testing.T, r release) string {
	t.Helper()
	path, err := r.cachePath()
	must(t, err)
	content, _ := os.ReadFile(path)
	return string(content)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want an error with %q", err, text)
	}
}

func TestInstallFetchesOnce(t *testing.T) {
	r, archive := fakeRelease(t)
	fakeNPM(t, `for last; do :; done; [ "$1 $2" = "pack fake@1" ] && cp '`+archive+`' "$last" && echo fake.tgz`)
	must(t, r.install(t.Context(), ""))
	if got := installed(t, r); got != "package/ours/library" {
		t.Errorf("installed %q", got)
	}
	fakeNPM(t, "exit 1")
	must(t, r.install(t.Context(), ""))
}

func TestInstallFromAnArchiveNeedsNoNPM(t *testing.T) {
	r, archive := fakeRelease(t)
	t.Setenv("PATH", t.TempDir())
	wantError(t, r.install(t.Context(), ""), "npm is not installed")
	must(t, r.install(t.Context(), archive))
	if got := installed(t, r); got != "package/ours/library" {
		t.Errorf("installed %q", got)
	}
}

func TestInstallReplacesADamagedLibrary(t *testing.T) {
	r, archive := fakeRelease(t)
	must(t, r.install(t.Context(), archive))
	path, err := r.cachePath()
	must(t, err)
	must(t, os.Truncate(path, 7))
	must(t, r.install(t.Context(), archive))
	if got := installed(t, r); got != "package/ours/library" {
		t.Errorf("installed %q", got)
	}
}

func TestInstallRefusesAnotherArchive(t *testing.T) {
	r, archive := fakeRelease(t)
	r.sha256 = pinned.sha256
	if err := r.install(t.Context(), archive); !errors.Is(err, ErrWrongArchive) {
		t.Errorf("got %v", err)
	}
	if got := installed(t, r); got != "" {
		t.Errorf("installed %q", got)
	}
}

func TestInstallSaysWhyItFailed(t *testing.T) {
	r, archive := fakeRelease(t)
	fakeNPM(t, "echo no network >&2; exit 1")
	wantError(t, r.install(t.Context(), ""), "no network")

	r.libraries = nil
	wantError(t, r.install(t.Context(), archive), "no library for "+platform)
}

func TestPath(t *testing.T) {
	_, own := fakeRelease(t)
	_, err := Path()
	wantError(t, err, "tandem runtime install")

	t.Setenv(LibraryVariable, own+".missing")
	_, err = Path()
	wantError(t, err, LibraryVariable)

	t.Chdir(filepath.Dir(own))
	t.Setenv(LibraryVariable, filepath.Base(own))
	if got, err := Path(); got != own {
		t.Errorf("got %q, %v, want %q", got, err, own)
	}
}
