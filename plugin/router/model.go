package router

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/inference"
	"github.com/tandem-dispatch/tandem/models"
)

const embeddedName = "default"

// model is an ONNX file that is loaded on first use and in the background, because
// starting the runtime takes longer than many a search.
type model struct {
	file       string // empty for the embedded model
	name, hash string
	preview    func() ([]capacitated.Action, error)
	load       func() (*inference.Model, error)

	begun atomic.Bool
	// done is closed once loaded and err are set.
	done   chan struct{}
	loaded *inference.Model
	err    error
}

func readModel(file string) (*model, error) {
	m := &model{file: file, name: embeddedName, done: make(chan struct{})}
	onnx := models.Default()
	if file != "" {
		var err error
		if onnx, err = os.ReadFile(file); err != nil {
			return nil, refuse("", "cannot read the model: %v", err)
		}
		m.name = filepath.Base(file)
	}
	sum := sha256.Sum256(onnx)
	m.hash = hex.EncodeToString(sum[:])
	m.preview = sync.OnceValues(func() ([]capacitated.Action, error) { return inference.Preview(onnx) })
	m.load = func() (*inference.Model, error) { return inference.Load(onnx) }
	return m, nil
}

// begin starts the load, the first time that it is called.
func (m *model) begin() {
	if m.begun.Swap(true) {
		return
	}
	go func() {
		defer close(m.done)
		m.loaded, m.err = m.load()
	}()
}

// settled reports whether the load has ended, well or badly.
func (m *model) settled() bool {
	select {
	case <-m.done:
		return true
	default:
		return false
	}
}

// await is settled, after waiting until it is or ctx ends.
func (m *model) await(ctx context.Context) bool {
	select {
	case <-m.done:
	case <-ctx.Done():
	}
	return m.settled()
}

// explain says whose fault a failed load is.
func (m *model) explain(err error) error {
	switch {
	case m.file == "":
		return fmt.Errorf("loading the embedded model: %w", err)
	case errors.Is(err, inference.ErrNoRuntime):
		return refuse(m.file, "the model cannot run: %s", noRuntime())
	default:
		return refuse(m.file, "%v", err)
	}
}

// close frees the model, later if it is still loading. Nothing may begin afterwards.
func (m *model) close() error {
	free := func() error {
		if <-m.done; m.loaded == nil {
			return nil
		}
		return m.loaded.Close()
	}
	if m.settled() {
		return free()
	}
	if m.begun.Load() {
		go func() { _ = free() }() // nobody is left to tell
	}
	return nil
}
