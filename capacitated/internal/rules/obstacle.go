package rules

import (
	"math"
	"slices"
)

// Obstacles judges each ride alone on each kind of vehicle. For a ride that fits none,
// it gives the fault of the vehicle that came closest.
func (b *Book) Obstacles() []Fault {
	var kinds []int32 // a vehicle of each
	for i := range b.vehicles {
		if int(b.vehicles[i].kind) == len(kinds) {
			kinds = append(kinds, int32(i))
		}
	}
	j, faults := b.NewJudge(), make([]Fault, len(b.rides))
	for index := range int32(len(b.rides)) {
		r, candidates := &b.rides[index], kinds
		if r.stranded {
			faults[index] = Fault{Rule: Reach}
		}
		if r.committed {
			continue
		}
		if r.vehicle != none {
			candidates = []int32{r.vehicle}
		}
		stops := b.Stops(index)
		for _, v := range candidates {
			f := j.Try(v, stops)
			if !f.Broken() || f.Closer(faults[index]) {
				faults[index] = f
			}
			if !f.Broken() {
				break
			}
		}
	}
	return faults
}

// fewRides is the most rides for which every long shot is worth the search's time.
const fewRides = 40

// longShot reports whether a ride that fits no vehicle alone might fit among others.
// It can where a matrix makes the way round by another stop quicker, or the only one.
func (b *Book) longShot(index int32, f Fault) bool {
	if f.Rule < Reach || f.Rule == MaxStops || b.rides[index].stranded {
		return false
	}
	return slices.ContainsFunc(b.vehicles, func(v vehicle) bool { return v.way.travel.Durations != nil }) &&
		(len(b.rides) <= fewRides || f.Rule == Reach && !b.cutOff(index))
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
