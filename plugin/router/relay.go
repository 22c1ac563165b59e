package router

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/tandem-dispatch/tandem/capacitated"
)

// relay is the policy of one search that begins while the model loads. It waits for
// the model as long as it may, and then lets the adaptive policy steer until it comes.
type relay struct {
	model   *model
	actions []capacitated.Action // the model's
	// await waits for the model as long as a decision may, and reports whether its load has ended.
	await func() bool
	// failed is told of a load that went wrong.
	failed func(error)

	byModel, byStandIn atomic.Int64
}

func (*relay) Name() string                    { return policyONNX }
func (r *relay) Actions() []capacitated.Action { return r.actions }

func (r *relay) Start(rng *rand.Rand) capacitated.Agent {
	return &relayAgent{relay: r, rng: rng, standIn: newStandIn(r.actions, rng)}
}

type relayAgent struct {
	*relay
	rng     *rand.Rand
	standIn *standIn
	learned capacitated.Agent // nil until the model comes
}

func (a *relayAgent) Choose(o *capacitated.Observation) (int, error) {
	if a.learned == nil && a.await() {
		if a.model.err != nil {
			a.failed(a.model.err)
		} else {
			a.learned = a.model.loaded.Start(a.rng)
		}
	}
	if a.learned == nil {
		a.byStandIn.Add(1)
		return a.standIn.Choose(o)
	}
	a.byModel.Add(1)
	return a.learned.Choose(o)
}

func (a *relayAgent) Learn(outcome capacitated.Outcome) {
	if a.learned == nil {
		a.standIn.Learn(outcome)
	} else {
		a.learned.Learn(outcome)
	}
}

// standIn is the adaptive agent, choosing among a model's actions and not its own.
type standIn struct {
	capacitated.Agent
	// nearest gives, for each of its own actions, the model's, or -1.
	nearest []int
	allowed []bool
}

func newStandIn(actions []capacitated.Action, rng *rand.Rand) *standIn {
	s := &standIn{Agent: capacitated.Adaptive().Start(rng)}
	for _, own := range capacitated.Adaptive().Actions() {
		i := slices.Index(actions, own)
		if i < 0 {
			i = slices.IndexFunc(actions, func(a capacitated.Action) bool { return a.Operator == own.Operator })
		}
		s.nearest, s.allowed = append(s.nearest, i), append(s.allowed, false)
	}
	return s
}

func (s *standIn) Choose(o *capacitated.Observation) (int, error) {
	for own, i := range s.nearest {
		s.allowed[own] = i >= 0 && o.Allowed[i]
	}
	seen := *o
	seen.Allowed = s.allowed
	own, err := s.Agent.Choose(&seen)
	return s.nearest[own], err
}
