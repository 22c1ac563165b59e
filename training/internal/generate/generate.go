// Package generate makes up the problems that models train on.
package generate

import (
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

const (
	minRides = 10
	maxRides = 250
)

// Problem returns a problem of a random size and kind. Each of its rides fits an
// empty vehicle, though a small fleet may not have room for them all.
func Problem(rng *rand.Rand) *dispatch.Problem {
	g := generator{Problem: &dispatch.Problem{}, rng: rng}
	rides := int(math.Round(logUniform(rng, minRides, maxRides)))
	single := g.chance(0.35)
	windows := !single && g.chance(0.75)

	g.addRides(rides)
	switch {
	case single:
		g.addVehicles(1, true)
	case windows:
		g.Objective.FewestVehicles = g.chance(0.5)
		g.addVehicles(2+int(float64(rides)*logUniform(rng, 0.2, 0.6)), g.Objective.FewestVehicles || g.chance(0.3))
	default:
		// From one depot and with no windows, a single vehicle would do it all.
		g.addVehicles(2+rng.IntN(rides/5), false)
	}
	g.locate()
	if windows {
		g.addWindows()
	}
	if single && g.chance(0.25) || !single && g.chance(0.75) {
		g.addLoads()
	}
	return g.Problem
}

// generator builds a problem on a plane first, and may then move it elsewhere.
type generator struct {
	*dispatch.Problem
	rng     *rand.Rand
	layout  layout
	scatter func() (pickup, dropoff orb.Point)
	// locations points to every location in the problem.
	locations []*geo.Location
}

func (g *generator) chance(p float64) bool { return g.rng.Float64() < p }

func (g *generator) place(l *geo.Location, p orb.Point) {
	*l = geo.XY(p.X(), p.Y())
	g.locations = append(g.locations, l)
}

func (g *generator) addRides(count int) {
	g.layout = layout(g.rng.IntN(int(layouts)))
	g.scatter = g.layout.scatter(g.rng)
	for i := range count {
		ride := dispatch.Ride{ID: "r" + strconv.Itoa(i+1), Pickup: &dispatch.Stop{}, Dropoff: &dispatch.Stop{}}
		pickup, dropoff := g.scatter()
		g.place(&ride.Pickup.Location, pickup)
		g.place(&ride.Dropoff.Location, dropoff)
		g.Rides = append(g.Rides, ride)
	}
}

// addVehicles adds vehicles that start and end at one depot, or else start anywhere and stay out.
func (g *generator) addVehicles(count int, fromDepot bool) {
	depot, _ := g.scatter()
	g.Vehicles = make([]dispatch.Vehicle, count)
	for i := range g.Vehicles {
		v := &g.Vehicles[i]
		v.ID = "v" + strconv.Itoa(i+1)
		if fromDepot {
			v.End = &geo.Location{}
			g.place(&v.Start, depot)
			g.place(v.End, depot)
		} else {
			start, _ := g.scatter()
			g.place(&v.Start, start)
		}
	}
}

// locate moves a city onto the Earth, or into a matrix.
func (g *generator) locate() {
	switch {
	case g.layout != city:
	case g.chance(0.5):
		origin := orb.Point{340*g.rng.Float64() - 170, 120*g.rng.Float64() - 60}
		for _, l := range g.locations {
			*l = onEarth(origin, l.Point())
		}
	default:
		var points []orb.Point
		rows := map[orb.Point]int{}
		for _, l := range g.locations {
			p := l.Point()
			if _, ok := rows[p]; !ok {
				rows[p] = len(points)
				points = append(points, p)
			}
			*l = geo.Index(rows[p])
		}
		g.Travel.Durations = streets(points, g.rng)
	}
}

// duration returns the driving time between two of the problem's locations.
func (g *generator) duration(from, to geo.Location) float64 {
	if i, ok := from.Index(); ok {
		j, _ := to.Index()
		return g.Travel.Durations[i][j]
	}
	if from.Surface() == geo.Earth {
		return geo.Distance(from, to) * dispatch.DefaultDetourFactor / (dispatch.DefaultSpeedKMH / 3.6)
	}
	return geo.Distance(from, to)
}

// addWindows sets times in units of the mean ride, so that they bind alike on any surface.
func (g *generator) addWindows() {
	unit := 0.0
	for _, r := range g.Rides {
		unit += g.duration(r.Pickup.Location, r.Dropoff.Location) / float64(len(g.Rides))
	}
	horizon := unit * logUniform(g.rng, 4, 40)
	width := horizon * logUniform(g.rng, 0.03, 0.5)
	service := unit * logUniform(g.rng, 0.02, 0.5)
	window := func(from float64) []dispatch.Window {
		return []dispatch.Window{{From: dispatch.Seconds(from), To: dispatch.Seconds(from + width*(0.5+g.rng.Float64()))}}
	}

	g.Now = new(dispatch.Seconds(0))
	for _, r := range g.Rides {
		// One vehicle at least can be there by the time that each window opens.
		start := g.Vehicles[g.rng.IntN(len(g.Vehicles))].Start
		opens := g.duration(start, r.Pickup.Location) + horizon*g.rng.Float64()
		r.Pickup.Service, r.Dropoff.Service = service, service
		r.Pickup.Windows = window(opens)
		r.Dropoff.Windows = window(opens + service + g.duration(r.Pickup.Location, r.Dropoff.Location))
	}
}

func (g *generator) addLoads() {
	heaviest := 1 + g.rng.IntN(10)
	for i := range g.Rides {
		g.Rides[i].Load = dispatch.Load{float64(1 + g.rng.IntN(heaviest))}
	}
	capacity := math.Round(float64(heaviest) * logUniform(g.rng, 1.5, 10))
	for i := range g.Vehicles {
		g.Vehicles[i].Capacity = dispatch.Load{capacity}
	}
}
