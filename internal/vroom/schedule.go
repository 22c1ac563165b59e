package vroom

import "slices"

// schedule times a route as VROOM times a solution: it ends as early as it can,
// and leaves as late as that allows. A plan leaves at once instead, which for a
// vehicle without a window would be in 1970.
func (r *route) schedule() {
	r.hurry(0)
	r.hurry(max(r.latestDeparture(), r.visits[0].begin))
}

// hurry begins each visit as early as it can, or on arrival if it is too late.
func (r *route) hurry(departure ticks) {
	// free is when the last visit is over, and reached when the next place can be.
	free, reached := departure, departure
	for i := range r.visits {
		v := &r.visits[i]
		if v.kind == breakStep {
			v.begin = notBefore(v.windows, free)
			reached += v.stay()
		} else {
			v.begin = notBefore(v.windows, max(free, reached))
			reached = v.begin + v.stay() + v.next.duration
		}
		free = v.begin + v.stay()
	}
}

// latestDeparture mirrors hurry, back from the end as it is now timed.
func (r *route) latestDeparture() ticks {
	last := len(r.visits) - 1
	// due is when the next visit begins, and the next place must be reached by arrival.
	due, arrival := r.visits[last].begin, r.visits[last].begin
	for _, v := range slices.Backward(r.visits[:last]) {
		if v.kind == breakStep {
			due = notAfter(v.windows, due-v.stay())
			arrival -= v.stay()
		} else {
			due = notAfter(v.windows, min(due, arrival-v.next.duration)-v.stay())
			arrival = due
		}
	}
	return due
}

func notBefore(windows []span, t ticks) ticks {
	for _, w := range windows {
		if t <= w.to {
			return max(t, w.from)
		}
	}
	return t
}

func notAfter(windows []span, t ticks) ticks {
	for _, w := range slices.Backward(windows) {
		if t >= w.from {
			return min(t, w.to)
		}
	}
	return t
}
