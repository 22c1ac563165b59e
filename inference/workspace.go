package inference

import (
	"errors"
	"fmt"

	ort "github.com/yalue/onnxruntime_go"

	"github.com/tandem-dispatch/tandem/capacitated"
)

// workspace holds the tensors of one decision at a time, so that a decision makes none.
type workspace struct {
	history, context, logits *ort.Tensor[float32]

	// A tensor's shape is fixed, so each stop count gets its own when it is first
	// seen. They all share stopData.
	stops    [capacitated.MaxStops + 1]*ort.Tensor[float32]
	stopData []float32
}

func newWorkspace(actions int) (*workspace, error) {
	w := &workspace{stopData: make([]float32, capacitated.MaxStops*capacitated.StopFeatures)}
	var errs [3]error
	w.history, errs[0] = ort.NewEmptyTensor[float32](ort.NewShape(1, capacitated.HistoryFeatures))
	w.context, errs[1] = ort.NewEmptyTensor[float32](ort.NewShape(1, capacitated.ContextFeatures))
	w.logits, errs[2] = ort.NewEmptyTensor[float32](ort.NewShape(1, int64(actions)))
	if err := errors.Join(errs[:]...); err != nil {
		return nil, errors.Join(err, w.destroy())
	}
	return w, nil
}

func (w *workspace) run(session *ort.DynamicAdvancedSession, o *capacitated.Observation, logits []float32) error {
	stops, err := w.stopTensor(len(o.Stops))
	if err != nil {
		return err
	}
	copy(w.stopData, o.Stops)
	copy(w.history.GetData(), o.History[:])
	copy(w.context.GetData(), o.Context[:])
	if err := session.Run([]ort.Value{stops, w.history, w.context}, []ort.Value{w.logits}); err != nil {
		return err
	}
	copy(logits, w.logits.GetData())
	return nil
}

func (w *workspace) stopTensor(values int) (tensor *ort.Tensor[float32], err error) {
	count := values / capacitated.StopFeatures
	if count < 1 || count > capacitated.MaxStops || values%capacitated.StopFeatures != 0 {
		return nil, fmt.Errorf("an observation needs %d features for each of 1 to %d stops, but has %d in all",
			capacitated.StopFeatures, capacitated.MaxStops, values)
	}
	if w.stops[count] == nil {
		w.stops[count], err = ort.NewTensor(ort.NewShape(1, int64(count), capacitated.StopFeatures), w.stopData)
	}
	return w.stops[count], err
}

func (w *workspace) destroy() (err error) {
	for _, tensor := range append(w.stops[:], w.history, w.context, w.logits) {
		if tensor != nil {
			err = errors.Join(err, tensor.Destroy())
		}
	}
	return err
}
