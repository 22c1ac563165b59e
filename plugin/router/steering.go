package router

import (
	"context"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
)

// runtimeStart is about the least that ONNX Runtime takes to start.
const runtimeStart = 20 * time.Millisecond

// These shares of a time limit may pass in waiting for the model. A search by the
// clock loses whatever it waits, but one by iterations repeats only if it does wait.
const (
	briefWait   = 0.05
	longestWait = 0.75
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
	release  func()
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
	share := briefWait
	if s.options.Iterations > 0 {
		share = longestWait
	}
	s.relay = &relay{model: m, actions: actions, failed: func(err error) {
		if s.router.refusal(s.options, err) != nil {
			s.stop()
		}
	}}
	s.relay.patience, s.release = s.until(ctx, share)
	return s.relay, nil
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
	ctx, cancel := s.until(ctx, longestWait)
	defer cancel()
	settled := s.relay.model.await(ctx)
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
	if s.stop(); s.release != nil {
		s.release()
	}
	if s.skipped {
		s.router.model.begin()
	}
}

// until returns a context that ends after a share of the time limit, if there is one.
func (s *steering) until(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if s.options.TimeLimitMS == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, s.moment(share))
}

func (s *steering) moment(share float64) time.Time {
	return s.began.Add(time.Duration(share * s.options.TimeLimitMS * float64(time.Millisecond)))
}
