package training

import (
	"math"

	"github.com/tandem-dispatch/tandem/training/internal/network"
	"github.com/tandem-dispatch/tandem/training/internal/ppo"
)

const (
	// leastSpread, in percent of the cost, keeps a near tie from counting as a win.
	leastSpread = 0.05
	// maxLead bounds the leads early in a search, which can be many final spreads.
	maxLead = 3
)

// score turns episodes, grouped by problem, into steps to learn from. It also
// returns their mean return in percent.
//
// Each step gets the return of its whole episode. What was gained before a decision
// cannot bias it, and leaving that out would add noise: of two searches that end
// alike, the one that lagged would seem to have chosen better.
//
// Problems differ far more than actions do, so returns are centred and scaled by problem.
func score(groups [][]episode) (steps []ppo.Step, meanReturn float64) {
	for _, group := range groups {
		mean, spread := meanGain(group, math.MaxInt), 0.0
		for _, e := range group {
			spread += math.Pow(e.gain(len(e))-mean, 2) / float64(len(group))
		}
		spread = max(math.Sqrt(spread), leastSpread)
		meanReturn += mean / float64(len(groups))

		for _, e := range group {
			for t, d := range e {
				lead := (e.gain(t) - meanGain(group, t)) / spread
				steps = append(steps, ppo.Step{
					Input:  network.Input{Observation: d.observation, Lead: min(max(lead, -maxLead), maxLead)},
					Action: d.action,
					Return: (e.gain(len(e)) - mean) / spread,
				})
			}
		}
	}
	return steps, meanReturn
}

// gain returns the sum of the rewards of the first decisions.
func (e episode) gain(decisions int) float64 {
	sum := 0.0
	for t := range min(decisions, len(e)) {
		sum += e[t].reward
	}
	return sum
}

func meanGain(group []episode, decisions int) float64 {
	sum := 0.0
	for _, e := range group {
		sum += e.gain(decisions)
	}
	return sum / float64(len(group))
}
