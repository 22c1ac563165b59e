package capacitated

import "math/rand/v2"

const (
	// reaction is how far one burst moves its action's merit, and the usual descent.
	reaction = 0.3
	// A merit starts at 1 for an action that moves several rides at once, and here for the others,
	// which seldom do as well. No action's odds fall below floorWeight.
	modestMerit = 0.2
	floorWeight = 0.005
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
		merit := modestMerit
		if action.Strength > 1 {
			merit = 1
		}
		a.merits = append(a.merits, merit)
	}
	return a
}

type adaptiveAgent struct {
	rng    *rand.Rand
	merits []float64
	usual  float64
	chosen int
}

func (a *adaptiveAgent) Choose(o *Observation) (int, error) {
	a.chosen = draw(a.rng, o.Allowed, func(i int) float64 { return max(a.merits[i]*a.merits[i], floorWeight) })
	return a.chosen, nil
}

// Learn compares a burst with the latest others, since all descents shrink as the
// search cools.
func (a *adaptiveAgent) Learn(outcome Outcome) {
	if a.usual == 0 {
		a.usual = outcome.Descent
	}
	if a.usual += reaction * (outcome.Descent - a.usual); a.usual == 0 {
		return
	}
	merit := min(outcome.Descent/a.usual, 1)
	if outcome.BestGain > 0 {
		merit += 0.5
	}
	a.merits[a.chosen] += reaction * (merit - a.merits[a.chosen])
}
