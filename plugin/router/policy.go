package router

import (
	"context"
	"errors"
	"os"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/inference"
)

const (
	policyONNX     = "onnx"
	policyAdaptive = "adaptive"
	policyRandom   = "random"
)

// policy returns the policy that the options ask for, or else one that stands in for it.
func (s *steering) policy(ctx context.Context) (capacitated.Policy, error) {
	switch s.options.Policy {
	case "", policyONNX:
		return s.learnedPolicy(ctx)
	case policyAdaptive:
		return capacitated.Adaptive(), s.router.refuseUnusedModel(s.options)
	case policyRandom:
		return capacitated.Random(), s.router.refuseUnusedModel(s.options)
	default:
		return nil, refuse("options.policy", "unknown policy %q; choose onnx, adaptive or random", s.options.Policy)
	}
}

// refusal returns the error for a failed load, or nil if the options can do without the model.
func (r *Router) refusal(options dispatch.Options, err error) error {
	switch {
	case !r.canFallBack(err):
		return r.model.explain(err)
	case options.Policy != "":
		return refuse("options.policy", "the onnx policy cannot run: %s", noRuntime())
	case options.Model != "":
		return refuse("options.model", "the model cannot run: %s", noRuntime())
	default:
		return nil
	}
}

// noRuntime stands in for the loader's error, whose paths are not for a server's callers.
func noRuntime() string {
	if os.Getenv("TANDEM_ONNXRUNTIME") != "" {
		return "ONNX Runtime does not load (correct TANDEM_ONNXRUNTIME, or unset it and run `tandem runtime install`)"
	}
	return "ONNX Runtime is missing or does not load (run `tandem runtime install`)"
}

// canFallBack reports whether the router is of use in spite of a failed load.
func (r *Router) canFallBack(err error) bool {
	return r.config.ModelFile == "" && errors.Is(err, inference.ErrNoRuntime)
}

func (r *Router) refuseUnusedModel(options dispatch.Options) error {
	switch {
	case options.Model != "":
		return refuse("options.model", "the %s policy uses no model; only onnx does", options.Policy)
	case r.config.ModelFile != "" && !r.config.AnyPolicy:
		return refuse("options.policy", "the %s policy would not use the model %s; only onnx does", options.Policy, r.config.ModelFile)
	default:
		return nil
	}
}
