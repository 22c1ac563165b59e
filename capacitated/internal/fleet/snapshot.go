package fleet

import "slices"

// Snapshot is a committed plan, put by.
type Snapshot struct {
	Score Score
	// Routes holds each vehicle's pickups and drop-offs.
	Routes [][]int32
}

// Clone returns a copy that shares nothing with s.
func (s *Snapshot) Clone() Snapshot {
	routes := make([][]int32, len(s.Routes))
	for v, stops := range s.Routes {
		routes[v] = slices.Clone(stops)
	}
	return Snapshot{s.Score, routes}
}

// Save updates s to the committed plan. It copies only the routes that changed
// since the last call, so a fleet must always save to the same snapshot.
func (f *Fleet) Save(s *Snapshot) {
	if s.Routes == nil {
		s.Routes = make([][]int32, len(f.routes))
	}
	for _, v := range f.unsaved.items {
		s.Routes[v] = append(s.Routes[v][:0], f.routes[v].Stops()...)
	}
	f.unsaved.clear()
	s.Score = f.score
}

// Restore commits the plan in s.
func (f *Fleet) Restore(s *Snapshot) {
	for v, r := range f.routes {
		if !slices.Equal(r.Stops(), s.Routes[v]) {
			f.Set(int32(v), nil)
		}
	}
	for _, v := range f.changed.items {
		f.Set(v, s.Routes[v])
	}
	f.Commit()
}

// Clear commits the plan that serves no ride.
func (f *Fleet) Clear() {
	for i := len(f.used.items) - 1; i >= 0; i-- { // backwards, as the set shrinks
		f.Set(f.used.items[i], nil)
	}
	f.Commit()
}

// Snapshot returns a copy of the committed plan.
func (f *Fleet) Snapshot() Snapshot {
	routes := make([][]int32, len(f.routes))
	for v, r := range f.routes {
		routes[v] = slices.Clone(r.Stops())
	}
	return Snapshot{f.score, routes}
}
