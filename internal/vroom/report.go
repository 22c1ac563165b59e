package vroom

import "math"

// maxCost is the largest whole number that a client reading JSON as floats keeps exact.
const maxCost = 1 << 53

// report writes out a timed route, with the rules that it breaks.
func (r *Request) report(rt *route) (routeReply, error) {
	v := rt.vehicle
	out := routeReply{Vehicle: v.id, Description: v.description, totals: r.newTotals(), Geometry: rt.geometry}
	load := make(amount, r.dimensions)
	for _, here := range rt.visits {
		if here.kind == jobStep {
			load = load.plus(1, here.task.delivery)
		}
	}

	meter := odometer{free: rt.visits[0].begin}
	for i := range rt.visits {
		here := &rt.visits[i]
		s := meter.drive(here)
		if t := here.task; t != nil {
			load = load.plus(1, t.pickup).plus(-1, t.delivery)
			out.Delivery, out.Pickup = out.Delivery.plus(1, t.delivery), out.Pickup.plus(1, t.pickup)
			out.Priority += t.ride.priority
		}
		s.Load = load
		out.Setup += s.Setup
		out.Service += s.Service
		out.WaitingTime += s.WaitingTime
		out.Duration, out.Distance = s.Duration, s.Distance
		out.Steps = append(out.Steps, s)
	}
	out.Amount = out.Delivery
	rt.judge(&out)

	cost := r.cost(v, meter.legs, out.totals)
	if cost > maxCost/float64(len(r.vehicles)) {
		return out, invalid(v.path+".costs", "the route's cost of %g is too large to add up exactly", cost)
	}
	out.Cost = int64(cost)
	if !r.showDistances {
		out.Distance = nil
		for i := range out.Steps {
			out.Steps[i].Distance = nil
		}
	}
	if r.openRoutes && v.end == nil {
		out.Steps = out.Steps[:len(out.Steps)-1]
	}
	return out, nil
}

// odometer follows a vehicle from visit to visit.
type odometer struct {
	// legs sums the legs begun, and ahead is what is left to drive of the last.
	legs  leg
	ahead ticks
	// free is when the last visit was over.
	free ticks
	// duration sums differences of rounded times, so that a reply's numbers agree with each other.
	duration int64
}

// drive goes as far as it can before a break, and so waits only once it has arrived.
func (o *odometer) drive(to *visit) stepReply {
	driving := min(o.ahead, to.begin-o.free)
	arrival := (o.free + driving).seconds()
	o.ahead -= driving
	o.duration += arrival - o.free.seconds()
	o.free = to.begin + to.stay()

	distance := o.legs.distance
	switch {
	case to.kind != breakStep:
		o.legs, o.ahead = o.legs.plus(to.next), to.next.duration
	case to.next.duration > 0:
		distance -= to.next.distance * float64(o.ahead/to.next.duration)
	default:
		distance -= to.next.distance
	}

	s := stepReply{
		label:       to.label(),
		Setup:       to.setup.seconds(),
		Service:     to.service.seconds(),
		Arrival:     arrival,
		WaitingTime: to.begin.seconds() - arrival,
		Duration:    o.duration,
		Distance:    new(int64(math.Round(distance))),
	}
	if to.task != nil {
		s.Job = s.ID
	}
	return s
}

func (v *visit) label() label {
	switch {
	case v.task != nil:
		return v.task.label()
	case v.rest != nil:
		return label{Type: breakStep, ID: &v.rest.id, Description: v.rest.description}
	}
	return label{Type: v.kind, Location: v.place.point, LocationIndex: v.place.index}
}
