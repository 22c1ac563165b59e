package fleet

// Cede leaves unused vehicles and unassigned rides to another thread, until [Fleet.Reclaim].
// The fleet is then that of a smaller problem.
func (f *Fleet) Cede(vehicles, rides []int32) {
	for _, v := range vehicles {
		f.ceded[v] = true
		f.recount(f.routes[v])
	}
	for _, ride := range rides {
		f.place(ride, elsewhere)
	}
	f.cededRides += len(rides)
	f.stale = true
}

// Reclaim takes back all that was ceded.
func (f *Fleet) Reclaim() {
	clear(f.ceded)
	for _, r := range f.routes {
		f.recount(r)
	}
	for ride, v := range f.vehicleOf {
		if v == elsewhere {
			f.place(int32(ride), none)
		}
	}
	f.cededRides, f.stale = 0, true
}

// Ceded reports whether a vehicle is another thread's.
func (f *Fleet) Ceded(vehicle int32) bool { return f.ceded[vehicle] }

// Owns reports whether a ride is not another thread's.
func (f *Fleet) Owns(ride int32) bool { return f.vehicleOf[ride] != elsewhere }
