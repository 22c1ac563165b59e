package tour

// visit is the schedule at one position, which makes most checks take constant time.
type visit struct {
	drive     float64 // the time of the leg into it
	departure float64 // the earliest that the vehicle leaves it
	deadline  float64 // the latest arrival that keeps every window from here on
	load      float64 // aboard on leaving it
}

// schedule brings the schedule up to date after a change between two positions.
func (r *Route) schedule(first, last int) {
	if !r.net.Constrained {
		r.feasible = true
		return
	}
	if !r.feasible { // nothing in it can be trusted
		first, last = 1, len(r.stops)-1
	}
	r.feasible = r.scheduleForward(first, last) || !r.Used()
	r.scheduleBackward(first, last)
}

// scheduleForward sets the departures and loads, and reports whether they keep the rules.
func (r *Route) scheduleForward(first, last int) (feasible bool) {
	n := len(r.stops)
	all, stops, visits, enter, rooms := r.net.Stops, r.stops, r.visits[:n], r.lane.Enter[:n], r.lane.Room[:n]
	if first == 1 {
		visits[0] = visit{departure: all[stops[0]].Early}
	}
	feasible = true
	capacity, room := r.capacity, r.capacity*roundUp
	departure, load := visits[first-1].departure, visits[first-1].load
	k := first
	for settled := false; k < n && !settled; k++ {
		enter[k], rooms[k] = float32(departure), float32(room-load)
		s, v := &all[stops[k]], &visits[k]
		arrival := departure + v.drive
		departure, load = s.departure(arrival), load+s.Load
		if arrival > s.Late || load > capacity {
			feasible = false
		}
		// A wait soon absorbs most changes.
		settled = k >= last && departure == v.departure && load == v.load
		v.departure, v.load = departure, load
	}
	for ; k < n; k++ {
		enter[k], rooms[k] = float32(visits[k-1].departure), float32(room-visits[k-1].load)
	}
	return feasible
}

// scheduleBackward sets the deadlines.
func (r *Route) scheduleBackward(first, last int) {
	n := len(r.stops)
	all, stops, visits, leaves, blur := r.net.Stops, r.stops, r.visits[:n], r.lane.Leave[:n], r.net.blur()
	leave := Unlimited // the latest departure from position k
	if last+1 < n {
		leave = visits[last+1].deadline - visits[last+1].drive
	}
	for k := last; k > 0; k-- {
		s, v := &all[stops[k]], &visits[k]
		deadline := min(s.Late, leave-s.Service)
		if k < first && deadline == v.deadline {
			return
		}
		v.deadline, leaves[k], leave = deadline, loosen(deadline, blur), deadline-v.drive
	}
}
