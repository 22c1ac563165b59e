package fleet

import (
	"cmp"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// Score ranks plans: by the rides that they leave out, then vehicles, then cost.
type Score struct {
	Unassigned int32
	// Vehicles is 0 unless the objective asks for the fewest.
	Vehicles int32
	Cost     int64
	// Dues are those of the unassigned rides. They rank nothing.
	Dues int64
	// Loss is the worth of the unassigned rides, and counts instead of their number if Weighed.
	Weighed bool
	Loss    tour.Worth
}

// CompareRides returns a negative number if s serves rides better than t, and 0 if as well.
func (s *Score) CompareRides(t *Score) int {
	if s.Weighed {
		return slices.Compare(s.Loss[:], t.Loss[:])
	}
	return int(s.Unassigned) - int(t.Unassigned)
}

// Outranks reports whether s is better than t whatever their costs.
func (s *Score) Outranks(t *Score) bool {
	c := s.CompareRides(t)
	return c < 0 || c == 0 && s.Vehicles < t.Vehicles
}

// Less reports whether s is better than t.
func (s *Score) Less(t *Score) bool { return s.Compare(t) < 0 }

// Compare returns a negative number if s is better than t, and 0 if they are equal.
func (s *Score) Compare(t *Score) int {
	if c := s.CompareRides(t); c != 0 {
		return c
	}
	if s.Vehicles != t.Vehicles {
		return int(s.Vehicles - t.Vehicles)
	}
	return cmp.Compare(s.Cost, t.Cost)
}
