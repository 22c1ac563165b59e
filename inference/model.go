// Package inference runs a trained model as the policy of a search, on ONNX Runtime.
package inference

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	ort "github.com/yalue/onnxruntime_go"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/internal/onnxruntime"
	"github.com/tandem-dispatch/tandem/models"
)

// ErrNoRuntime means that ONNX Runtime is not installed or cannot be loaded. It
// says nothing against the model.
var ErrNoRuntime = onnxruntime.ErrUnavailable

var errClosed = errors.New("the model is closed")

// Model is a [capacitated.Policy] that samples each action from a network's
// logits. Any number of searches may share it.
type Model struct {
	metadata models.Metadata
	actions  []capacitated.Action

	// open is held for reading through each decision, so that Close waits for it.
	open    sync.RWMutex
	session *ort.DynamicAdvancedSession

	// Tensors must be destroyed, and an agent is never told that its search is
	// over. So the model owns the workspaces, and lends one for each decision.
	lending sync.Mutex
	idle    []*workspace
}

// Load prepares the bytes of an ONNX file to steer searches. Its error either
// wraps [ErrNoRuntime] or says why the file does not fit. Close the model after use.
func Load(onnx []byte) (*Model, error) {
	metadata, err := inspect(onnx)
	if err != nil {
		return nil, err
	}
	session, err := onnxruntime.NewSession(onnx, []string{stopsInput, historyInput, contextInput}, []string{logitsOutput})
	switch {
	case errors.Is(err, ErrNoRuntime):
		return nil, err
	case err != nil:
		return nil, fmt.Errorf("ONNX Runtime refuses the model: %w", err)
	}
	return &Model{metadata: metadata, actions: actionsOf(metadata), session: session}, nil
}

// Preview returns the actions of the model that [Load] would, without the wait for ONNX
// Runtime to start. It gives those of Load's errors that can be told without it.
func Preview(onnx []byte) ([]capacitated.Action, error) {
	metadata, err := inspect(onnx)
	if err != nil {
		return nil, err
	}
	if _, err := onnxruntime.Path(); err != nil {
		return nil, err
	}
	return actionsOf(metadata), nil
}

func actionsOf(metadata models.Metadata) (actions []capacitated.Action) {
	for _, action := range metadata.Actions {
		actions = append(actions, capacitated.Action(action))
	}
	return actions
}

// Name returns "onnx".
func (*Model) Name() string { return "onnx" }

// Actions returns the actions that the model was trained to choose among.
func (m *Model) Actions() []capacitated.Action { return slices.Clone(m.actions) }

// Metadata returns what the model's file says about it.
func (m *Model) Metadata() models.Metadata {
	metadata := m.metadata
	metadata.Actions = slices.Clone(metadata.Actions)
	return metadata
}

// Start returns an agent that samples with rng.
func (m *Model) Start(rng *rand.Rand) capacitated.Agent {
	return &agent{model: m, rng: rng, logits: make([]float32, len(m.actions))}
}

// Close waits for the decisions under way, and frees the model. Later decisions
// fail, which hands their searches to the adaptive policy. Closing twice is harmless.
func (m *Model) Close() error {
	m.open.Lock()
	defer m.open.Unlock()
	if m.session == nil {
		return nil
	}
	var err error
	for _, w := range m.idle {
		err = errors.Join(err, w.destroy())
	}
	err = errors.Join(err, m.session.Destroy())
	m.session, m.idle = nil, nil
	return err
}

// evaluate fills logits with the network's output for o.
func (m *Model) evaluate(o *capacitated.Observation, logits []float32) error {
	m.open.RLock()
	defer m.open.RUnlock()
	if m.session == nil {
		return errClosed
	}
	w, err := m.borrow()
	if err != nil {
		return err
	}
	defer m.giveBack(w)
	return w.run(o, logits)
}

func (m *Model) borrow() (*workspace, error) {
	m.lending.Lock()
	defer m.lending.Unlock()
	last := len(m.idle) - 1
	if last < 0 {
		return newWorkspace(m.session, len(m.actions))
	}
	w := m.idle[last]
	m.idle = m.idle[:last]
	return w, nil
}

func (m *Model) giveBack(w *workspace) {
	m.lending.Lock()
	defer m.lending.Unlock()
	m.idle = append(m.idle, w)
}
