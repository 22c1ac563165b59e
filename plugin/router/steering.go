package router

import (
	"context"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
)

// runtimeStart is about the least that ONNX Runtime takes to start.
const runtimeStart = 20 * time.Millisecond

// ampleLimit is long enough for the model to be expected, even on a busy machine.
const ampleLimit = 80 * time.Millisecond

// These are shares of a time limit. A search by the clock loses whatever it waits for
// the model, so it waits only briefly. But if the model is overdue, the two are short
// of a core, and the search gives way. One by iterations repeats only if it waits.
const (
	briefWait   = 0.05
	overdue     = 0.5
	longestWait = 0.85
)

var tooLate = dispatch.Finding{
	Path:    "options.policy",
	Message: "planned with the adaptive policy: ONNX Runtime had not started in time for the model to steer",
}

// steering gives one search its policy, and afterwards says what steered.
type steering struct {
	router  *Router
	options dispatch.Options
	// began is when the time limit began to run.
	began time.Time
	// stop ends the search.
	stop func()

	relay *relay // nil unless the model was still loading
	// skipped is set if the search was too short to start the runtime beside it.
	skipped  bool
	warnings []dispatch.Finding
}

// named reports whether the caller chose a policy or a model, and is owed its errors.
func (s *steering) named() bool {
	return s.options.Policy != "" || s.options.Model != "" || s.router.config.ModelFile != ""
}

// learnedPolicy returns the model, or what steers in its place.
func (s *steering) learnedPolicy(ctx context.Context) (capacitated.Policy, error) {
	m := s.router.model
	// The name is only ever compared: a request must not choose which files are read.
	if s.options.Model != "" && s.options.Model != m.name {
		return nil, refuse("options.model", "unknown model %q; this router has %q", s.options.Model, m.name)
	}
	if m.settled() {
		if m.err != nil {
			return capacitated.Adaptive(), s.fallBack(m.err)
		}
		return m.loaded, nil
	}
	actions, err := m.preview()
	if err != nil {
		return capacitated.Adaptive(), s.fallBack(err)
	}
	if !s.named() && !m.begun.Load() && s.options.TimeLimitMS > 0 && time.Until(s.moment(1)) < runtimeStart {
		s.skipped, s.warnings = true, []dispatch.Finding{tooLate}
		return capacitated.Adaptive(), nil
	}

	m.begin()
	s.relay = &relay{
		model: m, actions: actions,
		await: func() bool { return s.await(ctx, s.patience()) },
		failed: func(err error) {
			if s.router.refusal(s.options, err) != nil {
				s.stop()
			}
		},
	}
	return s.relay, nil
}

// patience returns the share of the time limit until which a decision now waits for the model.
func (s *steering) patience() float64 {
	if s.options.Iterations > 0 || s.moment(1).Sub(s.began) >= ampleLimit && time.Now().After(s.moment(overdue)) {
		return longestWait
	}
	return briefWait
}

// await waits for the model until a share of the time limit, if there is one. It reports
// whether the load has ended.
func (s *steering) await(ctx context.Context, share float64) bool {
	if s.options.TimeLimitMS > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, s.moment(share))
		defer cancel()
	}
	return s.router.model.await(ctx)
}

// fallBack returns the error for a model that cannot load, or else notes a warning.
func (s *steering) fallBack(err error) error {
	s.warnings = []dispatch.Finding{{Path: "options.policy", Message: "planned with the adaptive policy: " + noRuntime()}}
	return s.router.refusal(s.options, err)
}

// report makes the plan say what steered. Its error is that of a model that failed to load.
func (s *steering) report(ctx context.Context, plan *dispatch.Plan) error {
	if s.relay != nil && plan.Search.Policy == policyONNX {
		if err := s.reportRelay(ctx, &plan.Search); err != nil {
			return err
		}
	}
	if plan.Search.Policy == policyONNX {
		plan.Search.Model = s.router.model.name
	}
	plan.Warnings = append(plan.Warnings, s.warnings...)
	return nil
}

func (s *steering) reportRelay(ctx context.Context, search *dispatch.Search) error {
	// A search that ended early without a decision must not report the luck of a race.
	settled := s.await(ctx, longestWait)
	search.ElapsedMS = time.Since(s.began).Milliseconds()

	switch byModel := s.relay.byModel.Load(); {
	case settled && s.relay.model.err != nil:
		search.Policy = policyAdaptive
		return s.fallBack(s.relay.model.err)
	case byModel > 0 || settled && s.relay.byStandIn.Load() == 0:
		search.Decisions = byModel
	default:
		search.Policy, s.warnings = policyAdaptive, []dispatch.Finding{tooLate}
	}
	return nil
}

// end follows the search. A load that was skipped begins now, for later searches.
func (s *steering) end() {
	s.stop()
	if s.skipped {
		s.router.model.begin()
	}
}

func (s *steering) moment(share float64) time.Time {
	return s.began.Add(time.Duration(share * s.options.TimeLimitMS * float64(time.Millisecond)))
}
