package tour

// Worth is what serving a ride is worth, or a sum of such. It is one wide number, most
// significant word first, so that a ride can outweigh any number of lesser ones.
// Sums never carry from one word to the next.
type Worth [8]uint64

// Add adds v to w.
func (w *Worth) Add(v *Worth) {
	for i := range w {
		w[i] += v[i]
	}
}

// Subtract takes v from w.
func (w *Worth) Subtract(v *Worth) {
	for i := range w {
		w[i] -= v[i]
	}
}
