package dispatch

import (
	"slices"

	"github.com/tandem-dispatch/tandem/geo"
)

func (p position) inPlan() *path { return top("routes").item(p.route).key("stops").item(p.stop) }

// visits is where a plan lists the two stops of a ride; nil is nowhere.
type visits struct{ pickup, dropoff *position }

// assignment checks who does what: that each vehicle has at most one route, and that
// each ride is served once or else unassigned once.
func (c *checker) assignment() {
	served := make([]visits, len(c.problem.Rides))
	used := make([]bool, len(c.problem.Vehicles))
	for i, route := range c.plan.Routes {
		at := top("routes").item(i)
		switch v, known := c.vehicles[route.Vehicle]; {
		case !known:
			c.addf(at.key("vehicle"), "there is no vehicle %s", quote(route.Vehicle))
		case used[v]:
			c.addf(at.key("vehicle"), "vehicle %s already has a route", quote(route.Vehicle))
		default:
			used[v] = true
		}
		c.visit(i, served)
	}

	unassigned := c.unassigned(served)
	c.commitments(unassigned)
	for r, v := range served {
		ride := &c.problem.Rides[r]
		switch id := ride.ID; {
		case v.pickup == nil && v.dropoff == nil:
			if !unassigned[r] {
				c.addf(top("unassigned"), "ride %s is neither served nor listed here", quote(id))
			}
		case ride.visit(Pickup) == nil || ride.Dropoff == nil: // its one stop is there
		case v.dropoff == nil:
			c.addf(v.pickup.inPlan(), "ride %s is picked up but never dropped off", quote(id))
		case v.pickup == nil:
			c.addf(v.dropoff.inPlan(), "ride %s is dropped off but never picked up", quote(id))
		case v.pickup.route != v.dropoff.route:
			c.addf(v.dropoff.inPlan(), "ride %s is picked up by another vehicle, at %v", quote(id), v.pickup.inPlan())
		case v.pickup.stop > v.dropoff.stop:
			c.addf(v.dropoff.inPlan(), "ride %s is dropped off before it is picked up", quote(id))
		}
	}
}

// visit records the stops of one route in served, and checks that each belongs there.
func (c *checker) visit(route int, served []visits) {
	stops := c.plan.Routes[route].Stops
	busy := false
	for j := range stops {
		here := position{route, j}
		s := &stops[j]
		if s.Break != "" && s.Type != BreakStop {
			c.addf(here.inPlan().key("break"), "belongs only on a break")
		}
		if s.LateSeconds != 0 && s.Type != Pickup && s.Type != Dropoff {
			c.addf(here.inPlan().key("late_seconds"), "belongs only on a pickup or a dropoff")
		}
		switch s.Type {
		case Pickup, Dropoff:
			busy = true
			c.record(here, s, served)
		case BreakStop:
			if s.Ride != "" || s.Location != (geo.Location{}) || len(s.Load) > 0 {
				c.addf(here.inPlan(), "a break has no ride, location or load")
			}
		case Start:
			if j != 0 {
				c.addf(here.inPlan(), "a start must be the first stop")
			}
			if s.Ride != "" || s.Arrival != nil || s.Start != nil {
				c.addf(here.inPlan(), "a start has no ride, and no time but its departure")
			}
		case End:
			if j != len(stops)-1 {
				c.addf(here.inPlan(), "an end must be the last stop")
			}
			if s.Ride != "" || s.Start != nil || s.Departure != nil {
				c.addf(here.inPlan(), "an end has no ride, and no time but its arrival")
			}
		default:
			c.addf(here.inPlan().key("type"), "must be %q, %q, %q, %q or %q, not %s",
				Start, Pickup, Dropoff, BreakStop, End, quote(string(s.Type)))
		}
	}
	if !busy {
		c.addf(top("routes").item(route), "serves no ride; an unused vehicle is left out of the plan")
	}
}

func (c *checker) record(here position, s *PlannedStop, served []visits) {
	r, known := c.rides[s.Ride]
	if !known {
		c.addf(here.inPlan().key("ride"), "there is no ride %s", quote(s.Ride))
		return
	}
	switch ride := &c.problem.Rides[r]; {
	case ride.stop(s.Type) == nil:
		c.addf(here.inPlan(), "ride %s has no %s", quote(s.Ride), s.Type)
		return
	case ride.visit(s.Type) == nil:
		c.addf(here.inPlan(), "ride %s is aboard already, so its pickup is not visited", quote(s.Ride))
		return
	case served[r] == visits{}:
		c.suits(here, r)
	}
	first := &served[r].pickup
	if s.Type == Dropoff {
		first = &served[r].dropoff
	}
	if *first != nil {
		c.addf(here.inPlan(), "the %s of ride %s is already at %v", s.Type, quote(s.Ride), (*first).inPlan())
		return
	}
	*first = &here
}

// suits checks that the vehicle of a route may serve ride r.
func (c *checker) suits(here position, r int) {
	v, known := c.vehicles[c.plan.Routes[here.route].Vehicle]
	if !known {
		return
	}
	ride, vehicle := &c.problem.Rides[r], &c.problem.Vehicles[v]
	tied := ride.Vehicle
	if c.committed[r] != nil {
		tied = c.committed[r].ID
	}
	if tied != "" && tied != vehicle.ID {
		c.addf(here.inPlan(), "ride %s must be served by vehicle %s", quote(ride.ID), quote(tied))
	}
	for _, skill := range ride.Skills {
		if c.committed[r] == nil && !slices.Contains(vehicle.Skills, skill) {
			c.addf(here.inPlan(), "ride %s needs the skill %s, which vehicle %s lacks", quote(ride.ID), quote(skill), quote(vehicle.ID))
		}
	}
}

// unassigned checks the list of that name, and returns which rides are on it.
func (c *checker) unassigned(served []visits) []bool {
	listed := make([]bool, len(served))
	for i, u := range c.plan.Unassigned {
		at := top("unassigned").item(i).key("ride")
		r, known := c.rides[u.Ride]
		switch {
		case !known:
			c.addf(at, "there is no ride %s", quote(u.Ride))
			continue
		case listed[r]:
			c.addf(at, "ride %s is listed twice", quote(u.Ride))
		case served[r] != visits{}:
			c.addf(at, "ride %s is also on a route", quote(u.Ride))
		}
		listed[r] = true
	}
	return listed
}
