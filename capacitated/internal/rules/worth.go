package rules

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// standing orders rides: the committed, then those tied to a vehicle, then by priority.
type standing struct {
	class    int
	priority int64
}

func (r *ride) standing() standing {
	switch {
	case r.committed:
		return standing{class: 2}
	case r.vehicle != none:
		return standing{1, r.priority}
	}
	return standing{0, r.priority}
}

func (s standing) compare(t standing) int {
	return cmp.Or(cmp.Compare(s.class, t.class), cmp.Compare(s.priority, t.priority))
}

// weigh gives each ride of the network its worth, unless all are alike. Each tier is
// a field of bits wide enough for its sum, above the fields of all lower tiers.
func (x *Relaxation) weigh() {
	of := func(ride int32) standing { return x.book.rides[x.Rides[ride]].standing() }
	order := make([]int32, len(x.Rides))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return of(b).compare(of(a)) })
	if len(order) == 0 || of(order[0]) == of(order[len(order)-1]) {
		return
	}
	net := x.Net
	net.Worth, net.Tier = make([]tour.Worth, len(order)), make([]int32, len(order))
	for i, ride := range order[1:] {
		if net.Tier[ride] = net.Tier[order[i]]; of(ride) != of(order[i]) {
			net.Tier[ride]++
		}
	}

	word, free := 0, 64
	field := func(rides []int32, amount func(ride int32) uint64) {
		var sum uint64
		for _, ride := range rides {
			sum += amount(ride)
		}
		if bits.Len64(sum) > free {
			word, free = word+1, 64
		}
		free -= bits.Len64(sum)
		for _, ride := range rides {
			net.Worth[ride][word] += amount(ride) << free
		}
	}
	for len(order) > 0 {
		first := of(order[0])
		n := slices.IndexFunc(order, func(ride int32) bool {
			return of(ride).class != first.class || !x.book.sumsPriorities && of(ride) != first
		})
		// The last field must keep room for all the rides that are left.
		if word == len(tour.Worth{})-1 && n >= 0 && free < 2*bits.Len(uint(len(order))) {
			n, x.Blurred = -1, true
		}
		if n < 0 {
			n = len(order)
		}
		if x.book.sumsPriorities {
			field(order[:n], func(ride int32) uint64 { return uint64(of(ride).priority) })
			field(order[:n], func(ride int32) uint64 { return uint64(1 - min(of(ride).priority, 1)) })
		} else {
			field(order[:n], func(int32) uint64 { return 1 })
		}
		order = order[n:]
	}
}
