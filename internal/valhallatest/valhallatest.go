// Package valhallatest runs the real Valhalla for a test. It needs Node, npm and Python.
package valhallatest

import (
	"bufio"
	"crypto/sha256"
	_ "embed"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var (
	//go:embed server/package.json
	manifest []byte
	//go:embed server/server.js
	script []byte
)

// Start builds tiles from an OpenStreetMap extract, serves them on a loopback port
// until the test ends, and returns the URL.
func Start(t testing.TB, extract string) string {
	t.Helper()
	home, tiles := install(t), t.TempDir()
	tool, config := filepath.Join(home, "node_modules", ".bin", "valhalla"), filepath.Join(tiles, "config.json")
	check(t, os.WriteFile(config, run(t, tool, "build_config", "--mjolnir-tile-dir", tiles,
		"--mjolnir-tile-extract", "", "--mjolnir-traffic-extract", ""), 0o600))
	run(t, tool, "build_tiles", "-c", config, extract)

	cmd := exec.Command("node", filepath.Join(home, "server.js"), config)
	stdin, err := cmd.StdinPipe()
	check(t, err)
	output, err := cmd.StdoutPipe()
	check(t, err)
	cmd.Stderr = cmd.Stdout
	check(t, cmd.Start())
	t.Cleanup(func() {
		stdin.Close()
		_ = cmd.Wait() // a crash has failed the test's requests already
	})

	var log strings.Builder
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if url, ok := strings.CutPrefix(lines.Text(), "listening on "); ok {
			go func() { _, _ = io.Copy(io.Discard, output) }()
			return url
		}
		log.WriteString(lines.Text() + "\n")
	}
	t.Fatalf("Valhalla did not start:\n%s", &log)
	return ""
}

// install returns a folder in the user's cache that holds the server and its package.
func install(t testing.TB) string {
	t.Helper()
	cache, err := os.UserCacheDir()
	check(t, err)
	version := sha256.Sum256(fmt.Append(nil, manifest, script))
	home := filepath.Join(cache, "tandem", fmt.Sprintf("valhallatest-%x", version[:6]))
	if _, err := os.Stat(home); err == nil {
		return home
	}

	// The tests of several packages get here at once, and the first to finish wins.
	draft := fmt.Sprintf("%s.%d", home, os.Getpid())
	check(t, os.MkdirAll(draft, 0o700))
	defer os.RemoveAll(draft)
	check(t, os.WriteFile(filepath.Join(draft, "package.json"), manifest, 0o600))
	check(t, os.WriteFile(filepath.Join(draft, "server.js"), script, 0o600))
	run(t, "npm", "install", "--prefix", draft, "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund")
	if err := os.Rename(draft, home); !os.IsExist(err) {
		check(t, err)
	}
	return home
}

func run(t testing.TB, name string, args ...string) []byte {
	t.Helper()
	var log strings.Builder
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Stderr = &log
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", cmd, err, output, &log)
	}
	return output
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
