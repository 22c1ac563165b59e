package dispatch

import "slices"

// rest follows the break at stop j, if the vehicle has such a break.
func (r *replay) rest(j int) bool {
	s := &r.stops[j]
	i := slices.IndexFunc(r.vehicle.Breaks, func(b Break) bool { return b.ID == s.Break })
	if i < 0 {
		r.addf(r.path(j).key("break"), "vehicle %s has no break %s", quote(r.vehicle.ID), quote(s.Break))
		return false
	}
	b := &r.vehicle.Breaks[i]
	windows := b.Windows
	if r.taken[i] {
		r.addf(r.path(j), "break %s is taken twice", quote(b.ID))
	} else if r.past(b) {
		r.addf(r.path(j), "break %s is not due, as its windows ended before %v", quote(b.ID), r.origin)
		windows = nil
	}
	r.taken[i] = true
	if d, over := r.cabin.over(b.MaxLoad); over {
		r.addf(r.path(j), "break %s is taken with a load of %v, over its max_load of %v%s",
			quote(b.ID), r.cabin.load[d], b.MaxLoad[d], r.inDimension(d))
	}

	// A break may fall anywhere on its leg, so no driving need come before it.
	r.then(0, moment{stop: j, event: arrival, reported: s.Arrival})
	r.then(0, moment{stop: j, event: beginning, reported: s.Start, windows: windows, prompt: true})
	r.done = lag{from: r.then(b.Duration, moment{stop: j, event: departure, reported: s.Departure, prompt: true})}
	r.leaving.seconds += b.Duration
	return true
}

// past reports whether the time for a break was over before the plan begins.
func (c *checker) past(b *Break) bool { return closing(b.Windows, c.origin) < 0 }

func (r *replay) missedBreaks() {
	for i := range r.vehicle.Breaks {
		if b := &r.vehicle.Breaks[i]; !r.taken[i] && !r.past(b) {
			r.addf(r.at, "leaves out break %s of vehicle %s", quote(b.ID), quote(r.vehicle.ID))
		}
	}
}
