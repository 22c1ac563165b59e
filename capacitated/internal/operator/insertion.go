package operator

// insertion moves one ride to its cheapest place, which may be where it was or, for
// an unassigned ride, its first. It is the paper's baseline from Ma and others.
func insertion(w *Workspace, c Call) {
	w.begin()
	if ride := w.rng.Int32N(w.Fleet.Net.Rides); w.Fleet.Owns(ride) {
		w.take(ride)
	}
	w.Fleet.Remove(w.rides)
	w.recreate(c.Bar, 0)
}
