package capacitated

import "math/rand/v2"

// Random returns the policy that draws every allowed action equally often.
func Random() Policy { return randomPolicy{} }

type randomPolicy struct{}

func (randomPolicy) Name() string               { return "random" }
func (randomPolicy) Actions() []Action          { return Actions() }
func (randomPolicy) Start(rng *rand.Rand) Agent { return randomAgent{rng} }

type randomAgent struct{ rng *rand.Rand }

func (a randomAgent) Choose(o *Observation) (int, error) {
	return draw(a.rng, o.Allowed, func(int) float64 { return 1 }), nil
}

func (randomAgent) Learn(Outcome) {}

// draw returns an allowed index, with odds in proportion to its positive weight.
func draw(rng *rand.Rand, allowed []bool, weight func(int) float64) (drawn int) {
	total := 0.0
	for i, ok := range allowed {
		if ok {
			w := weight(i)
			if total += w; rng.Float64()*total < w {
				drawn = i
			}
		}
	}
	return drawn
}
