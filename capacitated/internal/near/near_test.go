package near

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tandem-dispatch/tandem/capacitated/internal/testnet"
)

func TestListsHoldTheNearest(t *testing.T) {
	for _, kind := range testnet.Kinds {
		for _, rides := range []int{1, 20, 400} {
			l := NewLists(kind.New(rand.New(rand.NewPCG(13, 14)), rides, 3))
			for stop := range int32(min(2*rides, 40)) {
				want := make([]int32, 2*rides)
				for i := range want {
					want[i] = int32(i)
				}
				slices.SortStableFunc(want, func(a, b int32) int { return int(l.remoteness(stop, a)) - int(l.remoteness(stop, b)) })
				if got, want := l.Of(stop), want[:min(len(want), maxNeighbours)]; got[0] != stop || !slices.Equal(got, want) {
					t.Fatalf("%s, stop %d: got %v, want %v", kind.Name, stop, got, want)
				}
			}
		}
	}
}
