package main

import (
	"encoding/json"
	"errors"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/host"
	"github.com/tandem-dispatch/tandem/internal/render"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
	"github.com/tandem-dispatch/tandem/internal/vroom"
	"github.com/tandem-dispatch/tandem/plugin"
)

func addVROOMFlags(cmd *cobra.Command, v *host.VROOM) {
	flags := cmd.Flags()
	flags.BoolVar(&v.Geometry, "vroom-geometry", false, "give VROOM's clients geometry unless they turn it off")
	flags.BoolVar(&v.OpenRoutes, "vroom-open-routes", false, "as VROOM 1.8 did, leave out the end step of a vehicle that has no end")
}

// answerVROOM answers a VROOM request in kind, or with the table of its plan.
func (c *solveCommand) answerVROOM(cmd *cobra.Command, router plugin.Router, began time.Time) error {
	ctx, request := cmd.Context(), c.source.vroom
	if request.PlanMode && !c.wantsVROOM(cmd) {
		return badInput("--output", "must be json for VROOM's plan mode, not %s", c.output)
	}
	place := func(path string) string {
		if flag, ok := flagBehind(cmd, path); ok {
			return flag
		}
		return c.place(cmd, request.Place(path))
	}
	survey, err := c.roads.survey(ctx, request.Problem, request.Wants)
	if err != nil {
		return c.failVROOM(cmd, relocate(err, place))
	}
	var plan *dispatch.Plan
	reply, err := request.Answer(ctx, survey, func(survey *roadmap.Survey) (_ *dispatch.Plan, err error) {
		plan, err = planSurvey(ctx, router, survey, began)
		return plan, err
	}, began)
	if err != nil {
		return c.failVROOM(cmd, relocate(err, place))
	}
	c.source.file.warn(cmd, reply.Warnings)
	if !c.wantsVROOM(cmd) {
		return render.Table(cmd.OutOrStdout(), request.Problem, plan)
	}
	return writeVROOM(cmd.OutOrStdout(), reply)
}

func (c *solveCommand) wantsVROOM(cmd *cobra.Command) bool {
	return c.source.isVROOM && (c.output == "json" || !cmd.Flags().Changed("output"))
}

// failVROOM returns err, and also writes it where a script made for VROOM looks for it.
func (c *solveCommand) failVROOM(cmd *cobra.Command, err error) error {
	if !c.wantsVROOM(cmd) {
		return err
	}
	failure := vroom.Explain(err)
	failure.Message = err.Error()
	return errors.Join(err, writeVROOM(cmd.OutOrStdout(), failure))
}

func writeVROOM[T *vroom.Reply | vroom.Failure](w io.Writer, body T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(body)
}
