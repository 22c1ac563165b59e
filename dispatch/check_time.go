package dispatch

import (
	"fmt"
	"math"
	"strconv"
)

// timing checks the rules on times, and the figures that follow from them.
func (r *replay) timing() {
	times := r.earliest()
	pickups := r.pickups()
	times = r.keep(times, r.spans(pickups))
	for _, c := range r.calls {
		r.lateness(times, c, pickups)
		r.waiting(times, c)
	}
}

// earliest returns the earliest schedule that the windows and the reported times
// allow, and gives each moment the deadlines that this schedule meets.
func (r *replay) earliest() schedule {
	times := make(schedule, len(r.moments))
	shift := r.vehicle.Shift
	if shift != nil {
		times[0] = max(0, shift.From.Sub(r.origin))
	}
	for i := range r.moments {
		m := &r.moments[i]
		m.deadline = math.Inf(1)
		times[i] = r.opening(m.windows, times.ready(m))
		if m.reported != nil {
			times[i] = r.heed(m, times[i])
		}
		switch closes := closing(m.windows, r.origin); {
		case m.mayBeLate:
		case r.tolerance.exceeds(times[i], closes):
			r.addf(r.path(m.stop), "%s starts at %v, after its window closes at %v",
				r.stops[m.stop].name(), r.origin.Add(times[i]), r.origin.Add(closes))
		default:
			m.deadline = min(m.deadline, closes)
		}
	}
	if last := len(times) - 1; shift != nil && r.bound {
		if ends := shift.To.Sub(r.origin); r.tolerance.exceeds(times[last], ends) {
			r.addf(r.at, "finishes at %v, after the shift of vehicle %s ends at %v",
				r.origin.Add(times[last]), quote(r.vehicle.ID), shift.To)
		} else {
			r.moments[last].deadline = ends
		}
	}
	return times
}

func (s *PlannedStop) name() string {
	if s.Type == BreakStop {
		return "break " + quote(s.Break)
	}
	return fmt.Sprintf("the %s of ride %s", s.Type, quote(s.Ride))
}

// heed returns the earliest time of m, from soonest on, that agrees with its
// report. A report that cannot be true is a finding, and is forgotten.
func (r *replay) heed(m *moment, soonest float64) float64 {
	t := *m.reported
	seconds, blur := t.Sub(r.origin), r.blur(t)
	earliest := r.opening(m.windows, max(soonest, seconds-blur))
	var fault string
	switch {
	case math.IsNaN(seconds) || math.IsInf(seconds, 0):
		fault = fmt.Sprintf("is %v", t)
	case t.dated != r.origin.dated && t.inCalendar():
		fault = fmt.Sprintf("is %s, but must be %s like the problem's times", timeForm(t.dated), timeForm(r.origin.dated))
	case earliest > seconds+blur:
		fault = fmt.Sprintf("is %v, but %s no earlier than %v", t, m.event.phrase, r.origin.Add(earliest))
	default:
		if due, known := r.due(m); known && seconds > due+2*blur {
			r.addf(r.path(m.stop).key(m.event.key), "is %v, but the times before it make it %v", t, r.origin.Add(due))
		}
		m.deadline = seconds + blur
		return earliest
	}
	r.addf(r.path(m.stop).key(m.event.key), "%s", fault)
	m.reported = nil
	return soonest
}

// due returns when a prompt moment comes by the reports of those before it, if they have any.
func (r *replay) due(m *moment) (seconds float64, known bool) {
	a, b := r.moments[m.after[0].from].reported, r.moments[m.after[1].from].reported
	if !m.prompt || a == nil || b == nil {
		return 0, false
	}
	return max(a.Sub(r.origin)+m.after[0].seconds, b.Sub(r.origin)+m.after[1].seconds), true
}

// pickups returns when the pickup ends, for each ride with a max_ride_time and a pickup on the route.
func (r *replay) pickups() map[int]lag {
	ends := map[int]lag{}
	for _, c := range r.calls {
		if r.stops[c.stop].Type == Pickup && r.problem.Rides[c.ride].MaxRideTime != nil {
			ends[c.ride] = lag{c.start, c.lasts}
		}
	}
	return ends
}

// spans returns the limits on ride time and duration that the route must keep.
func (r *replay) spans(pickups map[int]lag) []span {
	var spans []span
	for _, c := range r.calls {
		if since, limited := pickups[c.ride]; limited && since.from < c.start && r.committed[c.ride] == nil {
			spans = append(spans, span{since, c.start, *r.problem.Rides[c.ride].MaxRideTime})
		}
	}
	if most := r.vehicle.MaxDuration; most != nil && r.bound {
		spans = append(spans, span{until: len(r.moments) - 1, most: *most})
	}
	return spans
}

// keep puts off what it must to keep the spans, and reports those that cannot be kept.
func (r *replay) keep(times schedule, spans []span) schedule {
	if len(spans) == 0 {
		return times
	}
	unhindered := r.unhindered()
	var possible []span
	for _, sp := range spans {
		if least := unhindered.length(sp); least > sp.most+r.tolerance.at(unhindered[sp.until]) {
			r.overrun(times, sp)
		} else {
			sp.most = max(sp.most, least)
			possible = append(possible, sp)
		}
	}
	if later, ok := r.postpone(times, possible); ok {
		return later
	}
	// Take them one at a time, so as not to blame those that a delay would mend.
	var kept []span
	for _, sp := range possible {
		if later, ok := r.postpone(times, append(kept, sp)); ok {
			times, kept = later, append(kept, sp)
		} else {
			r.overrun(times, sp)
		}
	}
	return times
}

func (r *replay) overrun(times schedule, sp span) {
	// More decimals would only show the blur of the reported times.
	length := strconv.FormatFloat(times.length(sp), 'f', 3, 64)
	if j := r.moments[sp.until].stop; j == whole {
		r.addf(r.at, "lasts %s s, over the max_duration of %v", length, sp.most)
	} else {
		r.addf(r.path(j), "ride %s is aboard for %s s, over its max_ride_time of %v", quote(r.stops[j].Ride), length, sp.most)
	}
}

// leeway returns how far the time of a moment may be from the one that the plan's
// author had before rounding: each is within a blur of the report.
func (r *replay) leeway(times schedule, i int) float64 { return 2 * r.blur(r.origin.Add(times[i])) }

// lateness checks the late_seconds of a stop, which may be left out with its start.
func (r *replay) lateness(times schedule, c call, pickups map[int]lag) {
	s, ride := &r.stops[c.stop], &r.problem.Rides[c.ride]
	if s.Start == nil && s.LateSeconds == 0 {
		return
	}
	late, leeway := 0.0, 0.0
	if r.committed[c.ride] != nil {
		start := times[c.start]
		late, leeway = max(0, start-closing(r.moments[c.start].windows, r.origin)), 2*r.leeway(times, c.start)
		if s.Type == Dropoff && ride.MaxRideTime != nil {
			if ride.PickedUpAt != nil {
				late = max(late, start-ride.PickedUpAt.Sub(r.origin)-*ride.MaxRideTime)
			} else if since, here := pickups[c.ride]; here {
				late = max(late, start-times.at(since)-*ride.MaxRideTime)
			}
		}
	}
	if !near(s.LateSeconds, late, leeway+r.tolerance.at(late)) {
		r.addf(r.path(c.stop).key("late_seconds"), "is %v, but should be %.3f", s.LateSeconds, late)
	}
}

// waiting adds the cost of the time from a ride's earliest pickup to its drop-off.
func (r *replay) waiting(times schedule, c call) {
	weight := r.problem.Objective.WaitWeight
	if weight == 0 || r.stops[c.stop].Type != Dropoff {
		return
	}
	since := 0.0
	if ride := &r.problem.Rides[c.ride]; ride.PickedUpAt != nil {
		since = ride.PickedUpAt.Sub(r.origin)
	} else if ride.Pickup != nil && len(ride.Pickup.Windows) > 0 {
		since = math.Inf(1)
		for _, w := range ride.Pickup.Windows {
			since = min(since, w.From.Sub(r.origin))
		}
	}
	r.driven.cost += weight * max(0, times[c.start]-since)
	r.costBlur += weight * r.leeway(times, c.start)
}
