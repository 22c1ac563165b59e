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
	f.restore(func(v int32) []int32 { return s.Routes[v] })
}

// Adopt commits the plan of another fleet on the same network.
func (f *Fleet) Adopt(other *Fleet) {
	f.restore(func(v int32) []int32 { return other.routes[v].Stops() })
}

// Clear commits the plan that serves no ride.
func (f *Fleet) Clear() {
	for i := len(f.used.items) - 1; i >= 0; i-- { // backwards, as the set shrinks
		f.Set(f.used.items[i], nil)
	}
	f.Commit()
}

func (f *Fleet) restore(stops func(vehicle int32) []int32) {
	f.Clear()
	for v := range int32(len(f.routes)) {
		if s := stops(v); len(s) > 0 {
			f.Set(v, s)
		}
	}
	f.Commit()
}
