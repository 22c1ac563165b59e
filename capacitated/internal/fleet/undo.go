package fleet

import "slices"

// reassignment is a ride and the vehicle that it had before.
type reassignment struct{ ride, from int32 }

// Changed reports whether there is anything to commit or roll back.
func (f *Fleet) Changed() bool { return len(f.changed.items) > 0 }

// Feasible reports whether every changed route keeps the rules.
func (f *Fleet) Feasible() bool {
	for _, v := range f.changed.items {
		if !f.routes[v].Feasible() {
			return false
		}
	}
	return true
}

// Settle commits the changes if they keep the rules and pass the bar, and
// otherwise rolls them back. It reports whether it committed any.
func (f *Fleet) Settle(bar Bar) bool {
	if f.Changed() && bar.Headroom(f.Score()) > 0 && f.Feasible() {
		f.Commit()
		return true
	}
	f.Rollback()
	return false
}

// Commit keeps the changes.
func (f *Fleet) Commit() {
	for _, v := range f.changed.items {
		if !slices.Equal(f.routes[v].Stops(), f.committed[v].Stops()) { // many a call rebuilds what it removed
			f.committed[v].CopyFrom(f.routes[v])
			f.unsaved.add(v)
			f.memo.revise(v)
			f.collect(f.routes[v])
		}
		f.memo.settle(v)
	}
	f.changed.clear()
	f.moves = f.moves[:0]
}

// Rollback returns to the last commit.
func (f *Fleet) Rollback() {
	for _, v := range f.changed.items {
		r := f.routes[v]
		f.score.Cost -= r.Cost()
		r.CopyFrom(f.committed[v])
		f.after(r)
		f.memo.settle(v)
	}
	for _, m := range slices.Backward(f.moves) {
		f.place(m.ride, m.from)
	}
	f.changed.clear()
	f.moves = f.moves[:0]
}
