package rules

// Legs returns the exact legs of a vehicle's whole route, to each stop and then to its end.
func (b *Book) Legs(vehicle int32, stops []int32) []Leg {
	v := &b.vehicles[vehicle]
	legs, here := make([]Leg, 0, len(stops)+1), v.start
	for _, stop := range stops {
		next := b.stop(stop).place
		legs, here = append(legs, v.way.leg(here, next)), next
	}
	return append(legs, v.way.leg(here, v.end))
}
