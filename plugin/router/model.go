package router

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"github.com/tandem-dispatch/tandem/inference"
	"github.com/tandem-dispatch/tandem/models"
)

const embeddedName = "default"

// model is an ONNX file that is loaded on first use, because starting the runtime
// takes longer than many a search.
type model struct {
	file       string // empty for the embedded model
	name, hash string
	// load returns the same result every time.
	load   func() (*inference.Model, error)
	loaded *inference.Model
}

func readModel(file string) (*model, error) {
	m := &model{file: file, name: embeddedName}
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
	m.load = sync.OnceValues(func() (*inference.Model, error) {
		var err error
		m.loaded, err = inference.Load(onnx)
		return m.loaded, err
	})
	return m, nil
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

// close must not be called while load may be.
func (m *model) close() error {
	if m.loaded == nil {
		return nil
	}
	return m.loaded.Close()
}
