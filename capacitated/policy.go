package capacitated

import "math/rand/v2"

// Policy chooses the operators of a search. It may serve many searches at once.
type Policy interface {
	// Name is what a plan reports as its policy.
	Name() string
	// Actions lists what the policy chooses among. It must not change.
	Actions() []Action
	// Start returns the agent for one thread of one search. The agent takes all
	// its randomness from rng, so that the search can be repeated.
	Start(rng *rand.Rand) Agent
}

// Agent makes the decisions of one thread. Each decision governs a burst of
// operator calls, because one call is far cheaper than one decision.
type Agent interface {
	// Choose returns the index of an allowed action. It must not keep o.
	// After an error, the adaptive policy takes over.
	Choose(o *Observation) (int, error)
	// Learn reports what came of the last choice.
	Learn(outcome Outcome)
}

// Action is an operator with its settings.
type Action struct {
	Operator string
	// Strength is how much a call moves: about how many rides for strings, tails and hop,
	// and the most fragments for fragments. Other operators ignore it.
	Strength int
	// Temperature multiplies the temperature of the annealing schedule.
	Temperature float64
}

// Outcome is what one burst achieved. Costs are in percent of the cost at the
// search's first decision, and a ride newly served counts as a fall.
type Outcome struct {
	// BestGain is the fall in the best cost.
	BestGain float64
	// Descent is how far below its starting point the current cost got.
	Descent float64
}
