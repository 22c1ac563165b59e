package dispatch

import (
	"errors"
	"fmt"
	"math"
)

// Check judges a plan from scratch, in linear time. It returns every rule that the
// plan breaks and every figure that it misreports, with paths into the plan; or
// nothing, if the plan is right. For a problem that is not valid, it returns what
// [Problem.Validate] finds.
//
// Times, loads and locations may be left out, as may the start and the end of a
// route. A plan without any times may also leave its totals and summary at zero.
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
}

func newChecker(p *Problem, plan *Plan) *checker {
	c := &checker{
		problem:   p,
		plan:      plan,
		vehicles:  make(map[string]int, len(p.Vehicles)),
		rides:     make(map[string]int, len(p.Rides)),
		origin:    p.Origin(),
		tolerance: toleranceFor(p),
	}
	for i := range p.Vehicles {
		c.vehicles[p.Vehicles[i].ID] = i
	}
	for i := range p.Rides {
		c.rides[p.Rides[i].ID] = i
	}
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
	cost := sum.duration
	if c.problem.Objective.Minimize == Distance {
		cost = sum.distance
	}
	c.total(at.key("cost"), s.Cost, cost)
	c.total(at.key("vehicles"), float64(s.Vehicles), float64(len(c.plan.Routes)))
	c.total(at.key("distance"), s.Distance, sum.distance)
	c.total(at.key("duration"), s.Duration, sum.duration)
}

func (c *checker) total(at *path, reported, actual float64) {
	if leftOut := reported == 0 && !c.timed; !leftOut && !near(reported, actual, c.tolerance.at(actual)) {
		c.addf(at, "is %v, but should be %v", reported, actual)
	}
}

// near is false for NaN, which a plan built in Go may hold anywhere.
func near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance }
