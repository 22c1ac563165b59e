package capacitated

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// pilot stands between a worker and its agent. It keeps the history that the agent
// sees, and replaces an agent that fails.
type pilot struct {
	agent       Agent
	actions     []Action
	observation Observation
	decisions   int64
	failure     error

	history [historyLength]pastBurst // the latest first
	chosen  int
	value   float64 // of the current plan after the last burst
	stalled int     // bursts since the best plan last improved
}

// pastBurst is the action of a burst, as a share of the list, and the fall in cost that it made.
type pastBurst struct{ action, fall float64 }

func newPilot(m *method, rng *rand.Rand) pilot {
	p := pilot{observation: Observation{Stops: make([]float32, 0, MaxStops*StopFeatures)}}
	p.engage(m.policy, rng)
	return p
}

func (p *pilot) engage(policy Policy, rng *rand.Rand) {
	p.agent, p.actions = policy.Start(rng), policy.Actions()
	p.observation.Allowed = make([]bool, len(p.actions))
}

// choose returns the agent's next action, or false if none can apply.
func (p *pilot) choose(w *worker) (Action, bool) {
	o := &p.observation
	for i, a := range p.actions {
		op := operatorIndex(a.Operator)
		o.Allowed[i] = w.method.enabled[op] && w.applies(op)
	}
	if !slices.Contains(o.Allowed, true) {
		return Action{}, false
	}
	p.value = w.annealing.value(w.fleet.Score())
	w.observe(o)
	chosen, err := p.agent.Choose(o)
	if err == nil && (chosen < 0 || chosen >= len(p.actions) || !o.Allowed[chosen]) {
		err = fmt.Errorf("it chose action %d, which is not allowed", chosen)
	}
	if err != nil {
		p.failure = err
		p.engage(Adaptive(), w.rng)
		return p.choose(w)
	}
	p.chosen = chosen
	p.decisions++
	return p.actions[chosen], true
}

// learn records the outcome of a burst, which left the current plan at value.
func (p *pilot) learn(outcome Outcome, value float64) {
	copy(p.history[1:], p.history[:])
	p.history[0] = pastBurst{float64(p.chosen+1) / float64(len(p.actions)), p.value - value}
	if p.stalled++; outcome.BestGain > 0 {
		p.stalled = 0
	}
	p.agent.Learn(outcome)
}
