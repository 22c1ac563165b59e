package training

import (
	"math/rand/v2"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated"
)

// episode is the decisions of one search.
type episode []decision

type decision struct {
	observation capacitated.Observation
	action      int
	reward      float64
}

// recorder is the policy, and the agent, of one search on one thread. It lets
// another policy's agent choose, and keeps the episode.
type recorder struct {
	capacitated.Policy
	agent   capacitated.Agent
	episode episode
	// failure is kept because the search would only warn of it, and carry on.
	failure error
}

// Start ignores the search's rng, which is the same in every episode of a task.
func (r *recorder) Start(*rand.Rand) capacitated.Agent { return r }

func (r *recorder) Choose(o *capacitated.Observation) (int, error) {
	action, err := r.agent.Choose(o)
	if err != nil {
		r.failure = err
		return 0, err
	}
	kept := *o
	kept.Stops, kept.Allowed = slices.Clone(o.Stops), slices.Clone(o.Allowed)
	r.episode = append(r.episode, decision{observation: kept, action: action})
	return action, nil
}

func (r *recorder) Learn(outcome capacitated.Outcome) {
	r.episode[len(r.episode)-1].reward = outcome.BestGain
	r.agent.Learn(outcome)
}
