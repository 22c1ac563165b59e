package exact

// node bounds the rest of a route. A vehicle that leaves its stop by latest can finish, and
// none can for less than toGo. If no vehicle can finish, latest is negative.
type node struct{ latest, toGo float64 }

// backward bounds the nodes of each state from which a route can be finished, and lists
// the starts. It reports false if it was interrupted.
func (s *solver) backward() bool {
	s.seed()
	var earliest row
	for stop := range int32(Depot + 1) {
		earliest[stop] = s.earliest(stop)
	}
	var boarded [1 << MaxRides]float64
	s.boarded(boarded[:])
	var ways exits
	free := int32(1) // node 0 is none
	for n := int32(len(s.states)) - 1; n >= 0; n-- {
		here := s.states[n]
		if here.nodes != pending {
			continue
		}
		if s.interrupted() {
			return false
		}
		if s.findExits(n, &ways); ways.count == 0 {
			s.states[n].nodes = 0
			continue
		}
		s.states[n].nodes = free
		for rides := s.visited(here); rides != 0; rides, free = rides&(rides-1), free+1 {
			ride := rides.first()
			from := here.last(ride)
			bound := ways.best(&s.Time[from], &s.Cost[from])
			if bound.latest < earliest[from] || bound.latest < boarded[here.aboard] || bound.toGo == never {
				bound.latest = -1
			} else if bit := Set(1) << ride; s.states[n-step[ride]].nodes != pending {
				s.reach(n-step[ride], state{aboard: here.aboard ^ bit, done: here.done &^ bit})
			}
			s.nodes[free] = bound
		}
		if s.initial(here) {
			if s.nodes[free] = ways.best(&s.Time[Depot], &s.Cost[Depot]); s.nodes[free].latest >= earliest[Depot] && s.nodes[free].toGo < never {
				s.starts = append(s.starts, label{clock: earliest[Depot], state: n, node: free, stop: Depot})
			}
			free++
		}
	}
	return true
}

// seed reaches a final state for each choice among the rides that stay aboard to the end.
func (s *solver) seed() {
	count := int(step[s.Rides])
	s.states, s.starts = sized(s.states, count), s.starts[:0]
	clear(s.states)
	// A ride is visited in two states of three, and each set of rides has one start.
	s.nodes = sized(s.nodes, 1+2*s.Rides*count/3+1<<s.Rides)
	carried := s.Pickups &^ s.Dropoffs
	for some := carried; ; some = (some - 1) & carried {
		end := state{aboard: some, done: s.all() &^ some}
		if s.reach(end.number(), end); some == 0 {
			return
		}
	}
}

// reach puts a state in the way of the pass, if its rides fit.
func (s *solver) reach(n int32, before state) {
	if s.Fits[before.aboard] {
		s.states[n] = state{before.aboard, before.done, pending}
	}
}

// findExits lists the ways on from state n by which a route can be finished.
func (s *solver) findExits(n int32, ways *exits) {
	here := s.states[n]
	if ways.count = 0; s.final(here) {
		ways.add(Depot, s.Stops[Depot].Late*slack, 0)
	}
	visited := s.visited(here)
	for rides := s.moves(here); rides != 0; rides &= rides - 1 {
		ride := rides.first()
		if next := s.after(n, visited, ride); next != 0 && s.nodes[next].latest >= 0 {
			to, then := here.next(ride), &s.nodes[next]
			ways.add(to, min(s.Stops[to].Late*slack, then.latest*slack-s.Stops[to].Service), then.toGo)
		}
	}
}
