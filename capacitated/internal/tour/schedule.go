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
	stops, visits, l := r.net.Stops, r.visits[:len(r.stops)], &r.lane
	if !r.feasible || first == 1 {
		first, visits[0] = 1, visit{departure: stops[r.stops[0]].Early}
	}
	feasible, room := true, r.capacity*roundUp
	departure, load := visits[first-1].departure, visits[first-1].load
	for k := first; k < len(visits); k++ {
		l.Enter[k], l.Room[k] = float32(departure), float32(room-load)
		s, v := &stops[r.stops[k]], &visits[k]
		arrival := departure + v.drive
		departure, load = s.departure(arrival), load+s.Load
		v.departure, v.load = departure, load
		if arrival > s.Late || load > r.capacity {
			feasible = false
		}
	}
	r.feasible = feasible || !r.Used()

	leave := Unlimited // the latest departure from position k
	if last+1 < len(visits) {
		leave = visits[last+1].deadline - visits[last+1].drive
	}
	for k := last; k > 0; k-- {
		s, v := &stops[r.stops[k]], &visits[k]
		v.deadline = min(s.Late, leave-s.Service)
		l.Leave[k] = r.net.loosen(v.deadline)
		leave = v.deadline - v.drive
	}
}
