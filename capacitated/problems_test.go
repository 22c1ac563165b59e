package capacitated_test

import (
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

func window(from, to float64) dispatch.Window {
	return dispatch.Window{From: dispatch.Seconds(from), To: dispatch.Seconds(to)}
}

// bare returns a problem without rules, on locations drawn by somewhere.
func bare(rides, vehicles int, somewhere func() geo.Location) *dispatch.Problem {
	p := &dispatch.Problem{}
	for v := range vehicles {
		p.Vehicles = append(p.Vehicles, dispatch.Vehicle{ID: "v" + strconv.Itoa(v), Start: somewhere()})
	}
	for r := range rides {
		p.Rides = append(p.Rides, dispatch.Ride{
			ID: strconv.Itoa(r), Pickup: &dispatch.Stop{Location: somewhere()}, Dropoff: &dispatch.Stop{Location: somewhere()},
		})
	}
	return p
}

func inACity(rng *rand.Rand) func() geo.Location {
	return func() geo.Location { return geo.LatLon(52.5+0.04*rng.Float64(), 13.4+0.06*rng.Float64()) }
}

// cityProblem returns an hour of rides for vans, each to be picked up within 15 minutes.
func cityProblem(rng *rand.Rand, rides, vehicles int) *dispatch.Problem {
	p := bare(rides, vehicles, inACity(rng))
	for v := range p.Vehicles {
		p.Vehicles[v].Capacity = dispatch.Load{4}
	}
	for _, r := range p.Rides {
		from := 3600 * rng.Float64()
		r.Pickup.Windows, r.Pickup.Service = []dispatch.Window{window(from, from+900)}, 30
	}
	return p
}

// randomProblem mixes every kind of location and every rule. Legs take up to ten minutes or so.
func randomProblem(rng *rand.Rand, rides, vehicles int) *dispatch.Problem {
	maybe := func() bool { return rng.IntN(2) == 0 }
	somewhere := inACity(rng)
	var travel dispatch.Travel
	switch rng.IntN(3) {
	case 0:
		travel.Round = maybe()
		somewhere = func() geo.Location { return geo.XY(500*rng.Float64(), 500*rng.Float64()) }
	case 1:
		places := 2 + rng.IntN(3*rides)
		travel.Durations, travel.Distances = randomMatrix(rng, places), randomMatrix(rng, places)
		somewhere = func() geo.Location { return geo.Index(rng.IntN(places)) }
	}
	p := bare(rides, vehicles, somewhere)
	p.Travel, p.Objective.FewestVehicles = travel, maybe()
	if maybe() {
		p.Objective.Minimize = dispatch.Distance
	}
	horizon, timed, loaded := 900*float64(1+rides/vehicles), maybe(), maybe()
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		if maybe() {
			v.End = new(somewhere())
		}
		if timed && maybe() {
			v.Shift = new(window(200*rng.Float64(), horizon*(0.7+rng.Float64())))
		}
		if loaded {
			v.Capacity = dispatch.Load{float64(2 + rng.IntN(4))}
		}
	}
	for i := range p.Rides {
		r := &p.Rides[i]
		r.Load = dispatch.Load{float64(1+rng.IntN(6)) / 2}
		from := horizon * rng.Float64() / 2
		for j, s := range []*dispatch.Stop{r.Pickup, r.Dropoff} {
			if s.Service = float64(rng.IntN(40)); timed && rng.IntN(4) > 0 {
				s.Windows = []dispatch.Window{window(from, from+float64(j+1)*(300+900*rng.Float64()))}
			}
		}
	}
	return p
}

// randomMatrix is asymmetric and has holes, and often breaks the triangle inequality.
func randomMatrix(rng *rand.Rand, n int) geo.Matrix {
	m := make(geo.Matrix, n)
	for a := range m {
		m[a] = make([]float64, n)
		for b := range m[a] {
			if a == b {
				continue
			}
			if m[a][b] = float64(100 + rng.IntN(400)); rng.IntN(30) == 0 {
				m[a][b] = math.Inf(1)
			}
		}
	}
	return m
}
