package rules

// Fault is the first rule that a route breaks.
type Fault struct {
	Rule Rule
	// Excess is by how much: load, seconds, metres or stops.
	Excess float64
	// At is the dimension of a load, or else the position of the stop.
	At int
}

// Rule is something that a route must keep to. They are in the order in which a
// dispatcher would ask, so a vehicle that breaks only a later one came closer.
type Rule uint8

// The rules. Kept is none broken.
const (
	Kept Rule = iota
	Tie
	Skills
	Capacity
	Group
	Reach
	PickupWindow
	DropoffWindow
	RideTime
	MaxStops
	MaxDriving
	MaxDistance
	Shift
	MaxDuration
	Breaks
)

// Broken reports whether there is a fault at all.
func (f Fault) Broken() bool { return f.Rule != Kept }

// Closer reports whether f comes nearer than g to being no fault.
func (f Fault) Closer(g Fault) bool {
	return f.Rule > g.Rule || f.Rule == g.Rule && f.Excess < g.Excess
}
