package rules

import (
	"cmp"
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// maxOrderSteps bounds the search for the order of one vehicle's owed stops, in stops judged.
const maxOrderSteps = 400_000

// honourCommitments makes reality beat the rules. For each vehicle it finds the least
// late way to serve its committed rides, and eases just the rules that this breaks, by
// just as much. The search then needs no notion of a soft rule: it starts from a route
// that is feasible, and can make no stop later than it has to be.
func (b *Book) honourCommitments() {
	for index := range int32(len(b.rides)) {
		if r := &b.rides[index]; r.committed {
			v := &b.vehicles[r.vehicle]
			if last := tour.Dropoff(index); b.stop(last) != nil && !slices.Contains(v.locked, last) {
				v.owed = append(v.owed, last)
			}
		}
	}
	j := b.NewJudge()
	for index := range int32(len(b.vehicles)) {
		for v := &b.vehicles[index]; len(v.locked)+len(v.owed) > 0; {
			c := commitments{j, index, v}
			if c.order(); c.ease() {
				break
			}
		}
	}
}

// commitments works on the committed rides of one vehicle.
type commitments struct {
	*Judge
	index int32
	v     *vehicle
}

func (c commitments) stops() []int32 { return slices.Concat(c.v.locked, c.v.owed) }

// try judges the committed rides alone, with no grace or with any amount.
func (c commitments) try(grace float64, waived bool) Fault {
	stops := c.stops()
	for _, stop := range stops {
		c.book.stop(stop).grace, c.book.rides[tour.RideOf(stop)].grace = grace, grace
	}
	breaks := c.v.breaks
	if c.v.overcommitted = waived; waived { // no rider is made later for a break
		c.v.breaks = nil
	}
	f := c.Try(c.index, stops)
	c.v.breaks = breaks
	return f
}

// trouble ranks the current order: by the legs left after one with no way through, then
// by lateness, then by whether the vehicle's own rules give way, then by its finish.
func (c commitments) trouble() [4]float64 {
	if !c.try(0, false).Broken() {
		return [4]float64{}
	}
	if !c.try(0, true).Broken() {
		return [4]float64{2: 1, 3: c.Finish}
	}
	if f := c.try(tour.Unlimited, true); f.Broken() {
		return [4]float64{float64(len(c.Calls) - f.At)}
	}
	late := 0.0
	for k := range c.Calls[:len(c.Calls)-1] {
		late += c.Late(k)
	}
	return [4]float64{1: late, 3: c.Finish}
}

// order sorts the owed stops. It starts from the better of the warm start's order and
// that of their deadlines, and moves one stop at a time while that helps.
func (c commitments) order() {
	v := c.v
	slices.SortStableFunc(v.owed, func(a, b int32) int { return cmp.Compare(c.book.deadline(a), c.book.deadline(b)) })
	best, least := slices.Clone(v.owed), c.trouble()
	steps := maxOrderSteps
	consider := func() bool {
		steps -= len(v.locked) + len(v.owed)
		t := c.trouble()
		better := slices.Compare(t[:], least[:]) < 0
		if better {
			least = t
			copy(best, v.owed)
		}
		copy(v.owed, best)
		return better
	}
	slices.SortStableFunc(v.owed, func(a, b int32) int {
		return cmp.Compare(uint(slices.Index(v.listed, a)), uint(slices.Index(v.listed, b))) // unlisted last
	})
	consider()
	for improved := true; improved; {
		improved = false
		for move := 0; move < len(best)*len(best) && steps > 0 && least != [4]float64{}; move++ {
			if from, to := move/len(best), move%len(best); from != to {
				v.owed = slices.Insert(slices.Delete(v.owed, from, from+1), to, best[from])
				improved = consider() || improved
			}
		}
	}
}

// deadline returns the latest that a stop is on time.
func (b *Book) deadline(stop int32) float64 {
	deadline := b.stop(stop).windows.closes()
	if r := &b.rides[tour.RideOf(stop)]; r.aboard {
		return min(deadline, r.ready+r.maxRideTime)
	}
	return deadline
}

// ease gives the current order the grace that it needs. If it has a leg with no way
// through, ease gives up the ride there instead, and reports false.
func (c commitments) ease() bool {
	if !c.try(0, false).Broken() || !c.try(0, true).Broken() {
		return true
	}
	stops := c.stops()
	if f := c.try(tour.Unlimited, true); f.Broken() {
		// Either end of the leg may be to blame.
		lost, before := tour.RideOf(stops[min(f.At, len(stops)-1)]), tour.RideOf(stops[max(f.At-1, 0)])
		if c.reachableWithout(before) > c.reachableWithout(lost) {
			lost = before
		}
		c.giveUp(lost)
		c.v.overcommitted, c.book.rides[lost].stranded = false, true
		return false
	}
	for k, stop := range stops {
		window, ride := c.lateness(&c.Calls[k])
		c.book.stop(stop).grace, c.book.rides[tour.RideOf(stop)].grace = roundUp(window), roundUp(ride)
	}
	c.v.overcommitted = false
	c.v.overcommitted = c.Try(c.index, stops).Broken()
	return true
}

func (c commitments) giveUp(ride int32) {
	gone := func(stop int32) bool { return tour.RideOf(stop) == ride }
	c.v.locked, c.v.owed = slices.DeleteFunc(slices.Clone(c.v.locked), gone), slices.DeleteFunc(slices.Clone(c.v.owed), gone)
}

// reachableWithout returns how far the route gets if a ride is given up: the more, the better.
func (c commitments) reachableWithout(ride int32) int {
	locked, owed := c.v.locked, c.v.owed
	defer func() { c.v.locked, c.v.owed = locked, owed }()
	if c.giveUp(ride); len(c.stops()) == 0 {
		return 0
	}
	c.order()
	if f := c.try(tour.Unlimited, true); f.Broken() {
		return f.At
	}
	return math.MaxInt
}

// roundUp keeps a deadline plus its grace from rounding to less than it was.
func roundUp(grace float64) float64 { return math.Nextafter(grace, 2*grace) }
