package capacitated_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// scripted is a policy and its own agent, for one thread.
type scripted struct {
	actions  []capacitated.Action
	choose   func(*capacitated.Observation) (int, error)
	outcomes []capacitated.Outcome
}

func (*scripted) Name() string                                     { return "scripted" }
func (s *scripted) Actions() []capacitated.Action                  { return s.actions }
func (s *scripted) Start(*rand.Rand) capacitated.Agent             { return s }
func (s *scripted) Choose(o *capacitated.Observation) (int, error) { return s.choose(o) }
func (s *scripted) Learn(o capacitated.Outcome)                    { s.outcomes = append(s.outcomes, o) }

func always(action capacitated.Action, see func(*capacitated.Observation)) *scripted {
	return &scripted{actions: []capacitated.Action{action}, choose: func(o *capacitated.Observation) (int, error) {
		see(o)
		return 0, nil
	}}
}

var ruinAction = capacitated.Action{Operator: "strings", Strength: 5, Temperature: 1}

func features(o *capacitated.Observation) []float32 {
	return slices.Concat(o.Stops, o.History[:], o.Context[:])
}

func TestThePolicySteers(t *testing.T) {
	p := cityProblem(rand.New(rand.NewPCG(1, 1)), 40, 10)
	p.Options.Iterations = 5000
	policy := always(capacitated.Action{Operator: "N2", Temperature: 1}, func(*capacitated.Observation) {})
	search := solve(t, p, policy).Search
	if search.Policy != "scripted" || search.Operators["N2"].Calls < 4000 || int(search.Decisions) != len(policy.outcomes) || search.Decisions < 50 {
		t.Errorf("%d outcomes from %+v", len(policy.outcomes), search)
	}
}

func TestAFailingPolicyHandsOverToAdaptive(t *testing.T) {
	p := cityProblem(rand.New(rand.NewPCG(2, 2)), 10, 5)
	p.Options.Iterations = 1000
	for cause, choose := range map[string]func(*capacitated.Observation) (int, error){
		"NaN":         func(*capacitated.Observation) (int, error) { return 0, errors.New("NaN") },
		"not allowed": func(*capacitated.Observation) (int, error) { return 7, nil },
	} {
		plan := solve(t, p, &scripted{actions: []capacitated.Action{ruinAction}, choose: choose})
		if plan.Search.Policy != "adaptive" || plan.Search.Iterations != 1000 || len(plan.Warnings) != 1 || !strings.Contains(plan.Warnings[0].Message, cause) {
			t.Errorf("%s: got %+v, %v", cause, plan.Search, plan.Warnings)
		}
	}
}

func TestObservationsStayInRange(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	seen := 0
	for range 60 {
		p := randomProblem(rng, 1+rng.IntN(50), 1+rng.IntN(6))
		p.Options.Iterations = 200
		solve(t, p, always(ruinAction, func(o *capacitated.Observation) {
			seen++
			stops := len(o.Stops) / capacitated.StopFeatures
			if stops < 1 || stops > capacitated.MaxStops || len(o.Stops)%capacitated.StopFeatures != 0 {
				t.Fatalf("%d stop features", len(o.Stops))
			}
			if i := slices.IndexFunc(features(o), func(x float32) bool { return !(math.Abs(float64(x)) <= 5) }); i >= 0 {
				t.Fatalf("feature %d of %v", i, features(o))
			}
		}))
	}
	if seen < 300 {
		t.Errorf("only %d observations", seen)
	}
}

func TestObservationsDoNotDependOnUnits(t *testing.T) {
	observe := func(scale float64) (all []float32) {
		rng := rand.New(rand.NewPCG(4, 4))
		p := bare(20, 1, func() geo.Location { return geo.XY(scale*rng.Float64(), scale*rng.Float64()) })
		p.Options.Iterations = 300
		solve(t, p, always(ruinAction, func(o *capacitated.Observation) { all = append(all, features(o)...) }))
		return all
	}
	if small, large := observe(1), observe(1<<20); len(small) == 0 || !slices.Equal(small, large) {
		t.Errorf("%d and %d features that differ", len(small), len(large))
	}
}

func TestEffortRepeatsAndChargesForSlowOperators(t *testing.T) {
	p := cityProblem(rand.New(rand.NewPCG(5, 5)), 40, 10)
	calls := func(strength int) int64 {
		policy := always(capacitated.Action{Operator: "strings", Strength: strength, Temperature: 1}, func(*capacitated.Observation) {})
		plan, err := capacitated.Solve(t.Context(), p, capacitated.Settings{Policy: policy, Effort: 10 * time.Millisecond})
		if err != nil {
			t.Fatal(err)
		}
		return plan.Search.Iterations
	}
	if light, again, heavy := calls(2), calls(2), calls(15); light != again || light < 2*heavy {
		t.Errorf("%d and %d light calls, %d heavy ones", light, again, heavy)
	}
}

func TestAdaptiveLearnsWhatPays(t *testing.T) {
	actions := capacitated.Actions()
	o := &capacitated.Observation{Allowed: slices.Repeat([]bool{true}, len(actions))}
	o.Allowed[0] = false
	paying := slices.IndexFunc(actions, func(a capacitated.Action) bool { return a.Operator == "B2" })
	agent := capacitated.Adaptive().Start(rand.New(rand.NewPCG(6, 6)))
	counts := make([]int, len(actions))
	for range 400 {
		chosen, err := agent.Choose(o)
		if counts[chosen]++; err != nil {
			t.Fatal(err)
		}
		if chosen == paying {
			agent.Learn(capacitated.Outcome{BestGain: 1, Descent: 1})
		} else {
			agent.Learn(capacitated.Outcome{Descent: 0.01})
		}
	}
	if counts[0] > 0 || counts[paying] < 200 {
		t.Errorf("choices by action: %v", counts)
	}
}

func TestAPolicyWithoutTheOperatorIsRefused(t *testing.T) {
	p := cityProblem(rand.New(rand.NewPCG(7, 7)), 3, 1)
	p.Options.Operators = []string{"B1"}
	_, err := capacitated.Solve(t.Context(), p, capacitated.Settings{Policy: always(ruinAction, nil)})
	if _, ok := errors.AsType[*dispatch.InputError](err); !ok {
		t.Errorf("got %v", err)
	}
}
