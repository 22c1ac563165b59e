package router

import (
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

// policy returns the policy that the options ask for, or else the one that stands
// in for it and a warning.
func (r *Router) policy(options dispatch.Options) (capacitated.Policy, []dispatch.Finding, error) {
	switch options.Policy {
	case "", policyONNX:
		return r.learnedPolicy(options)
	case policyAdaptive:
		return capacitated.Adaptive(), nil, r.refuseUnusedModel(options)
	case policyRandom:
		return capacitated.Random(), nil, r.refuseUnusedModel(options)
	default:
		return nil, nil, refuse("options.policy", "unknown policy %q; choose onnx, adaptive or random", options.Policy)
	}
}

func (r *Router) learnedPolicy(options dispatch.Options) (capacitated.Policy, []dispatch.Finding, error) {
	// The name is only ever compared: a request must not choose which files are read.
	if options.Model != "" && options.Model != r.model.name {
		return nil, nil, refuse("options.model", "unknown model %q; this router has %q", options.Model, r.model.name)
	}
	policy, err := r.model.load()
	switch {
	case err == nil:
		return policy, nil, nil
	case !r.canFallBack(err):
		return nil, nil, r.model.explain(err)
	case options.Policy != "":
		return nil, nil, refuse("options.policy", "the onnx policy cannot run: %s", noRuntime())
	case options.Model != "":
		return nil, nil, refuse("options.model", "the model cannot run: %s", noRuntime())
	default:
		warning := dispatch.Finding{Path: "options.policy", Message: "planned with the adaptive policy: " + noRuntime()}
		return capacitated.Adaptive(), []dispatch.Finding{warning}, nil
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
