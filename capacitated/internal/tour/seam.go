package tour

// AppendSeams appends the positions before which no ride is between its pickup and its
// drop-off. The stops from one seam up to the next are a fragment, which can move whole.
func (r *Route) AppendSeams(seams []int) []int {
	underWay := 0
	for k := 1; k < len(r.stops); k++ {
		if underWay == 0 {
			seams = append(seams, k)
		}
		if stop := r.stops[k]; k < len(r.stops)-1 && !r.net.Single(RideOf(stop)) {
			underWay += 1 - 2*int(stop&1)
		}
	}
	return seams
}

// MayFollow reports whether there could be time for the stop at position k to come
// after the stops that another route has before position j.
func (r *Route) MayFollow(k int, other *Route, j int) bool {
	return !r.net.Constrained || other.visits[j-1].departure <= r.net.Stops[r.stops[k]].Late
}

// UnderWay returns how many rides are between their stops before a position.
func (r *Route) UnderWay(position int) (rides int) {
	for _, stop := range r.stops[1:position] {
		if !r.net.Single(RideOf(stop)) {
			rides += 1 - 2*int(stop&1)
		}
	}
	return rides
}
