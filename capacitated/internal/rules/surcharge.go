package rules

import "github.com/tandem-dispatch/tandem/capacitated/internal/tour"

// surcharge returns what the timetabled route costs beyond its legs.
func (j *Judge) surcharge(vehicle int32) float64 {
	b, v := j.book, j.vehicle
	sum := v.fixedCost
	if b.waitWeight > 0 {
		sum += b.waitWeight * j.wait()
	}
	if v.perServiceSecond == 0 && b.changePenalty == 0 {
		return sum
	}
	for _, c := range j.Calls[:len(j.Calls)-1] {
		sum += v.perServiceSecond * c.Dwell
		if r := &b.rides[tour.RideOf(c.Stop)]; tour.IsPickup(c.Stop) || r.stops[0] == nil {
			sum += b.penalty(r, vehicle)
		}
	}
	return sum
}

// wait returns the seconds from each ride's earliest pickup to its drop-off, summed.
func (j *Judge) wait() (sum float64) {
	for k := range j.Calls[:len(j.Calls)-1] {
		if c := &j.Calls[k]; !tour.IsPickup(c.Stop) {
			sum += max(c.Start-j.book.rides[tour.RideOf(c.Stop)].ready, 0)
		}
	}
	return sum
}

// penalty returns the cost of a ride's move to a vehicle.
func (b *Book) penalty(r *ride, vehicle int32) float64 {
	if r.home == none || r.home == vehicle {
		return 0
	}
	return b.changePenalty
}

// largestSurcharge returns about the most that one vehicle or ride adds, or 0 if
// costs are only those of legs.
func (b *Book) largestSurcharge() float64 {
	const day = 86400
	largest, horizon := b.changePenalty, float64(day)
	for i := range b.rides {
		r := &b.rides[i]
		for _, s := range r.stops {
			if s != nil {
				horizon = max(horizon, s.windows.opens()-r.ready, -r.ready)
			}
		}
	}
	for i := range b.vehicles {
		v := &b.vehicles[i]
		largest, horizon = max(largest, v.fixedCost, v.perServiceSecond*day), max(horizon, v.shift.from)
	}
	return max(largest, b.waitWeight*horizon)
}
