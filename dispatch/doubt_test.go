package dispatch_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

const cityProblem = `{
	"vehicles": [{"id": "van", "start": [-9.14, 38.71]}],
	"rides": [
		{"id": "a", "pickup": {"location": [-9.15, 38.72]}, "dropoff": {"location": [-9.13, 38.77]}},
		{"id": "b", "pickup": {"location": [-9.2, 38.7]}, "dropoff": {"location": [-9.1, 38.75]}}]}`

func windows(bounds ...float64) []dispatch.Window {
	var list []dispatch.Window
	for pair := range slices.Chunk(bounds, 2) {
		list = append(list, window(pair[0], pair[1]))
	}
	return list
}

func TestDoubts(t *testing.T) {
	for base, changes := range map[string]map[string]func(*problem){
		cityProblem: {
			`rides[1].pickup.location: swapped: the pickup of ride "b"`: func(p *problem) { p.Rides[1].Pickup.Location = geo.LatLon(-9.2, 38.7) },
			`vehicles[0].start: swapped: the start of vehicle "van"`:    func(p *problem) { p.Vehicles[0].Start = geo.LatLon(-9.14, 38.71) },
			`rides[0].dropoff.location: ride "a" is at 0,0`:             func(p *problem) { p.Rides[0].Dropoff.Location = geo.LatLon(0, 0) },

			"now: milliseconds":                     func(p *problem) { p.Now = new(dispatch.Seconds(1772438400000)) },
			"vehicles[0].shift: milliseconds":       func(p *problem) { p.Vehicles[0].Shift = new(window(0, 1772438400000)) },
			"rides[0].pickup.service: milliseconds": func(p *problem) { p.Rides[0].Pickup.Service = 180000 },
			"rides[0].pickup.window: milliseconds":  func(p *problem) { p.Rides[0].Pickup.Windows = windows(28800000, 29700000) },
			`now: drop-off window of ride "b"`:      func(p *problem) { p.Rides[1].Dropoff.Windows = windows(3600, 3900) },
		},
		matrixProblem: {
			"travel.durations: km/h": func(p *problem) { p.Travel.Durations = geo.Matrix{{0, 120, 5e4}, {120, 0, 120}, {120, 120, 0}} },
			"travel.durations: days": func(p *problem) {
				p.Travel = dispatch.Travel{Durations: geo.Matrix{{0, 6e5, 6e5}, {6e5, 0, 9e5}, {6e5, 9e5, 0}}}
			},
		},
	} {
		wantFindings(t, parse(t, base).Doubts())
		for want, change := range changes {
			p := parse(t, base)
			change(p)
			wantFindings(t, p.Doubts(), want)
		}
	}
}

func TestSoundProblemsRaiseNoDoubt(t *testing.T) {
	wantFindings(t, parse(t, earthProblem).Doubts())
	wantFindings(t, parse(t, lineProblem).Doubts())
	for name, change := range map[string]func(*problem){
		"one long haul":     func(p *problem) { p.Rides[0].Dropoff.Location = geo.LatLon(60.17, 24.94) },
		"a day's loading":   func(p *problem) { p.Rides[0].Pickup.Service = 72000 },
		"Unix seconds":      func(p *problem) { p.Rides[0].Pickup.Windows = windows(1772438000, 1773438000) },
		"no deadline":       func(p *problem) { p.Rides[0].Pickup.Windows = windows(0, 2e12) },
		"a window of days":  func(p *problem) { p.Rides[0].Pickup.Windows = windows(5*86400, 10*86400) },
		"a deadline from 0": func(p *problem) { p.Rides[0].Dropoff.Windows = windows(0, 3900) },
		"a pickup as early": func(p *problem) {
			p.Rides[0].Dropoff.Windows, p.Rides[1].Pickup.Windows = windows(60, 3900), windows(60, 90)
		},
	} {
		p := parse(t, cityProblem)
		change(p)
		if got := p.Doubts(); len(got) > 0 {
			t.Errorf("%s: %q", name, got)
		}
	}
}

func TestNoRegionOfAnySizeRaisesADoubt(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 300 {
		lat, lon, across := rng.Float64()*100-60, rng.Float64()*300-180, []float64{0.1, 3, 40}[rng.IntN(3)]
		place := func() geo.Location { return geo.LatLon(lat+across*rng.Float64(), lon+across*rng.Float64()) }
		p := &problem{Vehicles: []dispatch.Vehicle{{ID: "van", Start: place()}}}
		for i := range 1 + rng.IntN(20) {
			p.Rides = append(p.Rides, dispatch.Ride{
				ID: fmt.Sprint(i), Pickup: &dispatch.Stop{Location: place()}, Dropoff: &dispatch.Stop{Location: place()},
			})
		}
		wantFindings(t, p.Doubts())
	}
}

func TestDoubtsAreCapped(t *testing.T) {
	p := parse(t, cityProblem)
	p.Rides[0].Pickup.Service = 60000
	p.Rides = slices.Repeat(p.Rides, 200)
	wantFindings(t, p.Doubts()[4:], "rides[8].pickup.service: milliseconds", ": and 195 more")
}
