package dispatch

// position is where a stop is listed: which route, and how far along it.
type position struct{ route, stop int }

func (p position) inProblem() string {
	return top("vehicles").item(p.route).key("route").item(p.stop).String()
}

// warmStarts validates the vehicles' routes. Whether they are still feasible is
// not asked: the search repairs one that is not.
func (v *validator) warmStarts(rides map[string]int) {
	listed := map[StopRef]position{}
	for i := range v.problem.Vehicles {
		vehicle := &v.problem.Vehicles[i]
		if vehicle.Locked < 0 || vehicle.Locked > len(vehicle.Route) {
			v.addf(top("vehicles").item(i).key("locked"), "must be between 0 and the %d stops of route, not %d",
				len(vehicle.Route), vehicle.Locked)
		}
		for j, ref := range vehicle.Route {
			at := top("vehicles").item(i).key("route").item(j)
			if !v.stopRef(at, ref, rides) {
				continue
			}
			if first, repeated := listed[ref]; repeated {
				v.addf(at, "the %s of ride %s is already at %s", ref.Type, quote(ref.Ride), first.inProblem())
				continue
			}
			listed[ref] = position{i, j}
			other, both := listed[ref.partner()]
			if j < vehicle.Locked {
				v.lock(at, vehicle, &v.problem.Rides[rides[ref.Ride]], ref.Type == Pickup || both)
			}
			switch {
			case !both:
			case other.route != i:
				v.addf(at, "ride %s has its other stop on another vehicle, at %s", quote(ref.Ride), other.inProblem())
			case ref.Type == Pickup:
				v.addf(at, "the pickup of ride %s comes after its dropoff, at %s", quote(ref.Ride), other.inProblem())
			}
		}
	}
}

// lock validates a locked stop. begun is whether the ride's pickup is listed by then.
func (v *validator) lock(at *path, vehicle *Vehicle, ride *Ride, begun bool) {
	if ride.Vehicle != "" && ride.Vehicle != vehicle.ID {
		v.addf(at, "is locked, but ride %s is tied to vehicle %s", quote(ride.ID), quote(ride.Vehicle))
	}
	if !begun && ride.visit(Pickup) != nil {
		v.addf(at, "is locked, but the pickup of ride %s is not locked before it; lock that too, or give picked_up_at",
			quote(ride.ID))
	}
}

// stopRef reports whether ref names a stop of the problem.
func (v *validator) stopRef(at *path, ref StopRef, rides map[string]int) bool {
	r, known := rides[ref.Ride]
	if !known {
		v.addf(at.key("ride"), "there is no ride %s", quote(ref.Ride))
	}
	if ref.Type != Pickup && ref.Type != Dropoff {
		v.addf(at.key("type"), "must be %q or %q, not %s", Pickup, Dropoff, quote(string(ref.Type)))
		return false
	}
	if known && v.problem.Rides[r].stop(ref.Type) == nil {
		v.addf(at, "ride %s has no %s", quote(ref.Ride), ref.Type)
		return false
	}
	return known
}

// partner returns the other stop of the same ride.
func (s StopRef) partner() StopRef {
	if s.Type == Pickup {
		return StopRef{Ride: s.Ride, Type: Dropoff}
	}
	return StopRef{Ride: s.Ride, Type: Pickup}
}
