package exact

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// States are numbered in base 3, with a digit for each ride: 0 waiting, 1 aboard, 2 done.
// So a stop adds its ride's step, and leads to a higher number.
var step = [MaxRides + 1]int32{1, 3, 9, 27, 81, 243, 729, 2187, 6561, 19683, 59049}

// state is what is left to do. A ride that is left out is done from the start, so routes
// that serve different rides share their states.
type state struct {
	aboard, done Set
	// nodes is where its nodes begin: one for each stop that could have led to it, in order
	// of ride, and then one for the start if it may be one. It is 0 if the state is a dead end.
	nodes int32
}

// pending is the nodes of a state that the backward pass has yet to come to.
const pending = -1

func (p *Problem) all() Set { return 1<<p.Rides - 1 }

// visited returns the rides whose stop could have led to a state.
func (p *Problem) visited(s state) Set { return s.done&p.Dropoffs | s.aboard&p.Pickups }

// last returns the stop that a visited ride has had last.
func (s state) last(ride int32) int32 { return tour.Pickup(ride) + int32(s.done>>ride&1) }

// next returns the stop that a ride needs next.
func (s state) next(ride int32) int32 { return tour.Pickup(ride) + int32(s.aboard>>ride&1) }

// moves returns the rides whose next stop may follow a state.
func (p *Problem) moves(s state) Set {
	waiting := p.Pickups &^ (s.aboard | s.done)
	rides := waiting | p.Dropoffs&s.aboard
	for _, stop := range p.Locked {
		if bit := Set(1) << tour.RideOf(stop); waiting&bit != 0 || !tour.IsPickup(stop) && s.done&bit == 0 {
			return rides & bit
		}
	}
	return rides
}

// initial reports whether a route may begin in a state.
func (p *Problem) initial(s state) bool {
	rides := p.all() &^ s.done
	return s.aboard&p.Pickups == 0 && s.done&p.Committed == 0 && rides != 0 &&
		(rides&p.Pickups).Len()+(rides&p.Dropoffs).Len() <= p.MaxStops
}

// final reports whether a route ends in a state.
func (p *Problem) final(s state) bool { return s.done|s.aboard&^p.Dropoffs == p.all() }

// number returns the number of a state.
func (s state) number() (n int32) {
	for ride := range MaxRides {
		n += step[ride] * int32(s.aboard>>ride&1+s.done>>ride&1*2)
	}
	return n
}

// after returns the node that a ride's next stop leads to from state n, or 0.
func (s *solver) after(n int32, visited Set, ride int32) int32 {
	nodes := s.states[n+step[ride]].nodes
	if nodes == 0 {
		return 0
	}
	return nodes + int32((visited & (1<<ride - 1)).Len())
}
