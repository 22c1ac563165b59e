package rules

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// awkward returns the book of a problem in which most rides fit few vehicles or none.
func awkward(tb testing.TB, seed uint64, rides, vehicles int) *Book {
	tb.Helper()
	rng := rand.New(rand.NewPCG(seed, 1))
	sometimes := func() bool { return rng.IntN(4) == 0 }
	somewhere := func() geo.Location { return geo.XY(100*rng.Float64(), 100*rng.Float64()) }
	span := func(length float64) dispatch.Window {
		from := 200 * rng.Float64()
		return dispatch.Window{From: dispatch.Seconds(from), To: dispatch.Seconds(from + length*rng.Float64())}
	}
	stop := func() *dispatch.Stop {
		s := &dispatch.Stop{Location: somewhere(), Service: 5, Setup: float64(rng.IntN(2)), ServiceByType: map[string]float64{"slow": 20}}
		for range rng.IntN(3) {
			s.Windows = append(s.Windows, span(40))
		}
		return s
	}
	p := &dispatch.Problem{Now: new(dispatch.Seconds(0))}
	for i := range vehicles {
		v := dispatch.Vehicle{ID: fmt.Sprint(i), Start: somewhere(), Capacity: dispatch.Load{float64(3 + rng.IntN(2))}, Shift: new(span(150))}
		if sometimes() {
			v.End, v.Type = new(somewhere()), "slow"
		}
		if sometimes() {
			v.Skills, v.MaxDriving = []string{"lift"}, new(60.0)
		}
		p.Vehicles = append(p.Vehicles, v)
	}
	for i := range rides {
		r := dispatch.Ride{ID: fmt.Sprint(i), Pickup: stop(), Dropoff: stop(), Load: dispatch.Load{float64(1 + rng.IntN(5))}}
		switch rng.IntN(6) {
		case 0:
			r.Pickup = nil
		case 1:
			r.Dropoff = nil
		case 2:
			r.MaxRideTime = new(50.0)
		case 3:
			r.Skills = []string{"lift"}
		}
		p.Rides = append(p.Rides, r)
	}
	if err := p.Validate(); err != nil {
		tb.Fatal(err)
	}
	b, err := Read(p)
	if err != nil {
		tb.Fatal(err)
	}
	return b
}

func TestObstaclesAreThoseOfTryingEveryVehicle(t *testing.T) {
	for seed := range uint64(50) {
		b := awkward(t, seed, 100, 1+int(seed))
		j := b.NewJudge()
		for index, got := range b.Obstacles() {
			var want Fault
			for v := range int32(len(b.vehicles)) {
				if f := j.Try(v, b.Stops(int32(index))); !f.Broken() {
					want = f
					break
				} else if f.Closer(want) {
					want = f
				}
			}
			// A ride that is too long for its own limit may be blamed for that, or for a vehicle's.
			tooLong := got.Rule >= RideTime && want.Rule >= RideTime && b.rides[index].maxRideTime == 50
			if !tooLong && (got.Rule != want.Rule || math.Abs(got.Excess-want.Excess) > 1e-9) {
				t.Fatalf("seed %d, ride %d: got %+v, want %+v", seed, index, got, want)
			}
		}
	}
}

func BenchmarkObstacles(b *testing.B) {
	book := awkward(b, 1, 5000, 1000)
	for b.Loop() {
		book.Obstacles()
	}
}
