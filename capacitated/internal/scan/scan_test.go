package scan

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

const testPlaces = 50

func randomQuery(rng *rand.Rand, row, screen bool, blinks float64) *Query {
	end := func() End {
		early := rng.Float32() * 500
		return End{rng.Float32() * 1e6, rng.Float32() * 1e6, early, early + rng.Float32()*900, rng.Float32() * 20}
	}
	q := &Query{
		Ride:   Ride{Pickup: end(), Dropoff: end(), Direct: rng.Int32N(1e6), Screen: screen, Load: 2, Pace: 1e-4},
		Blinks: NewBlinks(blinks, 200, rng), BlinkAt: rng.IntN(2 * blinkPeriod),
	}
	if row {
		for range testPlaces {
			q.Row = append(q.Row, Cell{rng.Int32N(MaxLeg), rng.Int32N(MaxLeg), rng.Int32N(MaxLeg), rng.Int32N(MaxLeg)})
		}
	}
	return q
}

// randomLane fills the padding too, as stops that have left a route do.
func randomLane(rng *rand.Rand, stops int) *Lane {
	l := &Lane{Len: stops}
	l.Grow(stops)
	for k := range l.Leg {
		l.X[k], l.Y[k], l.Place[k] = rng.Float32()*1e6, rng.Float32()*1e6, rng.Int32N(testPlaces)
		l.Leg[k], l.Room[k] = rng.Int32N(1e6), float32(rng.IntN(8))
		l.Enter[k] = rng.Float32() * 800
		l.Leave[k] = l.Enter[k] + rng.Float32()*600
	}
	if rng.IntN(2) == 0 {
		l.X[stops-1], l.Leave[stops-1] = float32(math.NaN()), float32(math.Inf(1))
	}
	return l
}

func TestScanFindsTheCheapestPair(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 400 {
		q, l := randomQuery(rng, trial%2 == 0, false, 0), randomLane(rng, 2+rng.IntN(40))
		cell := func(k int) Cell {
			if q.Row != nil {
				return q.Row[l.Place[k]]
			}
			p, d := Distance(l.X[k], l.Y[k], q.Pickup.X, q.Pickup.Y), Distance(l.X[k], l.Y[k], q.Dropoff.X, q.Dropoff.Y)
			return Cell{p, p, d, d}
		}
		cost := func(i, j int) int32 {
			if i == j {
				return cell(i-1).ToPickup + q.Direct + cell(i).FromDropoff - l.Leg[i]
			}
			return cell(i-1).ToPickup + cell(i).FromPickup - l.Leg[i] + cell(j-1).ToDropoff + cell(j).FromDropoff - l.Leg[j]
		}
		want := int32(math.MaxInt32)
		for i := 1; i < l.Len; i++ {
			for j := i; j < l.Len; j++ {
				want = min(want, cost(i, j))
			}
		}
		bounds := make([]int32, 1)
		Scan(q, []*Lane{l}, bounds)
		if i, j := l.Gaps(bounds[0]); bounds[0] != want || i > j || cost(i, j) != want {
			t.Fatalf("trial %d: bound %d at gaps %d and %d, want %d", trial, bounds[0], i, j, want)
		}
	}
}

func TestEveryKernelAgreesWithPlainGo(t *testing.T) {
	t.Logf("this processor runs kernels 0 to %d of %d", fastest, avx512)
	rng := rand.New(rand.NewPCG(2, 2))
	open := 0
	for trial := range 600 {
		q := randomQuery(rng, trial&1 != 0, trial&2 != 0, 0.1)
		q.Depth = rng.IntN(2) * rng.IntN(50)
		q.Dropoff.Late += float32(rng.IntN(2) * 1000) // a long span
		lanes := make([]*Lane, rng.IntN(5))
		for i := range lanes {
			lanes[i] = randomLane(rng, 2+rng.IntN(70))
		}
		run := func(k kernel) []int32 {
			for _, l := range lanes {
				clear(l.Pickup)
				clear(l.Dropoff)
				clear(l.Both)
				clear(l.Total)
			}
			out := make([]int32, len(lanes))
			k.scan(q, lanes, out)
			for _, l := range lanes {
				i, j := l.From, l.To
				out = slices.Concat(out, []int32{int32(i), int32(j)}, l.Pickup[i:j], l.Dropoff[i:j], l.Both[i:j], l.Total[i:j])
			}
			return out
		}
		want := run(plain)
		if q.Screen && len(lanes) > 0 && want[0] < Refused {
			open++
		}
		for k := plain + 1; k <= fastest; k++ {
			if got := run(k); !slices.Equal(got, want) {
				t.Fatalf("trial %d, kernel %d:\n got %v\nwant %v", trial, k, got, want)
			}
		}
	}
	if open < 50 {
		t.Errorf("only %d screens left a gap open, so the comparison shows little", open)
	}
}

func TestIndex(t *testing.T) {
	for n := range 40 {
		backing := make([]int32, n+8)
		for i := range backing {
			backing[i] = int32(i / 2)
		}
		for v := range int32(25) {
			if got, want := Index(backing[:n], v), slices.Index(backing[:n], v); got != want {
				t.Fatalf("Index of %d among %d = %d, want %d", v, n, got, want)
			}
		}
	}
}

func BenchmarkScan200(b *testing.B) {
	for _, variant := range []struct {
		name        string
		row, screen bool
	}{{"points", false, false}, {"points+screen", false, true}, {"matrix", true, false}, {"matrix+screen", true, true}} {
		for k := plain; k <= fastest; k++ {
			b.Run(variant.name+"/"+[]string{"plain", "avx2", "avx512"}[k], func(b *testing.B) {
				rng := rand.New(rand.NewPCG(3, 3))
				q, lanes := randomQuery(rng, variant.row, variant.screen, 0.01), []*Lane{randomLane(rng, 200)}
				q.Pickup.Early, q.Pickup.Late, q.Dropoff.Late = 0, 1000, 1000 // so that the span is the whole lane
				bounds := make([]int32, 1)
				for b.Loop() {
					k.scan(q, lanes, bounds)
				}
			})
		}
	}
}
