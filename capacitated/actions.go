package capacitated

import (
	"math"

	"github.com/tandem-dispatch/tandem/capacitated/internal/operator"
)

// maxStrength bounds an action's strength, far above any that is useful.
const maxStrength = 1000

// Operators returns the names that options and actions may use.
func Operators() []string {
	names := make([]string, len(operator.All))
	for i, op := range operator.All {
		names[i] = op.Name
	}
	return names
}

// Actions returns the actions of the built-in policies, which cover every operator.
func Actions() []Action {
	var actions []Action
	for _, op := range operator.All {
		strengths := op.Strengths
		if strengths == nil {
			strengths = []int{1}
		}
		for _, strength := range strengths {
			actions = append(actions, Action{Operator: op.Name, Strength: strength, Temperature: 1})
		}
	}
	return actions
}

// Prior returns the odds of an action before anything is learned: about the share of the
// time that it deserves, where it applies, beside 1 for strings at a modest strength.
func (a Action) Prior() float64 {
	switch op := operatorIndex(a.Operator); {
	case op == hopOp:
		return 100
	case op == stringsOp:
		return min(math.Pow(8/float64(a.Strength), 2), 1)
	case a.Strength > 1:
		return 0.3
	}
	return 0.01
}
