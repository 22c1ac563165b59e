package dispatch_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// city returns 20,000 rides with dated windows, and an order in which 1,000 vehicles serve them.
func city() (*problem, *plan) {
	rng := rand.New(rand.NewPCG(1, 1))
	degrees := func(from float64) float64 { return math.Round((from+rng.Float64()/10)*1e6) / 1e6 }
	somewhere := func() geo.Location { return geo.LatLon(degrees(38.7), degrees(-9.2)) }
	now := dispatch.Date(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC))
	p, served := &problem{}, &plan{}
	for v := range 1000 {
		vehicle, order := fmt.Sprint("van-", v), ""
		for range 20 {
			id := fmt.Sprint("ride-", len(p.Rides))
			order += " +" + id + " -" + id
			p.Rides = append(p.Rides, dispatch.Ride{
				ID: id, Load: dispatch.Load{2}, Dropoff: &dispatch.Stop{Location: somewhere()},
				Pickup: &dispatch.Stop{Location: somewhere(), Service: 60, Windows: []dispatch.Window{{From: now, To: now.Add(1e6)}}},
			})
		}
		p.Vehicles = append(p.Vehicles, dispatch.Vehicle{ID: vehicle, Start: somewhere(), Capacity: dispatch.Load{4}})
		served.Routes = append(served.Routes, ordered(vehicle, order))
	}
	return p, served
}

// roads returns a 1,000-square matrix in tenths of a second, as road services give.
func roads() *problem {
	rng := rand.New(rand.NewPCG(1, 1))
	m := make(geo.Matrix, 1000)
	for i := range m {
		for range m {
			m[i] = append(m[i], float64(rng.IntN(36_000))/10)
		}
	}
	return &problem{Travel: dispatch.Travel{Durations: m}}
}

func BenchmarkParse(b *testing.B) {
	rides, _ := city()
	for name, p := range map[string]*problem{"rides=20000": rides, "matrix=1000": roads()} {
		data, err := json.Marshal(p)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				if _, err := dispatch.Parse(data); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkValidate(b *testing.B) {
	p, _ := city()
	for b.Loop() {
		if err := p.Validate(); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkCheck(b *testing.B) {
	p, served := city()
	for b.Loop() {
		if findings := dispatch.Check(p, served); len(findings) > 0 {
			b.Fatal(findings[0])
		}
	}
}
