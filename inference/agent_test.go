package inference

import (
	"math"
	"strings"
	"testing"

	"github.com/tandem-dispatch/tandem/capacitated"
)

func TestChoicesFollowTheSoftmaxOfTheAllowedActions(t *testing.T) {
	// The logits are large enough to overflow a naive softmax.
	model := load(t, constantModel(t, 1000, 2000, 1000+math.Ln2, float32(math.Inf(-1)), 1000).Encode())
	agent, o := model.Start(seeded(1)), observation(model, 1)
	o.Allowed[1] = false

	const draws = 4000
	shares := make([]float64, len(o.Allowed))
	for range draws {
		action, err := agent.Choose(o)
		if err != nil {
			t.Fatal(err)
		}
		shares[action] += 1.0 / draws
	}
	for action, want := range []float64{0.25, 0, 0.5, 0, 0.25} {
		if math.Abs(shares[action]-want) > want/10 {
			t.Errorf("action %d has a share of %.3f, want %.2f", action, shares[action], want)
		}
	}
}

func TestUnusableLogitsAreAnError(t *testing.T) {
	for reason, logit := range map[string]float64{"NaN": math.NaN(), "+Inf": math.Inf(1), "no allowed action": math.Inf(-1)} {
		model := load(t, constantModel(t, float32(logit)).Encode())
		if _, err := model.Start(seeded(1)).Choose(observation(model, 2)); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want an error with %q", err, reason)
		}
	}
}

func TestMisshapenObservationIsAnError(t *testing.T) {
	model := load(t, constantModel(t, 0, 0).Encode())
	ragged, fewActions := observation(model, 2), observation(model, 2)
	ragged.Stops, fewActions.Allowed = ragged.Stops[1:], fewActions.Allowed[1:]
	for i, o := range []*capacitated.Observation{observation(model, 0), observation(model, capacitated.MaxStops+1), ragged, fewActions} {
		if _, err := model.Start(seeded(1)).Choose(o); err == nil {
			t.Errorf("observation %d was accepted", i)
		}
	}
}
