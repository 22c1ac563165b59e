package rules

import (
	"fmt"
	"math"
	"slices"
)

// Obstacles judges each ride alone on each kind of vehicle. For a ride that fits none,
// it gives the fault of the vehicle that came closest.
func (b *Book) Obstacles() []Fault {
	j, classes, faults := b.NewJudge(), b.classes(), make([]Fault, len(b.rides))
	for index := range int32(len(b.rides)) {
		switch r := &b.rides[index]; {
		case r.stranded:
			faults[index] = Fault{Rule: Reach}
		case r.committed:
		case r.vehicle != none:
			faults[index] = j.Try(r.vehicle, b.Stops(index))
		default:
			faults[index] = b.obstacle(j, classes, index)
		}
	}
	return faults
}

// class is a vehicle of each of the kinds that carry the same and drive alike.
type class struct {
	members []int32
	// ideal is one that is everywhere at once, for all their shifts.
	ideal vehicle
}

func (b *Book) classes() (classes []class) {
	numbers, kinds := numbering{}, int32(0)
	for i := range b.vehicles {
		v := &b.vehicles[i]
		if v.kind != kinds {
			continue
		}
		kinds++
		n := numbers.of(fmt.Sprint(v.way.index, v.typeIndex, v.capacity, v.skills))
		if int(n) == len(classes) {
			everywhere := v.way.metric.Anywhere()
			classes = append(classes, class{ideal: vehicle{way: v.way, typeIndex: v.typeIndex, shift: v.shift, start: everywhere, end: everywhere}})
		}
		c := &classes[n]
		c.members = append(c.members, int32(i))
		c.ideal.shift = window{min(c.ideal.shift.from, v.shift.from), max(c.ideal.shift.to, v.shift.to)}
	}
	return classes
}

func (b *Book) obstacle(j *Judge, classes []class, index int32) (closest Fault) {
	r, stops := &b.rides[index], b.Stops(index)
	for i := range classes {
		c, direct := &classes[i], 0.0
		if len(stops) == 2 {
			direct = c.ideal.way.metric.Time(r.stops[0].place, r.stops[1].place)
		}
		for n, v := range c.members {
			if n > 0 && !r.mayComeCloser(&b.vehicles[v], direct, closest) {
				continue
			}
			f := j.Try(v, stops)
			if !f.Broken() {
				return f
			}
			if f.Closer(closest) {
				closest = f
			}
			shared := f.Rule < Reach || f.Rule == RideTime && direct > r.maxRideTime*tolerance
			if shared || !r.mayComeCloser(&c.ideal, direct, closest) {
				break
			}
		}
	}
	return closest
}

// mayComeCloser reports whether a vehicle could do better with the ride alone than a
// fault. It goes by windows and the shift, at a fraction of what a judge would spend.
func (r *ride) mayComeCloser(v *vehicle, direct float64, than Fault) bool {
	clock, here := v.shift.from, int32(anywhere)
	for k, s := range &r.stops {
		switch {
		case s == nil:
			continue
		case here == anywhere:
			clock += v.way.metric.Time(v.start, s.place)
		default:
			clock += direct
		}
		start, ok := s.windows.earliest(clock, 0)
		if !ok {
			return Fault{Rule: PickupWindow + Rule(k), Excess: start - s.windows.closes()}.Closer(than)
		}
		clock, here = start+s.dwell(v).service, s.place
	}
	clock += v.way.metric.Time(here, v.end)
	return clock <= v.shift.to*tolerance || Fault{Rule: Shift, Excess: clock - v.shift.to}.Closer(than)
}

// fewRides is the most rides for which every long shot is worth the search's time.
const fewRides = 40

// longShot reports whether a ride that fits no vehicle alone might fit among others.
// It can where a matrix makes the way round by another stop quicker, or the only one.
func (b *Book) longShot(index int32, f Fault) bool {
	if f.Rule < Reach || f.Rule == MaxStops || b.rides[index].stranded {
		return false
	}
	return b.matrices && (len(b.rides) <= fewRides || f.Rule == Reach && !b.cutOff(index))
}

// cutOff reports whether no other place leads to one of a ride's stops.
func (b *Book) cutOff(index int32) bool {
	return slices.ContainsFunc(b.Stops(index), func(number int32) bool {
		to := b.stop(number).place
		for _, m := range b.metrics {
			for from := range m.Anywhere() {
				if from != to && !math.IsInf(m.Time(from, to), 1) {
					return false
				}
			}
		}
		return true
	})
}
