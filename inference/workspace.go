package inference

import (
	"errors"
	"fmt"

	ort "github.com/yalue/onnxruntime_go"

	"github.com/tandem-dispatch/tandem/capacitated"
)

// workspace holds the tensors of one decision at a time, already bound to the
// session, so that a decision allocates nothing.
type workspace struct {
	session *ort.DynamicAdvancedSession
	binding *ort.IoBinding
	tensors map[string]*ort.Tensor[float32]

	// These are the tensors' elements.
	stops, history, context, logits []float32
}

func newWorkspace(session *ort.DynamicAdvancedSession, actions int) (*workspace, error) {
	binding, err := session.CreateIoBinding()
	if err != nil {
		return nil, err
	}
	w := &workspace{
		session: session, binding: binding, tensors: map[string]*ort.Tensor[float32]{},
		stops:   make([]float32, 0, capacitated.MaxStops*capacitated.StopFeatures),
		history: make([]float32, capacitated.HistoryFeatures),
		context: make([]float32, capacitated.ContextFeatures),
		logits:  make([]float32, actions),
	}
	err = errors.Join(
		w.bind(binding.BindInput, historyInput, w.history, 1, capacitated.HistoryFeatures),
		w.bind(binding.BindInput, contextInput, w.context, 1, capacitated.ContextFeatures),
		w.bind(binding.BindOutput, logitsOutput, w.logits, 1, int64(actions)),
	)
	if err != nil {
		return nil, errors.Join(err, w.destroy())
	}
	return w, nil
}

func (w *workspace) run(o *capacitated.Observation, logits []float32) error {
	if err := w.fitStops(len(o.Stops)); err != nil {
		return err
	}
	copy(w.stops, o.Stops)
	copy(w.history, o.History[:])
	copy(w.context, o.Context[:])
	if err := w.session.RunWithBinding(w.binding); err != nil {
		return err
	}
	copy(logits, w.logits)
	return nil
}

// fitStops binds a new tensor when the number of stops changes, as a tensor's shape cannot.
func (w *workspace) fitStops(values int) error {
	count := values / capacitated.StopFeatures
	if count < 1 || count > capacitated.MaxStops || values%capacitated.StopFeatures != 0 {
		return fmt.Errorf("an observation needs %d features for each of 1 to %d stops, but has %d in all",
			capacitated.StopFeatures, capacitated.MaxStops, values)
	}
	if values == len(w.stops) {
		return nil
	}
	if err := w.bind(w.binding.BindInput, stopsInput, w.stops[:values], 1, int64(count), capacitated.StopFeatures); err != nil {
		return err
	}
	w.stops = w.stops[:values]
	return nil
}

// bind makes data the tensor of the given name, in place of any earlier one.
func (w *workspace) bind(attach func(string, ort.Value) error, name string, data []float32, shape ...int64) error {
	tensor, err := ort.NewTensor(shape, data)
	if err != nil {
		return err
	}
	if err := attach(name, tensor); err != nil {
		return errors.Join(err, tensor.Destroy())
	}
	earlier := w.tensors[name]
	w.tensors[name] = tensor
	if earlier != nil {
		return earlier.Destroy()
	}
	return nil
}

func (w *workspace) destroy() error {
	err := w.binding.Destroy()
	for _, tensor := range w.tensors {
		err = errors.Join(err, tensor.Destroy())
	}
	return err
}
