package capacitated_test

import (
	"math/rand/v2"
	"slices"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// addRules mixes the other rules into a random problem. Each is drawn for the problem
// first, so that some problems have few and some have many.
func addRules(rng *rand.Rand, p *dispatch.Problem) {
	m := mixer{rng: rng, p: p, horizon: 900 * float64(1+len(p.Rides)/len(p.Vehicles))}
	p.Now = new(dispatch.Seconds(0))
	rules := []func(){
		m.dimensions, m.windows, m.skills, m.priorities, m.oneEnded, m.breaks, m.profiles, m.costs, m.limits,
		m.rideTimes, m.groups, m.ties, m.aboard, m.setups, m.noStart, m.routes,
	}
	odds := 2 + rng.IntN(5)
	for _, add := range rules {
		if rng.IntN(odds) == 0 {
			add()
		}
	}
}

type mixer struct {
	rng     *rand.Rand
	p       *dispatch.Problem
	horizon float64
}

func (m mixer) between(low, high float64) float64 { return low + (high-low)*m.rng.Float64() }

// some calls change for about one in n of the items.
func some[T any](m mixer, items []T, n int, change func(*T)) {
	for i := range items {
		if m.rng.IntN(n) == 0 {
			change(&items[i])
		}
	}
}

func oneOf[T any](m mixer, items ...T) T { return items[m.rng.IntN(len(items))] }

func (m mixer) stops(n int, change func(*dispatch.Stop)) {
	for _, r := range m.p.Rides {
		for _, s := range []*dispatch.Stop{r.Pickup, r.Dropoff} {
			if s != nil && m.rng.IntN(n) == 0 {
				change(s)
			}
		}
	}
}

func (m mixer) dimensions() {
	some(m, m.p.Vehicles, 1, func(v *dispatch.Vehicle) { v.Capacity = dispatch.Load{oneOf(m, 3.0, 5, 9), oneOf(m, 0.0, 1, 2)} })
	some(m, m.p.Rides, 2, func(r *dispatch.Ride) { r.Load = append(r.Load, 1) })
}

func (m mixer) windows() {
	m.stops(2, func(s *dispatch.Stop) {
		for range 2 {
			from := m.between(0, m.horizon)
			s.Windows = append(s.Windows, window(from, from+m.between(0, 400)))
		}
	})
}

func (m mixer) skills() {
	some(m, m.p.Vehicles, 2, func(v *dispatch.Vehicle) { v.Skills = oneOf(m, []string{"ramp"}, []string{"cold", "ramp"}) })
	some(m, m.p.Rides, 3, func(r *dispatch.Ride) { r.Skills = []string{oneOf(m, "ramp", "cold")} })
}

func (m mixer) priorities() {
	m.p.Objective.Priorities = oneOf(m, dispatch.Strict, dispatch.Sum)
	some(m, m.p.Rides, 2, func(r *dispatch.Ride) { r.Priority = m.rng.Int64N(4) })
}

func (m mixer) oneEnded() {
	some(m, m.p.Rides, 2, func(r *dispatch.Ride) {
		switch m.rng.IntN(3) {
		case 0:
			r.Pickup = nil
		case 1:
			r.Pickup, r.Returns = nil, dispatch.Load{oneOf(m, 0.5, 2)}
		default:
			r.Dropoff = nil
		}
	})
}

func (m mixer) breaks() {
	some(m, m.p.Vehicles, 2, func(v *dispatch.Vehicle) {
		for i, id := range []string{"tea", "lunch"}[:1+m.rng.IntN(2)] {
			from := m.between(float64(i), float64(i)+0.6) * m.horizon / 3
			b := dispatch.Break{ID: id, Duration: m.between(0, 200), Windows: []dispatch.Window{window(from, from+m.between(0, 240))}}
			if len(v.Capacity) > 0 && m.rng.IntN(4) == 0 {
				b.MaxLoad = slices.Repeat(dispatch.Load{1}, len(v.Capacity))
			}
			v.Breaks = append(v.Breaks, b)
		}
	})
}

func (m mixer) profiles() {
	var other dispatch.Travel
	if n := len(m.p.Travel.Durations); n > 0 {
		other.Durations, other.Distances = randomMatrix(m.rng, n), randomMatrix(m.rng, n)
	} else if m.p.Vehicles[0].Start.Surface() == geo.Earth {
		other.SpeedKMH, other.DetourFactor = 18, 1.1
	}
	m.p.Travel.Profiles = map[string]dispatch.Travel{"bike": other}
	m.p.Vehicles[0].SpeedFactor = oneOf(m, 0, 0.8, 1.5)
	some(m, m.p.Vehicles[1:], 2, func(v *dispatch.Vehicle) { v.Profile = "bike" })
}

func (m mixer) costs() {
	m.p.Objective.WaitWeight = oneOf(m, 0, 0.1, 1)
	some(m, m.p.Vehicles, 2, func(v *dispatch.Vehicle) { v.FixedCost = oneOf(m, 100.0, 1e4) })
	some(m, m.p.Vehicles, 3, func(v *dispatch.Vehicle) {
		v.Rates = &dispatch.Rates{PerSecond: oneOf(m, 0, 0.5), PerMetre: oneOf(m, 0, 0.2), PerServiceSecond: oneOf(m, 0.0, 2)}
	})
}

func (m mixer) limits() {
	some(m, m.p.Vehicles, 3, func(v *dispatch.Vehicle) { v.MaxDuration = new(m.between(0.3, 1) * m.horizon) })
	some(m, m.p.Vehicles, 3, func(v *dispatch.Vehicle) { v.MaxDriving = new(m.between(0.2, 0.8) * m.horizon) })
	some(m, m.p.Vehicles, 3, func(v *dispatch.Vehicle) { v.MaxDistance = new(m.between(0.3, 6) * m.horizon) })
	some(m, m.p.Vehicles, 3, func(v *dispatch.Vehicle) { v.MaxStops = new(m.rng.IntN(2 * len(m.p.Rides))) })
}

func (m mixer) rideTimes() {
	some(m, m.p.Rides, 2, func(r *dispatch.Ride) {
		if r.Pickup != nil && r.Dropoff != nil {
			r.MaxRideTime = new(m.between(200, 1000))
		}
	})
}

func (m mixer) groups() {
	some(m, m.p.Rides, 1, func(r *dispatch.Ride) { r.Group = oneOf(m, "", "north", "south") })
}

func (m mixer) ties() {
	some(m, m.p.Rides, 3, func(r *dispatch.Ride) { r.Vehicle = oneOf(m, m.p.Vehicles...).ID })
}

func (m mixer) aboard() {
	some(m, m.p.Rides, 3, func(r *dispatch.Ride) {
		if r.Dropoff != nil && r.Returns == nil {
			r.Vehicle, r.PickedUpAt = oneOf(m, m.p.Vehicles...).ID, new(dispatch.Seconds(m.between(-300, 0)))
		}
	})
}

func (m mixer) setups() {
	some(m, m.p.Vehicles, 2, func(v *dispatch.Vehicle) { v.Type = "lift" })
	m.stops(2, func(s *dispatch.Stop) { s.Setup = 50 })
	m.stops(4, func(s *dispatch.Stop) {
		s.ServiceByType, s.SetupByType = map[string]float64{"lift": 5}, map[string]float64{"lift": 90}
	})
}

func (m mixer) noStart() {
	some(m, m.p.Vehicles, 2, func(v *dispatch.Vehicle) {
		if v.End != nil {
			v.Start = geo.Location{}
		}
	})
}

// routes gives the vehicles warm starts that heed no rule, and locks some of their stops.
func (m mixer) routes() {
	m.p.Objective.ChangePenalty = oneOf(m, 0.0, 150)
	some(m, m.p.Rides, 2, func(r *dispatch.Ride) {
		i := slices.IndexFunc(m.p.Vehicles, func(v dispatch.Vehicle) bool { return v.ID == r.Vehicle })
		if i < 0 {
			i = m.rng.IntN(len(m.p.Vehicles))
		}
		v, at := &m.p.Vehicles[i], 0
		if r.Pickup != nil && r.PickedUpAt == nil {
			at = 1 + m.rng.IntN(len(v.Route)+1)
			v.Route = slices.Insert(v.Route, at-1, dispatch.StopRef{Ride: r.ID, Type: dispatch.Pickup})
		}
		if r.Dropoff != nil {
			v.Route = slices.Insert(v.Route, at+m.rng.IntN(len(v.Route)+1-at), dispatch.StopRef{Ride: r.ID, Type: dispatch.Dropoff})
		}
	})
	some(m, m.p.Vehicles, 2, func(v *dispatch.Vehicle) { v.Locked = min(len(v.Route), 1+m.rng.IntN(3)) })
}
