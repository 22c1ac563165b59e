package inference

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/tandem-dispatch/tandem/capacitated"
)

type agent struct {
	model  *Model
	rng    *rand.Rand
	logits []float32
}

func (a *agent) Choose(o *capacitated.Observation) (int, error) {
	if len(o.Allowed) != len(a.logits) {
		return 0, fmt.Errorf("the observation has %d actions, but the model has %d", len(o.Allowed), len(a.logits))
	}
	if err := a.model.evaluate(o, a.logits); err != nil {
		return 0, err
	}
	return sample(a.logits, o.Allowed, a.rng)
}

// Learn does nothing: a model learns in training only.
func (*agent) Learn(capacitated.Outcome) {}

// sample draws an allowed action from the softmax of the logits. Taking the
// largest after adding Gumbel noise does that in one pass, and cannot overflow.
func sample(logits []float32, allowed []bool, rng *rand.Rand) (int, error) {
	choice, largest := -1, math.Inf(-1)
	for action := range logits {
		logit := float64(logits[action])
		if math.IsNaN(logit) || math.IsInf(logit, 1) {
			return 0, fmt.Errorf("the model returned %v for action %d", logit, action)
		}
		if !allowed[action] {
			continue
		}
		if noisy := logit - math.Log(rng.ExpFloat64()); noisy > largest {
			choice, largest = action, noisy
		}
	}
	if choice < 0 {
		return 0, errors.New("the model gives no allowed action a chance")
	}
	return choice, nil
}
