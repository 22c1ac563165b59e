package fleet

// Dues are what a ride has run up while it was unassigned. They add to its fine, so a
// search that cannot place every ride leaves out those that have proved easy to place.

// Dues returns a ride's dues.
func (f *Fleet) Dues(ride int32) int64 { return f.dues[ride] }

// Accrue adds to the dues of each unassigned ride that has a chance.
func (f *Fleet) Accrue(amount int64) {
	for _, ride := range f.out.items {
		if !f.Net.LongShot(ride) {
			f.dues[ride] += amount
			f.score.Dues += amount
		}
	}
}

// Forgive scales every ride's dues.
func (f *Fleet) Forgive(factor float64) {
	f.score.Dues = 0
	for ride, dues := range f.dues {
		if f.dues[ride] = int64(float64(dues) * factor); f.vehicleOf[ride] == none {
			f.score.Dues += f.dues[ride]
		}
	}
	f.Work += int64(len(f.dues))
}
