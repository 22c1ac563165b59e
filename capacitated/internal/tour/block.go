package tour

// Block returns the longest block around a position: the run of positions, from
// first up to end, that are all pickups or all drop-offs. Any part of a block is
// a block too, and its stops may come in any order without breaking precedence.
func (r *Route) Block(position int) (first, end int) {
	pickups := IsPickup(r.stops[position])
	first, end = position, position+1
	for first > 1 && IsPickup(r.stops[first-1]) == pickups {
		first--
	}
	for end < len(r.stops)-1 && IsPickup(r.stops[end]) == pickups {
		end++
	}
	return first, end
}
