package chain

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/tandem-dispatch/tandem/capacitated/internal/metric"
	"github.com/tandem-dispatch/tandem/capacitated/internal/near"
	"github.com/tandem-dispatch/tandem/capacitated/internal/testnet"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
)

// terrain makes the metric of so many places.
type terrain struct {
	name string
	make func(rng *rand.Rand, places int) *metric.Metric
}

var (
	plane = terrain{"plane", points(func(rng *rand.Rand) orb.Point { return orb.Point{rng.Float64(), rng.Float64()} })}
	hills = terrain{"asymmetric", func(rng *rand.Rand, places int) *metric.Metric {
		return testnet.Kind{Table: true}.New(rng, places/2-1, 2).Metric
	}}
	terrains = []terrain{
		plane,
		hills,
		{"line", points(func(rng *rand.Rand) orb.Point { return orb.Point{0, rng.Float64()} })},
		{"nine places", points(func(rng *rand.Rand) orb.Point { return orb.Point{float64(rng.IntN(3)), float64(rng.IntN(3))} })},
		{"one place", points(func(*rand.Rand) orb.Point { return orb.Point{} })},
		{"wild", func(rng *rand.Rand, places int) *metric.Metric {
			return testnet.Kind{Table: true, Wild: true}.New(rng, places/2-1, 2).Metric
		}},
	}
)

func points(draw func(*rand.Rand) orb.Point) func(*rand.Rand, int) *metric.Metric {
	return func(rng *rand.Rand, places int) *metric.Metric {
		all := make([]orb.Point, places)
		for i := range all {
			all[i] = draw(rng)
		}
		metrics, _ := metric.New([]metric.Source{{Places: places, Points: all, UnitTime: 1, UnitCost: 1, Leg: func(a, b int32) (float64, float64) {
			length := planar.Distance(all[a], all[b])
			return length, length
		}}}, 0)
		return metrics[0]
	}
}

// network returns one whose route ends at its start, somewhere else, or at its last stop.
func (t terrain) network(rng *rand.Rand, rides int) *tour.Network {
	m := t.make(rng, 2*rides+2)
	stops := make([]tour.Stop, 2*rides+2)
	for i, place := range rng.Perm(len(stops)) {
		stops[i] = tour.Stop{Place: int32(place), Late: tour.Unlimited}
	}
	v := tour.Vehicle{Start: stops[2*rides], End: stops[2*rides+1], Capacity: tour.Unlimited}
	v.End.Place = []int32{v.Start.Place, v.End.Place, m.Anywhere()}[rng.IntN(3)]
	return tour.NewNetwork([]*metric.Metric{m}, stops[:2*rides], []tour.Vehicle{v}, nil)
}

func forEachChain(t *testing.T, sizes []int, test func(*testing.T, *tour.Network, *Chain)) {
	for _, terrain := range terrains {
		for i, rides := range sizes {
			t.Run(fmt.Sprintf("%s/%d", terrain.name, rides), func(t *testing.T) {
				rng := rand.New(rand.NewPCG(uint64(i), 1))
				net := terrain.network(rng, rides)
				test(t, net, New(net, near.NewLists(net), rng))
			})
		}
	}
}

// inTurn returns the route that serves one ride after another.
func inTurn(net *tour.Network) []int32 {
	stops := make([]int32, 2*net.Rides)
	for i := range stops {
		stops[i] = int32(i)
	}
	return stops
}

func build(c *Chain) {
	c.Clear()
	for done := false; !done; {
		done = c.Build()
	}
}

func polish(c *Chain) {
	for done := false; !done; {
		done = c.Polish()
	}
}

func checkRoute(t *testing.T, net *tour.Network, stops []int32, want int64) {
	t.Helper()
	if !slices.Equal(slices.Sorted(slices.Values(stops)), inTurn(net)) {
		t.Fatalf("%v is not every stop once", stops)
	}
	if cost, ok := testnet.Judge(net, 0, stops); cost != want || !ok && !net.Metric.Holes {
		t.Fatalf("%v costs %d, not %d; keeps the rules: %v", stops, cost, want, ok)
	}
}

func checkChain(t *testing.T, net *tour.Network, c *Chain) {
	t.Helper()
	checkRoute(t, net, c.AppendStops(nil), c.Cost())
	for a := c.start; a != c.end; a = c.next(a) {
		b := c.next(a)
		if leg := net.Cost(a, b); c.prev(b) != a || !c.before(a, b) || c.links[a].out != leg || c.links[b].in != leg {
			t.Fatalf("stop %d has %+v, and stop %d has %+v", a, c.links[a], b, c.links[b])
		}
		if a < c.start && c.before(a, tour.Mate(a)) != tour.IsPickup(a) {
			t.Fatalf("stop %d is on the wrong side of its mate", a)
		}
	}
}

func TestBuildAndPolish(t *testing.T) {
	forEachChain(t, []int{1, 2, 3, 10, 70, 150}, func(t *testing.T, net *tour.Network, c *Chain) {
		for _, begin := range []func(){func() { build(c) }, func() { c.Load(inTurn(net)) }, func() { build(c) }} {
			begin()
			checkChain(t, net, c)
			for done := false; !done; {
				before := c.Cost()
				if done = c.Polish(); c.Cost() > before {
					t.Fatalf("the cost rose from %d to %d", before, c.Cost())
				}
			}
			checkChain(t, net, c)
			c.Clear()
			c.Build() // and is abandoned
		}
	})
}

func TestHop(t *testing.T) {
	forEachChain(t, []int{1, 2, 3, 4, 10, 30, 100}, func(t *testing.T, net *tour.Network, c *Chain) {
		c.Load(inTurn(net))
		for hop := range 100 {
			stops, before := c.AppendStops(nil), c.Cost()
			allowance := []int64{0, before / 100, math.MaxInt64, math.MinInt64}[hop%4]
			change := c.Hop(c.rng.IntN(40), allowance)
			checkChain(t, net, c)
			if change != c.Cost()-before || change > max(allowance, 0) {
				t.Fatalf("reported %d for a change of %d, with an allowance of %d", change, c.Cost()-before, allowance)
			}
			if allowance == math.MinInt64 && !slices.Equal(c.AppendStops(nil), stops) {
				t.Fatal("a refused hop changed the route")
			}
		}
	})
}

// optimum returns the least cost of finishing a route that has made some stops.
func optimum(net *tour.Network, made uint, last int32) int64 {
	best := int64(math.MaxInt64)
	for stop := range 2 * net.Rides {
		if made>>stop&1 == 0 && (tour.IsPickup(stop) || made>>tour.Mate(stop)&1 == 1) {
			best = min(best, int64(net.Cost(last, stop))+optimum(net, made|1<<stop, stop))
		}
	}
	if best == math.MaxInt64 {
		return int64(net.Cost(last, net.Start(0)+1))
	}
	return best
}

func TestFindsTheOptimum(t *testing.T) {
	forEachChain(t, []int{1, 2, 3, 4, 5, 5}, func(t *testing.T, net *tour.Network, c *Chain) {
		if net.Metric.Holes {
			return // greedy insertion need not reach every route of a wild table
		}
		c.Load(inTurn(net))
		best := c.Cost()
		for range 300 {
			c.Hop(3, best/4)
			best = min(best, c.Cost())
		}
		if want := optimum(net, 0, net.Start(0)); best != want {
			t.Errorf("found %d, not %d", best, want)
		}
	})
}

func TestNeighboursAreTheNearest(t *testing.T) {
	forEachChain(t, []int{1, 15, 100}, func(t *testing.T, _ *tour.Network, c *Chain) {
		for stop := range c.end + 1 {
			var want []int32
			for other := range c.end + 1 {
				if other != stop {
					want = append(want, c.leg(stop, other)+c.leg(other, stop))
				}
			}
			slices.Sort(want)
			for i, v := range c.near(stop) {
				if v.stop == stop || v.to != c.leg(stop, v.stop) || v.from != c.leg(v.stop, stop) || v.remoteness() > want[i]+2*metric.Blur {
					t.Fatalf("neighbour %d of stop %d is %+v, not one %d there and back", i, stop, v, want[i])
				}
			}
		}
	})
}

func TestLabelsOutlastACrowdedGap(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	net := plane.network(rng, 100)
	c := New(net, near.NewLists(net), rng)
	c.Load(inTurn(net))
	before := c.mark()
	for ride := range net.Rides {
		c.removeRide(tour.Pickup(ride))
		c.place(tour.Pickup(ride), placing{pickupAfter: c.start, dropoffAfter: c.start})
	}
	checkChain(t, net, c)
	c.rollBack(before)
	checkChain(t, net, c)
}

// polished returns a chain at a local optimum, and an allowance of about one leg.
func polished(terrain terrain, rides int) (c *Chain, allowance int64) {
	rng := rand.New(rand.NewPCG(1, 1))
	net := terrain.network(rng, rides)
	c = New(net, near.NewLists(net), rng)
	build(c)
	polish(c)
	return c, c.Cost() / int64(2*rides)
}

func TestRepeatsFromASeed(t *testing.T) {
	a, allowance := polished(plane, 80)
	b, _ := polished(plane, 80)
	for range 50 {
		a.Hop(20, allowance)
		b.Hop(20, allowance)
	}
	if a.Work != b.Work || !slices.Equal(a.AppendStops(nil), b.AppendStops(nil)) {
		t.Error("two chains with one seed went different ways")
	}
}

func TestHopsDoNotAllocate(t *testing.T) {
	c, allowance := polished(plane, 80)
	if n := testing.AllocsPerRun(100, func() { c.Hop(20, allowance) }); n > 0 {
		t.Errorf("a hop allocates %v times", n)
	}
}

// BenchmarkHop also reports the work, which should stay near the time.
func BenchmarkHop(b *testing.B) {
	for _, terrain := range []terrain{plane, hills} {
		for _, rides := range []int{50, 500, 2000} {
			b.Run(fmt.Sprintf("%s/%d", terrain.name, rides), func(b *testing.B) {
				c, allowance := polished(terrain, rides)
				c.Work = 0
				for b.Loop() {
					c.Hop(20, allowance)
				}
				b.ReportMetric(float64(c.Work)/float64(b.N), "work/op")
			})
		}
	}
}
