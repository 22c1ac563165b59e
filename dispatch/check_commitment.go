package dispatch

func (c *checker) findCommitments() {
	p := c.problem
	c.committed, c.listed = make([]*Vehicle, len(p.Rides)), make([]*Vehicle, len(p.Rides))
	for r := range p.Rides {
		if ride := &p.Rides[r]; ride.PickedUpAt != nil {
			c.committed[r] = &p.Vehicles[c.vehicles[ride.Vehicle]]
		}
	}
	for v := range p.Vehicles {
		vehicle := &p.Vehicles[v]
		for j, ref := range vehicle.Route {
			c.listed[c.rides[ref.Ride]] = vehicle
			if j < vehicle.Locked {
				c.committed[c.rides[ref.Ride]] = vehicle
			}
		}
	}
}

// commitments checks that committed rides are served, unless there may be no way to
// them, and that locked stops lead their routes.
func (c *checker) commitments(unassigned []bool) {
	holes := map[string]bool{} // by profile, as each answer takes a pass over the matrices
	for i, u := range c.plan.Unassigned {
		r, known := c.rides[u.Ride]
		if !known || c.committed[r] == nil {
			continue
		}
		vehicle := c.committed[r]
		if _, asked := holes[vehicle.Profile]; !asked {
			travel := c.problem.travelOf(vehicle)
			holes[vehicle.Profile] = travel.hasHoles()
		}
		if u.Reason != ReasonUnreachable || !holes[vehicle.Profile] {
			c.addf(top("unassigned").item(i).key("ride"), "ride %s is aboard or has a locked stop, so vehicle %s must serve it",
				quote(u.Ride), quote(vehicle.ID))
		}
	}
	for i, route := range c.plan.Routes {
		if v, known := c.vehicles[route.Vehicle]; known {
			c.locks(i, &c.problem.Vehicles[v], unassigned)
		}
	}
}

// locks checks that a route begins with the locked stops that are still to be made.
func (c *checker) locks(route int, vehicle *Vehicle, unassigned []bool) {
	var due []StopRef
	for _, ref := range vehicle.Route[:vehicle.Locked] {
		if r := c.rides[ref.Ride]; !unassigned[r] && c.problem.Rides[r].visit(ref.Type) != nil {
			due = append(due, ref)
		}
	}
	stops := c.plan.Routes[route].Stops
	for j := 0; j < len(stops) && len(due) > 0; j++ {
		s := &stops[j]
		if s.Type != Pickup && s.Type != Dropoff {
			continue
		}
		if due[0] != (StopRef{Ride: s.Ride, Type: s.Type}) {
			c.addf(position{route, j}.inPlan(), "must be the %s of ride %s, which is locked", due[0].Type, quote(due[0].Ride))
			return
		}
		due = due[1:]
	}
}
