package scan

// padding lets a kernel read and write whole vectors past the last stop.
const padding = 16

// Lane is one route as the kernels read it: an array for each field, in visiting
// order. The arrays are longer than Len.
type Lane struct {
	// Len is the number of stops, with the route's start and end.
	Len int

	// Each stop has coordinates or a place, whichever the [Query] uses. Kernels
	// look up the places in the padding too, so those must be real ones.
	X, Y  []float32
	Place []int32
	// Leg is the cost of driving across each gap.
	Leg []int32
	// The screen reads when the vehicle enters each gap, the latest that it may
	// leave it, and how much more it could carry across it.
	Enter, Leave, Room []float32

	// A scan covers the positions from From up to To, and treats gap From as closed. The
	// screen leaves out the gaps that are over before the ride begins, or begin after it.
	From, To int
	// There it writes what it would add to put in each gap the pickup alone, the
	// drop-off alone, or both; and the least total with the drop-off there.
	Pickup, Dropoff, Both, Total []int32
}

// Cap returns how many stops the lane can hold.
func (l *Lane) Cap() int { return max(len(l.Leg)-padding, 0) }

// Grow makes room for n stops, keeping those that the lane has.
func (l *Lane) Grow(n int) {
	if n <= l.Cap() {
		return
	}
	n += padding
	regrow(n, &l.X, &l.Y, &l.Enter, &l.Leave, &l.Room)
	regrow(n, &l.Place, &l.Leg, &l.Pickup, &l.Dropoff, &l.Both, &l.Total)
}

// regrow moves the arrays into one block, n elements each.
func regrow[T int32 | float32](n int, arrays ...*[]T) {
	block := make([]T, n*len(arrays))
	for i, a := range arrays {
		part := block[i*n : (i+1)*n : (i+1)*n]
		copy(part, *a)
		*a = part
	}
}

// Gaps returns the gaps of the pickup and the drop-off that cost bound, which must
// be the lane's bound from the last scan.
func (l *Lane) Gaps(bound int32) (pickup, dropoff int) {
	dropoff = l.From + Index(l.Total[l.From:l.To], bound)
	if l.Both[dropoff] == bound {
		return dropoff, dropoff
	}
	return l.From + Index(l.Pickup[l.From:dropoff], bound-l.Dropoff[dropoff]), dropoff
}
