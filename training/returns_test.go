package training

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func rewarded(rewards ...float64) episode {
	e := make(episode, len(rewards))
	for t, reward := range rewards {
		e[t].reward = reward
	}
	return e
}

func TestReturnsAreUndiscountedAndRelativeToTheProblem(t *testing.T) {
	steps, mean := score([][]episode{
		{rewarded(2, 0), rewarded(0, 4)},      // The greedy search leads, and ends worse.
		{rewarded(120, 0), rewarded(40, 120)}, // The same, on a problem with more to gain.
		{rewarded(5), rewarded(5)},
		{rewarded(), rewarded()},
	})
	var returns, leads []float64
	for _, step := range steps {
		returns, leads = append(returns, step.Return), append(leads, step.Lead)
	}
	approx := cmpopts.EquateApprox(0, 1e-12)
	if diff := cmp.Diff([]float64{-1, -1, 1, 1, -1, -1, 1, 1, 0, 0}, returns, approx); diff != "" {
		t.Errorf("returns: %s", diff)
	}
	if diff := cmp.Diff([]float64{0, 1, 0, -1, 0, 2, 0, -2, 0, 0}, leads, approx); diff != "" {
		t.Errorf("leads: %s", diff)
	}
	if want := (3.0 + 140 + 5 + 0) / 4; mean != want {
		t.Errorf("the mean return is %v, want %v", mean, want)
	}
}
