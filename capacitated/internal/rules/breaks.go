package rules

import "math"

// The ways to place b breaks among n stops grow as n to the b. Windows cut nearly
// all of them short, and these bound the rest.
const (
	maxTimetables       = 48
	maxStepsPerCallRest = 40
)

// placing is the state of the search for where to take the breaks.
type placing struct {
	timetables, steps int // how many more may be tried
	best              []Rest
	bestOrder         []rest
	bestWait          float64
}

// end returns when a break is over, and when the vehicle then reaches the stop that it
// would have reached at arrival. It drives on until the break starts.
func (b *rest) end(start, arrival float64) (over, delayed float64) {
	return start + b.duration, max(arrival, start) + b.duration
}

// placeBreaks reports whether the breaks fit, and leaves the timetable with them.
func (j *Judge) placeBreaks() bool {
	p, v := &j.placing, j.vehicle
	p.bestWait = math.Inf(1)
	for _, order := range v.breaks {
		j.breaks, j.Rests = order, j.Rests[:0]
		p.timetables, p.steps = maxTimetables, maxStepsPerCallRest*len(j.Calls)*len(order)
		if j.place(0, v.shift.from, v.shift.from+j.Calls[0].drive) {
			return true
		}
	}
	if math.IsInf(p.bestWait, 1) {
		return false
	}
	j.breaks, j.Rests = p.bestOrder, append(j.Rests[:0], p.best...)
	return !j.settle().Broken()
}

// place goes on from the way to call k, with the vehicle free from clock and due there
// at arrival. It reports true once it has a timetable that no other could better.
func (j *Judge) place(k int, clock, arrival float64) bool {
	p, taken := &j.placing, len(j.Rests)
	if p.steps--; p.steps < 0 || p.timetables == 0 {
		return false
	}
	if taken == len(j.breaks) {
		return j.tryPlacing()
	}
	b, c := &j.breaks[taken], &j.Calls[k]
	start, open := b.windows.earliest(clock, 0)
	if !open {
		return false
	}
	rest := func() bool {
		if b.maxLoad != nil && exceeds(j.Load(k), b.maxLoad) >= 0 {
			return false
		}
		j.Rests = append(j.Rests[:taken], Rest{Break: b.index, Before: k})
		over, delayed := b.end(start, arrival)
		return j.place(k, over, delayed)
	}
	serve := func() bool {
		if j.Rests = j.Rests[:taken]; c.stop == nil {
			return false
		}
		start, ok := c.stop.windows.earliest(arrival, c.stop.grace)
		return ok && j.place(k+1, start+c.Dwell, start+c.Dwell+j.Calls[k+1].drive)
	}
	// A break is due once it needs no wait. One for any time is best in mid-route.
	if start <= arrival && (b.windows.closes() < anyTime.closes() || 2*k+1 >= len(j.Calls)) {
		return rest() || serve()
	}
	return serve() || rest()
}

// tryPlacing settles the timetable with every break placed. Where waiting costs
// something, it notes the best and asks for more.
func (j *Judge) tryPlacing() bool {
	p := &j.placing
	if p.timetables--; j.settle().Broken() {
		return false
	}
	if j.book.waitWeight == 0 {
		return true
	}
	if wait := j.wait(); wait < p.bestWait {
		p.best, p.bestOrder, p.bestWait = append(p.best[:0], j.Rests...), j.breaks, wait
	}
	return false
}
