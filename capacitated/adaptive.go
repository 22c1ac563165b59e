package capacitated

import "math/rand/v2"

const (
	// reaction is how far one burst moves its action's merit, and the usual descent.
	reaction = 0.3
	// An action's odds are its prior times the square of its merit, or else this much.
	leastMerit = 0.05
	// This share of the choices is made at random, in case a prior is wrong.
	exploration = 0.1
)

// Adaptive returns the policy that favours the actions that have lately lowered the
// cost most, in the manner of Ropke and Pisinger's adaptive search. It needs no model.
func Adaptive() Policy { return adaptivePolicy{} }

type adaptivePolicy struct{}

func (adaptivePolicy) Name() string      { return "adaptive" }
func (adaptivePolicy) Actions() []Action { return Actions() }

func (adaptivePolicy) Start(rng *rand.Rand) Agent {
	a := &adaptiveAgent{rng: rng}
	for _, action := range Actions() {
		a.priors, a.merits = append(a.priors, action.Prior()), append(a.merits, 1)
	}
	return a
}

type adaptiveAgent struct {
	rng            *rand.Rand
	priors, merits []float64
	usual          float64
	chosen         int
	// winning is set while the chosen action sets records with more than the usual descent.
	winning bool
}

func (a *adaptiveAgent) Choose(o *Observation) (int, error) {
	switch {
	case a.winning && o.Allowed[a.chosen]:
	case a.rng.Float64() < exploration:
		a.chosen = draw(a.rng, o.Allowed, func(int) float64 { return 1 })
	default:
		a.chosen = draw(a.rng, o.Allowed, func(i int) float64 { return a.priors[i] * max(a.merits[i]*a.merits[i], leastMerit) })
	}
	return a.chosen, nil
}

// Learn compares a burst with the latest others, since all descents shrink as the
// search cools.
func (a *adaptiveAgent) Learn(outcome Outcome) {
	if a.usual == 0 {
		a.usual = outcome.Descent
	}
	a.winning = outcome.BestGain > 0 && outcome.Descent > 0.99*a.usual
	if a.usual += reaction * (outcome.Descent - a.usual); a.usual == 0 {
		return
	}
	merit := min(outcome.Descent/a.usual, 1)
	if outcome.BestGain > 0 {
		merit += 0.5
	}
	a.merits[a.chosen] += reaction * (merit - a.merits[a.chosen])
}
