package rules

import (
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// Load returns what is aboard on the way to a call.
func (j *Judge) Load(call int) []float64 {
	return j.loads[call*j.book.dimensions:][:j.book.dimensions]
}

// carry follows what is aboard, and checks capacity and groups wherever something
// comes on. They bind only while a ride is aboard that could have been turned down.
func (j *Judge) carry(stops []int32) Fault {
	b := j.book
	size := (len(stops) + 1) * b.dimensions
	j.loads, j.aboard = slices.Grow(j.loads[:0], size)[:size], j.aboard[:0]
	load := j.Load(0)
	clear(load)
	riders, free := 0, 0
	board := func(index int32, count int) {
		r := &b.rides[index]
		if riders += count; !r.committed {
			free += count
		}
		for d, amount := range r.load {
			load[d] += float64(count) * amount
		}
		if r.group != none && count > 0 {
			j.aboard = append(j.aboard, index)
		} else if r.group != none {
			j.aboard = slices.DeleteFunc(j.aboard, func(other int32) bool { return other == index })
		}
	}
	for _, stop := range stops {
		if b.rides[tour.RideOf(stop)].stops[0] == nil {
			board(tour.RideOf(stop), 1)
		}
	}
	for k, boarded := 0, true; ; k++ {
		if boarded && free > 0 {
			if f := j.check(load); f.Broken() {
				return f
			}
		}
		if k == len(stops) {
			return Fault{}
		}
		load = append(j.Load(k + 1)[:0], load...)
		index := tour.RideOf(stops[k])
		switch r := &b.rides[index]; {
		case tour.IsPickup(stops[k]):
			board(index, 1)
			boarded = true
		case len(r.returns) > 0:
			for d, amount := range r.load {
				load[d] -= amount
			}
			for d, amount := range r.returns {
				load[d] += amount
			}
			boarded = true
		default:
			if board(index, -1); riders == 0 {
				clear(load) // and not what is left over from adding fractions
			}
			boarded = false
		}
	}
}

func (j *Judge) check(load []float64) Fault {
	if d := exceeds(load, j.vehicle.capacity); d >= 0 {
		return Fault{Rule: Capacity, Excess: load[d] - j.vehicle.capacity[d], At: d}
	}
	mixed, free := false, false
	for _, index := range j.aboard {
		r := &j.book.rides[index]
		mixed, free = mixed || r.group != j.book.rides[j.aboard[0]].group, free || !r.committed
	}
	if mixed && free {
		return Fault{Rule: Group}
	}
	return Fault{}
}

// exceeds returns the first dimension in which a load is over a limit, or -1.
func exceeds(load, limit []float64) int {
	for d, most := range limit {
		if load[d] > most*tolerance {
			return d
		}
	}
	return -1
}
