package rules

import (
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// Relaxation is the network that the search runs on, and its link to the book. Every
// route that keeps the rules is feasible in the network.
//
// Locked stops are not in it: their vehicle starts from the last of them. Nor are the
// rides that cannot be served.
type Relaxation struct {
	Net *tour.Network
	// Rides gives the book's index of each ride in the network.
	Rides []int32
	// Blurred is set if there were too many priorities to tell the lowest apart.
	Blurred bool

	book   *Book
	rideOf []int32 // the reverse, or none
}

// Relax returns the relaxation, given each ride's obstacle.
func (b *Book) Relax(obstacles []Fault) *Relaxation {
	x := &Relaxation{book: b, rideOf: slices.Repeat([]int32{none}, len(b.rides))}
	locked := map[int32]bool{}
	vehicles, j := make([]tour.Vehicle, len(b.vehicles)), b.NewJudge()
	for i := range vehicles {
		vehicles[i] = b.relaxVehicle(j, int32(i))
		for _, stop := range b.vehicles[i].locked {
			locked[stop] = true
		}
	}
	stops := make([]tour.Stop, 0, 2*(len(b.rides)+len(vehicles)))
	for index := range int32(len(b.rides)) {
		r := &b.rides[index]
		open := func(stop int32) bool { return b.stop(stop) != nil && !locked[stop] }
		hasPickup, hasDropoff, f := open(tour.Pickup(index)), open(tour.Dropoff(index)), obstacles[index]
		if !hasPickup && !hasDropoff || f.Broken() && !b.longShot(index, f) {
			continue
		}
		pickup, dropoff := b.relaxRide(index, hasPickup, hasDropoff)
		pickup.LongShot = f.Broken()
		if r.vehicle != none {
			vehicles[r.vehicle].Needed = true
		}
		x.rideOf[index] = int32(len(x.Rides))
		x.Rides, stops = append(x.Rides, index), append(stops, pickup, dropoff)
	}
	var newPricer func() tour.Pricer
	if !b.plain() {
		newPricer = x.newPricer
	}
	x.Net = tour.NewNetwork(b.metrics, stops, vehicles, newPricer)
	x.weigh()
	return x
}

// plain reports whether the relaxation is the whole problem.
func (b *Book) plain() bool {
	plainStop := func(s *stop) bool {
		return s != nil && len(s.windows) == 1 && len(s.dwells) == 1 && s.dwells[0].setup == 0
	}
	for i := range b.rides {
		r := &b.rides[i]
		if !plainStop(r.stops[0]) || !plainStop(r.stops[1]) || r.skills != nil || r.vehicle != none || r.maxRideTime < tour.Unlimited {
			return false
		}
	}
	for i := range b.vehicles {
		v := &b.vehicles[i]
		if len(v.breaks) > 0 || min(v.maxDuration, v.maxDriving, v.maxDistance) < tour.Unlimited || v.maxStops < 2*len(b.rides) {
			return false
		}
	}
	return b.plainLoads() && b.largestSurcharge() == 0
}

// plainLoads reports whether the relaxation has all the rules about what is aboard.
func (b *Book) plainLoads() bool {
	return b.dimensions == 1 &&
		!slices.ContainsFunc(b.rides, func(r ride) bool { return r.stops[0] == nil || r.stops[1] == nil || r.committed || r.group != none }) &&
		!slices.ContainsFunc(b.vehicles, func(v vehicle) bool {
			return len(v.breaks) > 0 && slices.ContainsFunc(v.breaks[0], func(b rest) bool { return b.maxLoad != nil })
		})
}

// rideLimitMargin, in seconds, is more than a judge forgives as rounding.
const rideLimitMargin = 0.01

func (b *Book) relaxRide(index int32, hasPickup, hasDropoff bool) (pickup, dropoff tour.Stop) {
	if !hasDropoff {
		pickup = b.relaxStop(tour.Pickup(index))
		return pickup, tour.Stop{Place: pickup.Place, Late: tour.Unlimited, Absent: true}
	}
	if dropoff = b.relaxStop(tour.Dropoff(index)); !hasPickup {
		return tour.Stop{Place: dropoff.Place, Late: tour.Unlimited, Absent: true}, dropoff
	}
	r := &b.rides[index]
	pickup = b.relaxStop(tour.Pickup(index))
	pickup.Load, dropoff.Load = r.load[0], -r.load[0]
	if r.maxRideTime < tour.Unlimited { // each window then narrows the other
		longest := 0.0
		for _, d := range r.stops[0].dwells {
			longest = max(longest, d.service+d.setup+r.maxRideTime)
		}
		if !r.committed {
			pickup.RideLimit = r.maxRideTime + rideLimitMargin
		}
		pickup.Early = max(pickup.Early, dropoff.Early/tolerance-longest)
		dropoff.Late = min(dropoff.Late, (pickup.Late+longest)*tolerance)
	}
	return pickup, dropoff
}

func (b *Book) relaxStop(number int32) tour.Stop {
	s := b.stop(number)
	out := tour.Stop{
		Place: s.place, Early: max(s.windows.opens(), 0), Late: min((s.windows.closes()+s.grace)*tolerance, tour.Unlimited),
		Service: tour.Unlimited,
	}
	for _, d := range s.dwells {
		out.Service = min(out.Service, d.service)
	}
	return out
}

func (b *Book) relaxVehicle(j *Judge, index int32) tour.Vehicle {
	v := &b.vehicles[index]
	out := tour.Vehicle{
		Start:    tour.Stop{Place: v.start, Early: v.shift.from, Late: tour.Unlimited},
		End:      tour.Stop{Place: v.end, Late: min(v.shift.to*tolerance, tour.Unlimited)},
		Capacity: tour.Unlimited, Metric: v.way.index, Kind: v.kind, FixedCost: b.units(v.fixedCost),
		Engaged: len(v.locked) > 0, Needed: len(v.locked) > 0,
	}
	if len(v.capacity) > 0 {
		out.Capacity = v.capacity[0] * tolerance
	}
	if v.overcommitted {
		out.End.Late = tour.Unlimited
	}
	if out.Engaged {
		j.vehicle = v
		_, _ = j.drive(v.locked) // only the leg to the end can fail, and it is not needed
		for _, c := range j.Calls[:len(v.locked)] {
			start, _ := c.stop.windows.earliest(out.Start.Early+c.drive, 0)
			out.Start.Place, out.Start.Early = c.stop.place, start+c.Dwell
		}
	}
	return out
}
