package dispatch

import (
	"math"
	"slices"
)

// moment is an arrival, a start or a departure on a route, or its finish.
//
// Every rule on times either puts a moment off or sets it a deadline. So if any
// schedule keeps them all, the one with every moment at its earliest does. A
// reported time is one more such pair of bounds, as far apart as its rounding:
// rounding never fails a right plan, and never adds up to time gained.
type moment struct {
	stop     int
	event    event
	reported *Time

	// after holds the earlier moments that this one waits for, the same one twice if need be.
	after [2]lag
	// prompt is whether it comes as soon as they let it: a vehicle never waits on the road.
	prompt  bool
	windows []Window
	// mayBeLate is whether it may come after its last window.
	mayBeLate bool
	// deadline is the latest that it may be put off to.
	deadline float64
}

// event is what happens at a moment: its key in a plan, and its words in a finding.
type event struct{ key, phrase string }

var (
	arrival   = event{"arrival", "the vehicle can arrive"}
	beginning = event{"start", "the arrival and the windows let it start"}
	departure = event{"departure", "the vehicle can leave"}
)

// lag is some seconds after a moment, which is given by its index.
type lag struct {
	from    int
	seconds float64
}

// schedule holds a time for each moment, in seconds since the origin.
type schedule []float64

func (s schedule) at(l lag) float64 { return s[l.from] + l.seconds }

// ready returns when the moments before m let it come.
func (s schedule) ready(m *moment) float64 { return max(s.at(m.after[0]), s.at(m.after[1])) }

// span is a limit on the time from one point of the route to a later moment.
type span struct {
	since lag
	until int
	most  float64
}

func (s schedule) length(sp span) float64 { return s[sp.until] - s.at(sp.since) }

// opening returns the first time from t that is in a window, or t if none is left.
func (c *checker) opening(windows []Window, t float64) float64 {
	first := math.Inf(1)
	for _, w := range windows {
		if !c.tolerance.exceeds(t, w.To.Sub(c.origin)) {
			first = min(first, max(t, w.From.Sub(c.origin)))
		}
	}
	if math.IsInf(first, 1) {
		return t
	}
	return first
}

// closing returns the seconds from origin to the end of the last window: infinity for none.
func closing(windows []Window, origin Time) float64 {
	if len(windows) == 0 {
		return math.Inf(1)
	}
	last := math.Inf(-1)
	for _, w := range windows {
		last = max(last, w.To.Sub(origin))
	}
	return last
}

// unhindered returns the schedule of a vehicle that never waits.
func (r *replay) unhindered() schedule {
	times := make(schedule, len(r.moments))
	for i := 1; i < len(times); i++ {
		times[i] = times.ready(&r.moments[i])
	}
	return times
}

// postpone returns the earliest schedule from times on that keeps the spans, if that
// misses no deadline. Each span must hold for a vehicle that never waits, or
// putting off its beginning would put off its end for ever.
func (r *replay) postpone(times schedule, spans []span) (schedule, bool) {
	times = slices.Clone(times)
	for {
		settled := true
		for _, sp := range slices.Backward(spans) {
			if excess := times.length(sp) - sp.most; excess > r.tolerance.at(times[sp.until]) {
				times[sp.since.from] += excess
				settled = false
			}
		}
		if settled {
			return times, true
		}
		for i := range r.moments {
			m := &r.moments[i]
			times[i] = r.opening(m.windows, max(times[i], times.ready(m)))
			if r.tolerance.exceeds(times[i], m.deadline) {
				return nil, false
			}
		}
	}
}
