package fleet

import "cmp"

// Score ranks plans: by unassigned rides, then vehicles, then cost.
type Score struct {
	Unassigned int32
	// Vehicles is 0 unless the objective asks for the fewest.
	Vehicles int32
	Cost     int64
}

// Less reports whether s is better than t.
func (s Score) Less(t Score) bool {
	return s.Outranks(t) || !t.Outranks(s) && s.Cost < t.Cost
}

// Outranks reports whether s is better than t whatever their costs.
func (s Score) Outranks(t Score) bool {
	if s.Unassigned != t.Unassigned {
		return s.Unassigned < t.Unassigned
	}
	return s.Vehicles < t.Vehicles
}

// Compare returns a negative number if s is better than t, and 0 if they are equal.
func (s Score) Compare(t Score) int {
	return cmp.Or(cmp.Compare(s.Unassigned, t.Unassigned), cmp.Compare(s.Vehicles, t.Vehicles), cmp.Compare(s.Cost, t.Cost))
}
