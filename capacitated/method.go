package capacitated

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tandem-dispatch/tandem/capacitated/internal/operator"
	"github.com/tandem-dispatch/tandem/dispatch"
)

// The operators that squeezing and the strategies depend on.
var stringsOp, tailsOp, hopOp = operatorIndex("strings"), operatorIndex("tails"), operatorIndex("hop")

// method is how to search: the options, checked and resolved.
type method struct {
	policy            Policy
	enabled           []bool // by operator
	paperConstruction bool
	seed              uint64
	threads           int
}

func newMethod(options dispatch.Options, policy Policy) (*method, error) {
	if policy == nil {
		policy = Adaptive()
	}
	m := &method{
		policy: policy, paperConstruction: options.Construction == "paper",
		seed: uint64(options.Seed), threads: max(options.Threads, 1),
	}
	var findings []dispatch.Finding
	refuse := func(path, format string, args ...any) {
		findings = append(findings, dispatch.Finding{Path: path, Message: fmt.Sprintf(format, args...)})
	}
	if !slices.Contains([]string{"", "cheapest", "paper"}, options.Construction) {
		refuse("options.construction", "%q is not a construction; choose cheapest or paper", options.Construction)
	}
	for i, name := range options.Operators {
		path := fmt.Sprintf("options.operators[%d]", i)
		if operatorIndex(name) < 0 {
			refuse(path, "%q is not an operator; choose from %s", name, strings.Join(Operators(), ", "))
		} else if !slices.ContainsFunc(policy.Actions(), func(a Action) bool { return a.Operator == name }) {
			refuse(path, "the %s policy has no action for %s; use another model or policy", policy.Name(), name)
		}
	}
	if findings != nil {
		return nil, &dispatch.InputError{Findings: findings}
	}
	for _, op := range operator.All {
		m.enabled = append(m.enabled, slices.Contains(options.Operators, op.Name) || len(options.Operators) == 0 && !op.Baseline)
	}
	for i, a := range policy.Actions() {
		if operatorIndex(a.Operator) < 0 || !(a.Temperature >= 0) {
			return nil, fmt.Errorf("action %d of the %s policy makes no sense: %+v", i, policy.Name(), a)
		}
	}
	return m, nil
}

// hops reports whether the policy may choose to hop. An older model has no such action.
func (m *method) hops() bool {
	return m.enabled[hopOp] && slices.ContainsFunc(m.policy.Actions(), func(a Action) bool { return operatorIndex(a.Operator) == hopOp })
}

// operatorIndex returns where an operator is in operator.All, or -1.
func operatorIndex(name string) int {
	return slices.IndexFunc(operator.All, func(op operator.Operator) bool { return op.Name == name })
}
