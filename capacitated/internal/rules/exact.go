package rules

import (
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/exact"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// Exact returns the whole problem in the form that can be solved exactly, or nil if it has
// none. Its stops are the book's. The relaxation beside it leaves out no ride, because
// one that fits no vehicle alone may be served by way of another.
func (b *Book) Exact() (*exact.Problem, *Relaxation) {
	if !b.provable() {
		return nil, nil
	}
	v, x := &b.vehicles[0], b.Relax(make([]Fault, len(b.rides)))
	p := &exact.Problem{Rides: len(b.rides), Locked: v.locked, MaxStops: v.maxStops}
	for index := range int32(len(b.rides)) {
		r := &b.rides[index]
		if b.bars(0, index) != Kept {
			continue
		}
		if r.stops[0] != nil {
			p.Pickups |= 1 << index
		}
		if r.stops[1] != nil {
			p.Dropoffs |= 1 << index
		}
		if r.committed {
			p.Committed |= 1 << index
		} else if p.Worth[index][0] = 1; x.Net.Worth != nil {
			p.Worth[index] = x.Net.Worth[x.rideOf[index]]
		}
	}
	b.tabulate(p)
	p.Fits = b.fits()
	return p, x
}

// provable reports whether an exact problem can hold every rule and every cost. It cannot
// hold one that has given way to a committed ride, whose order was found by local search.
func (b *Book) provable() bool {
	if len(b.vehicles) != 1 || len(b.rides) > exact.MaxRides || b.waitWeight > 0 {
		return false
	}
	v := &b.vehicles[0]
	if len(v.breaks) > 0 || v.overcommitted || min(v.maxDuration, v.maxDriving, v.maxDistance) < tour.Unlimited {
		return false
	}
	hard := func(s *stop) bool { return s != nil && (len(s.windows) > 1 || s.grace > 0 || s.dwell(v).setup > 0) }
	return !slices.ContainsFunc(b.rides, func(r ride) bool {
		return r.maxRideTime < tour.Unlimited || len(r.returns) > 0 || r.stranded || hard(r.stops[0]) || hard(r.stops[1])
	})
}

// tabulate fills in the stops and the legs, with the times that a judge uses and the
// costs that a plan does. The fixed cost is the same for every route, so it is left out.
func (b *Book) tabulate(p *exact.Problem) {
	v := &b.vehicles[0]
	p.Stops[exact.Depot] = exact.Stop{Early: v.shift.from, Late: v.shift.to * tolerance}
	stops := []int32{exact.Depot}
	var places [exact.Depot + 1]int32
	for number := range int32(2 * len(b.rides)) {
		if s := b.stop(number); s != nil {
			p.Stops[number] = exact.Stop{Early: max(s.windows.opens(), 0), Late: s.windows.closes() * tolerance, Service: s.dwell(v).service}
			stops, places[number] = append(stops, number), s.place
		}
	}
	places[exact.Depot] = v.start
	for _, to := range stops {
		place := places[to]
		if to == exact.Depot {
			place = v.end
		}
		for _, from := range stops {
			time, cost := v.way.metric.Time(places[from], place), v.way.leg(places[from], place).Cost
			p.Time[from][to], p.Cost[from][to] = math.Abs(time), math.Abs(cost+v.perServiceSecond*p.Stops[to].Service) // never -0
		}
	}
}

// fits asks a judge about each set of rides: whether they may all be aboard at once.
func (b *Book) fits() []bool {
	j, fits := b.NewJudge(), make([]bool, 1<<len(b.rides))
	j.vehicle = &b.vehicles[0]
	stops := make([]int32, 0, len(b.rides))
	for set := range fits {
		stops = stops[:0]
		for side := range int32(2) { // the drop-offs of rides with no pickup come last
			for index := range int32(len(b.rides)) {
				if set>>index&1 == 1 && (b.rides[index].stops[0] == nil) == (side == 1) {
					stops = append(stops, tour.Pickup(index)+side)
				}
			}
		}
		fits[set] = !j.carry(stops).Broken()
	}
	return fits
}

// Open returns the stops in the network of a vehicle's whole route. It undoes [Relaxation.Route].
func (x *Relaxation) Open(vehicle int32, stops []int32) []int32 {
	return x.toNetwork(stops[len(x.book.vehicles[vehicle].locked):])
}
