// Package rules knows every rule of a problem, and has one way to apply them: a
// [Judge] takes a vehicle's stops and returns their timetable and cost, or the first
// rule that they break.
//
// The search runs on a relaxation, with one window a stop and one dimension of load.
// Where the problem has more to it, a judge has the last word on every route, so no
// operator knows of any rule. A problem with no more to it pays for no judge.
package rules

import (
	"github.com/tandem-dispatch/tandem/capacitated/internal/metric"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// tolerance lets a sum that is exactly on a bound pass despite float rounding. It is
// far inside what the checker allows.
const tolerance = 1 + 1e-12

// none is the index of no vehicle and of no group.
const none = -1

// Book is a problem with its names resolved and its times counted from the origin.
// Rides and vehicles keep the problem's order, and stops are numbered as in a tour.
type Book struct {
	rides      []ride
	vehicles   []vehicle
	dimensions int

	waitWeight, changePenalty float64
	sumsPriorities            bool

	metrics []*metric.Metric
	scale   float64 // units of the search in one of cost
	// matrices is set if some vehicle travels by them.
	matrices bool
}

type ride struct {
	stops         [2]*stop // nil where there is none to make
	load, returns []float64
	skills        skills
	group         int32
	// vehicle is the only one that may serve it, and home the one whose route lists it.
	vehicle, home int32
	maxRideTime   float64
	priority      int64
	// ready is its earliest pickup, or when it was picked up if it is aboard.
	ready  float64
	aboard bool
	// A committed ride is aboard or has a locked stop. It is served whatever the rules
	// say, with the grace on its ride time and its windows that it cannot do without.
	committed bool
	grace     float64
	// stranded marks a committed ride that its vehicle has no way to reach.
	stranded bool
}

type stop struct {
	place   int32
	windows windows
	grace   float64
	// dwells holds the time spent there, for each type of vehicle or for all.
	dwells []dwell
}

type dwell struct{ service, setup float64 }

type vehicle struct {
	way        *way
	start, end int32 // places
	capacity   []float64
	shift      window
	skills     skills
	kind       int32 // the same for vehicles that no rule tells apart
	typeIndex  int
	// breaks holds the orders in which it could take its breaks, likeliest first. There
	// is at least one, unless it has no breaks.
	breaks [][]rest
	// restless is set if no order fits its shift, even with nothing else to do.
	restless bool

	maxDuration, maxDriving, maxDistance float64
	maxStops                             int
	fixedCost, perServiceSecond          float64

	// listed is the warm start. Its first stops may be locked, and then owed is the
	// other stops of committed rides, in an order that works.
	listed, locked, owed []int32
	// overcommitted is set if the committed rides alone break its shift, limits or breaks.
	overcommitted bool
}

// rest is a break.
type rest struct {
	index    int // in the problem's list
	duration float64
	windows  windows
	maxLoad  []float64
}

func (b *Book) stop(number int32) *stop { return b.rides[tour.RideOf(number)].stops[number&1] }

func (s *stop) dwell(v *vehicle) dwell { return s.dwells[min(v.typeIndex, len(s.dwells)-1)] }

// Stops returns the stops that a ride needs, in order.
func (b *Book) Stops(index int32) []int32 {
	switch r := &b.rides[index]; {
	case r.stops[0] == nil:
		return []int32{tour.Dropoff(index)}
	case r.stops[1] == nil:
		return []int32{tour.Pickup(index)}
	}
	return []int32{tour.Pickup(index), tour.Dropoff(index)}
}

// skills is a set, with a bit for each skill that some ride needs.
type skills []uint64

func (s skills) covers(needed skills) bool {
	for i, word := range needed {
		if word != 0 && (i >= len(s) || word&^s[i] != 0) {
			return false
		}
	}
	return true
}
