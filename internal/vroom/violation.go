package vroom

import "slices"

// violation is a broken rule. Only lead_time and delay have a duration.
type violation struct {
	Cause    string `json:"cause"`
	Duration int64  `json:"duration,omitempty"`
}

// violations hold each cause once.
type violations []violation

func (vs *violations) add(v violation) {
	if i := slices.IndexFunc(*vs, func(old violation) bool { return old.Cause == v.Cause }); i >= 0 {
		(*vs)[i].Duration += v.Duration
	} else {
		*vs = append(*vs, v)
	}
}

func (vs *violations) addIf(broken bool, cause string) {
	if broken {
		vs.add(violation{Cause: cause})
	}
}

func (vs *violations) merge(more violations) {
	for _, v := range more {
		vs.add(v)
	}
}

// judge lists the violations of each step in out, and of the whole route.
func (r *route) judge(out *routeReply) {
	rules := &r.vehicle.rules
	position := map[*task]int{}
	for i, v := range r.visits {
		position[v.task] = i
	}
	tasks, breaks := 0, 0
	for i, v := range r.visits {
		s := &out.Steps[i]
		s.Violations = v.mistimed()
		s.Violations.addIf(s.Load.exceeds(rules.Capacity), "load")
		s.Violations.addIf(rules.MaxDriving != nil && float64(s.Duration) > *rules.MaxDriving, "max_travel_time")
		s.Violations.addIf(rules.MaxDistance != nil && float64(*s.Distance) > *rules.MaxDistance, "max_distance")
		if v.rest != nil {
			breaks++
			s.Violations.addIf(s.Load.exceeds(v.rest.rules.MaxLoad), "max_load")
		}
		if t := v.task; t != nil {
			tasks++
			s.Violations.addIf(rules.MaxStops != nil && tasks > *rules.MaxStops, "max_tasks")
			s.Violations.addIf(slices.ContainsFunc(t.ride.skills, r.vehicle.lacks), "skills")
			if t.kind != jobStep {
				other, together := position[t.partner()]
				s.Violations.addIf(!together || (t.kind == pickupStep) != (i < other), "precedence")
			}
		}
		out.Violations.merge(s.Violations)
	}
	out.Violations.addIf(breaks < len(r.vehicle.breaks), "missing_break")
}

// mistimed judges the time as the reply shows it, in whole seconds.
func (v *visit) mistimed() violations {
	switch early, late := miss(v.windows, toTicks(float64(v.begin.seconds()))); {
	case early > 0:
		return violations{{"lead_time", early.seconds()}}
	case late > 0:
		return violations{{"delay", late.seconds()}}
	}
	return violations{}
}

func (v *vehicle) lacks(skill string) bool {
	_, has := slices.BinarySearch(v.rules.Skills, skill)
	return !has
}
