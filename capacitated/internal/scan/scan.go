// Package scan is the hot loop of the search: it prices the insertion of one ride
// at every gap of many routes. Vector kernels and a plain Go twin give the same
// answers, so a plan never depends on the processor.
//
// Gap k of a route lies between its stops k-1 and k. There is no gap 0.
package scan

//go:generate go run -C gen . -out asm_amd64.s -stubs asm_amd64.go -pkg scan

const (
	// MaxLeg is the highest cost that one leg may have.
	MaxLeg = 1 << 24
	// Refused is a cost that no insertion reaches. A closed gap costs at least this.
	Refused = 1 << 27
	// closed is added to the cost of a gap that cannot be used. It leaves room for
	// a few legs above Refused, and for several of itself below an overflow.
	closed = 1 << 28
)

// Query is a ride, and which gaps to overlook.
type Query struct {
	Ride
	// Blinks closes gaps at random. The first lane reads it from BlinkAt, and each
	// later lane from where the one before stopped.
	Blinks  Blinks
	BlinkAt int
	// Depth, unless it is 0, leaves out all but so many of each lane's last stops.
	Depth int
}

// Ride describes the ride to insert.
type Ride struct {
	Pickup, Dropoff End
	// Row holds the ride's costs by place. If it is nil, costs are the distances
	// between coordinates.
	Row []Cell
	// Direct is the cost from the pickup to the drop-off.
	Direct int32

	// Screen closes the gaps where the ride would break a window or the capacity.
	// The screen must err towards open: callers confirm a gap before they use it.
	Screen bool
	Load   float32
	// Pace is the least time that one unit of cost takes.
	Pace float32
}

// End is the pickup or the drop-off of a [Ride].
type End struct {
	X, Y                 float32
	Early, Late, Service float32
}

// Cell holds the four costs between a ride's ends and one place. Side by side they
// take one load a stop, where rows of a matrix would take four gathers.
type Cell struct{ ToPickup, FromPickup, ToDropoff, FromDropoff int32 }

// Distance returns the cost of a leg between coordinates, rounded as every kernel
// rounds it. A NaN coordinate is everywhere at once: the open end of a route.
func Distance(ax, ay, bx, by float32) int32 {
	dx, dy := ax-bx, ay-by
	// The conversions forbid a fused multiply-add, which would round differently.
	square := float32(dx*dx) + float32(dy*dy)
	if !(square > 0) {
		return 0
	}
	return int32(sqrt(square) + 0.5)
}
