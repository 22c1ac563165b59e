package exact

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// slack widens a bound by more than the rounding of a route's sums could narrow it.
const slack = 1 + 1e-14

// stops returns those that a route may make, and the depot.
func (p *Problem) stops() []int32 {
	stops := append(make([]int32, 0, Depot+1), Depot)
	for ride := range int32(p.Rides) {
		if p.Pickups>>ride&1 == 1 {
			stops = append(stops, tour.Pickup(ride))
		}
		if p.Dropoffs>>ride&1 == 1 {
			stops = append(stops, tour.Dropoff(ride))
		}
	}
	return stops
}

// earliest returns a time before which no route leaves a stop.
func (p *Problem) earliest(stop int32) float64 {
	ready := p.Stops[Depot].Early
	if !tour.IsPickup(stop) {
		ready = p.earliest(tour.Mate(stop))
	}
	return max(ready, p.Stops[stop].Early) + p.Stops[stop].Service
}

// boarded fills in, for each set of rides, a time before which they cannot all be aboard.
func (p *Problem) boarded(times []float64) {
	times[0] = 0
	for rides := Set(1); rides <= p.all(); rides++ {
		times[rides] = max(times[rides&(rides-1)], p.earliest(tour.Pickup(rides.first())))
	}
}

// narrow bars the legs that are too late whenever they are driven, and ends the shift when
// every route has ended. If no route could be late, it stops the clock, so that labels
// differ only in cost.
func (p *Problem) narrow() {
	stops := p.stops()
	lastOpens, firstCloses, busy := 0.0, never, 0.0
	for _, to := range stops {
		s, longest := &p.Stops[to], 0.0
		for _, from := range stops {
			if t := p.Time[from][to]; p.earliest(from)+t > s.Late {
				p.Time[from][to], p.Cost[from][to] = never, never
			} else {
				longest = max(longest, t)
			}
		}
		lastOpens, firstCloses, busy = max(lastOpens, s.Early), min(firstCloses, s.Late), busy+longest+s.Service
	}
	if horizon := (lastOpens + busy) * slack; horizon > firstCloses {
		p.Stops[Depot].Late = min(p.Stops[Depot].Late, horizon)
	} else {
		p.Stops, p.Time = [Depot + 1]Stop{}, Legs{}
	}
}
