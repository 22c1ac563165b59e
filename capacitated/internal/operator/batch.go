package operator

import (
	"math"
	"slices"

	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// workPerRide is the work of choosing and ordering one ride of a batch.
const workPerRide = 150

// batch is the rides that one call takes out and puts back. Its marks carry a
// stamp, so that none needs clearing between calls.
type batch struct {
	rides   []int32
	stamp   uint64
	takenAt []uint64 // by ride
	cuts    []cuts   // by vehicle
	keys    []uint64
	stops   []int32
	// shortCut is the most that an insertion has ever saved. It stays near 0 unless
	// a matrix breaks the triangle inequality.
	shortCut int64
}

// cuts counts the strings taken from one route.
type cuts struct {
	stamp uint64
	count int
}

func newBatch(net *tour.Network) batch {
	return batch{
		rides: make([]int32, 0, net.Rides), takenAt: make([]uint64, net.Rides),
		cuts: make([]cuts, len(net.Vehicles)), keys: make([]uint64, net.Rides),
	}
}

func (b *batch) begin() { b.rides, b.stamp = b.rides[:0], b.stamp+1 }

func (b *batch) taken(ride int32) bool { return b.takenAt[ride] == b.stamp }

func (b *batch) take(ride int32) {
	if !b.taken(ride) {
		b.rides, b.takenAt[ride] = append(b.rides, ride), b.stamp
	}
}

// shuffle puts the batch in one of several orders. Rides that are hard to place
// tend to do best first, but what makes a ride hard differs from plan to plan.
func (w *Workspace) shuffle() {
	net := w.Fleet.Net
	w.Fleet.Work += workPerRide * int64(len(w.rides))
	orders := 8
	if net.Constrained {
		orders = 14
	}
	order := w.rng.IntN(orders)
	if w.Fleet.Score().Dues > 0 && w.rng.IntN(5) < 2 {
		order = -1
	}
	w.sortBy(func(ride int32) float32 {
		pickup, dropoff := tour.Pickup(ride), tour.Dropoff(ride)
		p, d := &net.Stops[pickup], &net.Stops[dropoff]
		switch order {
		case -1:
			return -float32(w.Fleet.Dues(ride)+1) * w.rng.Float32()
		case 4:
			return -float32(net.Cost(pickup, dropoff))
		case 5, 6:
			return -float32(net.Cost(net.Start(0), pickup) + net.Cost(net.Start(0), dropoff))
		case 7:
			return float32(net.Cost(net.Start(0), pickup) + net.Cost(net.Start(0), dropoff))
		case 8, 9:
			return -float32(p.Load)
		case 10, 11:
			return float32(min(p.Late-p.Early, d.Late-d.Early))
		case 12:
			return float32(p.Early)
		case 13:
			return -float32(min(p.Late, d.Late))
		}
		return w.rng.Float32()
	})
	if net.Tier != nil && w.rng.IntN(2) == 0 {
		w.putFirst()
	}
}

// sortBy puts the batch in order of a key, lowest first.
func (w *Workspace) sortBy(key func(ride int32) float32) {
	keys := w.keys[:len(w.rides)]
	for i, ride := range w.rides {
		// These bits sort as the float does, and sorting integers needs no callback.
		bits := math.Float32bits(key(ride))
		bits ^= uint32(int32(bits)>>31) | 1<<31
		keys[i] = uint64(bits)<<32 | uint64(ride)
	}
	slices.Sort(keys)
	for i, k := range keys {
		w.rides[i] = int32(uint32(k))
	}
}

// putFirst moves the rides of the higher tiers to the front of the batch.
func (w *Workspace) putFirst() {
	if tier := w.Fleet.Net.Tier; tier != nil {
		slices.SortStableFunc(w.rides, func(a, b int32) int { return int(tier[a] - tier[b]) })
	}
}
