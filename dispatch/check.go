package dispatch

import (
	"errors"
	"fmt"
)

// Check judges a plan from scratch. It returns every rule that the
// plan breaks and every figure that it misreports, with paths into the plan; or
// nothing, if the plan is right. For a problem that is not valid, it returns what
// [Problem.Validate] finds.
//
// Times, loads and locations may be left out, as may the start and the end of a
// route. A plan without any times may also leave its totals and summary at zero.
// Where times are left out, the plan is right if some schedule keeps every rule,
// and figures that depend on times are those of the earliest such schedule.
func Check(p *Problem, plan *Plan) []Finding {
	var invalid *InputError
	if errors.As(p.Validate(), &invalid) {
		return invalid.Findings
	}
	if plan == nil {
		return []Finding{{Message: "there is no plan"}}
	}
	c := newChecker(p, plan)
	c.assignment()

	var sum totals
	complete := true
	for i := range plan.Routes {
		driven, ok := c.route(top("routes").item(i), &plan.Routes[i])
		sum.add(driven)
		complete = complete && ok
	}
	if complete {
		c.summary(sum)
	}
	return c.findings
}

type checker struct {
	problem  *Problem
	plan     *Plan
	findings []Finding

	// vehicles and rides give the index of each id.
	vehicles, rides map[string]int
	origin          Time
	tolerance       tolerance
	// timed is false for a plan that gives only the order of its stops.
	timed bool

	dimensions int
	// committed holds, for each ride that is aboard or has a locked stop, its vehicle.
	committed []*Vehicle
	// listed holds, for each ride in a warm start, the vehicle that lists it.
	listed []*Vehicle
	// costBlur is how much of the cost the rounding of reported times leaves in doubt.
	costBlur float64
}

func newChecker(p *Problem, plan *Plan) *checker {
	c := &checker{
		problem:    p,
		plan:       plan,
		vehicles:   make(map[string]int, len(p.Vehicles)),
		rides:      make(map[string]int, len(p.Rides)),
		origin:     p.Origin(),
		tolerance:  toleranceFor(p),
		dimensions: p.dimensions(),
	}
	for i := range p.Vehicles {
		c.vehicles[p.Vehicles[i].ID] = i
	}
	for i := range p.Rides {
		c.rides[p.Rides[i].ID] = i
	}
	c.findCommitments()
	for _, r := range plan.Routes {
		for i := range r.Stops {
			s := &r.Stops[i]
			c.timed = c.timed || s.Arrival != nil || s.Start != nil || s.Departure != nil
		}
	}
	return c
}

func (c *checker) addf(at *path, format string, args ...any) {
	c.findings = append(c.findings, Finding{Path: at.String(), Message: fmt.Sprintf(format, args...)})
}

func (c *checker) summary(sum totals) {
	at, s := top("summary"), c.plan.Summary
	c.blurredTotal(at.key("cost"), s.Cost, sum.cost, c.costBlur)
	c.total(at.key("vehicles"), float64(s.Vehicles), float64(len(c.plan.Routes)))
	c.total(at.key("distance"), s.Distance, sum.distance)
	c.total(at.key("duration"), s.Duration, sum.duration)
}

func (c *checker) total(at *path, reported, actual float64) { c.blurredTotal(at, reported, actual, 0) }

func (c *checker) blurredTotal(at *path, reported, actual, blur float64) {
	if leftOut := reported == 0 && !c.timed; !leftOut && !near(reported, actual, c.tolerance.at(actual)+blur) {
		c.addf(at, "is %v, but should be %v", reported, actual)
	}
}
