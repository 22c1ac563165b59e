package tour

// Traits say how hard a network's rules press, each from 0 to 1.
type Traits struct {
	// Tightness is the share of the horizon that the average stop's window rules out.
	Tightness float64
	// Fullness is the share of the largest capacity that the average ride takes.
	Fullness float64
}

func (n *Network) measureTraits() {
	horizon, capacity := 0.0, 0.0
	for _, s := range n.Stops {
		if s.Late < Unlimited {
			horizon = max(horizon, s.Late)
		}
	}
	for _, v := range n.Vehicles {
		capacity = max(capacity, v.Capacity)
	}
	for _, s := range n.Stops[:2*n.Rides] {
		if horizon > 0 {
			n.Tightness += min(max(1-(s.Late-s.Early)/horizon, 0), 1) / float64(2*n.Rides)
		}
		if s.Load > 0 {
			n.Fullness += min(s.Load/capacity, 1) / float64(n.Rides)
		}
	}
}
