package chain

// agenda is a queue of the stops around which the route may yet improve, each at most once.
type agenda struct {
	ring        []int32
	listed      []bool // by stop
	first, size int
}

func newAgenda(stops int) agenda {
	return agenda{ring: make([]int32, stops), listed: make([]bool, stops)}
}

func (a *agenda) add(stop int32) {
	if !a.listed[stop] {
		a.ring[a.wrap(a.first+a.size)], a.listed[stop] = stop, true
		a.size++
	}
}

func (a *agenda) take() int32 {
	stop := a.ring[a.first]
	a.first, a.size, a.listed[stop] = a.wrap(a.first+1), a.size-1, false
	return stop
}

func (a *agenda) clear() {
	for a.size > 0 {
		a.take()
	}
}

func (a *agenda) wrap(i int) int {
	if i >= len(a.ring) {
		return i - len(a.ring)
	}
	return i
}
