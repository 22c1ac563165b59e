package tour

// Insertion is a place for a ride in a route: its stops go before these positions.
type Insertion struct {
	Pickup, Dropoff int
	Cost            int64

	// priced is set if the pricer has accepted the route that results, at surcharge.
	priced    bool
	surcharge int64
}

// Insert adds a ride to the route.
func (r *Route) Insert(ride int32, at Insertion) {
	if r.net.Single(ride) {
		r.insertStop(r.net.Present(Pickup(ride)), at.Pickup)
	} else {
		r.insertPair(ride, at.Pickup, at.Dropoff)
	}
	if r.surcharge = at.surcharge; !at.priced {
		r.price()
	}
}

func (r *Route) insertPair(ride int32, i, j int) {
	l, n := &r.lane, len(r.stops)
	r.resize(n + 2)
	r.cost -= int64(l.Leg[i])
	if i < j {
		r.cost -= int64(l.Leg[j])
	}
	r.move(j+2, j, n)
	r.move(i+1, i, j)
	r.put(i, Pickup(ride))
	r.put(j+1, Dropoff(ride))
	r.cost += r.join(i) + r.join(j+1) + r.join(j+2)
	if i < j {
		r.cost += r.join(i + 1)
	}
	r.schedule(i, j+2)
}

func (r *Route) insertStop(stop int32, k int) {
	l, n := &r.lane, len(r.stops)
	r.resize(n + 1)
	r.cost -= int64(l.Leg[k])
	r.move(k+1, k, n)
	r.put(k, stop)
	r.cost += r.join(k) + r.join(k+1)
	r.schedule(k, k+1)
}
