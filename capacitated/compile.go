package capacitated

import (
	"cmp"
	"math"

	"github.com/paulmach/orb"

	"github.com/tandem-dispatch/tandem/capacitated/internal/metric"
	"github.com/tandem-dispatch/tandem/capacitated/internal/tour"
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// tolerance lets a sum that is exactly on a bound pass despite float rounding. It is
// far inside what the checker allows.
const tolerance = 1 + 1e-12

// instance is a problem together with the network that the search sees.
type instance struct {
	problem *dispatch.Problem
	origin  dispatch.Time
	net     *tour.Network
	// rides gives the problem's index of each ride in the network. A ride that no
	// vehicle could serve even alone is not there, but among the hopeless.
	rides    []int
	hopeless map[int]obstacle
}

func compile(p *dispatch.Problem) *instance {
	in := &instance{problem: p, origin: p.Origin(), hopeless: map[int]obstacle{}}
	var places places
	stops := make([]tour.Stop, 0, 2*(len(p.Rides)+len(p.Vehicles)))
	for _, r := range p.Rides {
		stops = append(stops, in.stop(r.Pickup, loadOf(&r), &places), in.stop(r.Dropoff, -loadOf(&r), &places))
	}
	vehicles := make([]tour.Vehicle, len(p.Vehicles))
	for i := range vehicles {
		vehicles[i] = in.vehicle(&p.Vehicles[i], &places)
	}
	m := places.metric(p)
	for i, v := range p.Vehicles {
		if v.End == nil {
			vehicles[i].End.Place = m.Anywhere()
		}
	}

	servable := stops[:0]
	for i := range p.Rides {
		pickup, dropoff := stops[2*i], stops[2*i+1]
		if o, blocked := findObstacle(m, vehicles, pickup, dropoff); blocked {
			in.hopeless[i] = o
		} else {
			in.rides, servable = append(in.rides, i), append(servable, pickup, dropoff)
		}
	}
	in.net = tour.NewNetwork(m, servable, vehicles)
	return in
}

func loadOf(r *dispatch.Ride) float64 {
	if len(r.Load) == 0 {
		return 1
	}
	return r.Load[0]
}

func (in *instance) stop(s *dispatch.Stop, load float64, places *places) tour.Stop {
	stop := tour.Stop{Place: places.add(s.Location), Late: tour.Unlimited, Service: s.Service, Load: load}
	if len(s.Windows) > 0 {
		stop.Early, stop.Late = in.window(s.Windows[0])
	}
	return stop
}

func (in *instance) vehicle(v *dispatch.Vehicle, places *places) tour.Vehicle {
	out := tour.Vehicle{
		Start: tour.Stop{Place: places.add(v.Start), Late: tour.Unlimited},
		End:   tour.Stop{Late: tour.Unlimited}, Capacity: tour.Unlimited,
	}
	if v.End != nil {
		out.End.Place = places.add(*v.End)
	}
	if v.Shift != nil {
		out.Start.Early, out.End.Late = in.window(*v.Shift)
	}
	if len(v.Capacity) > 0 {
		out.Capacity = v.Capacity[0] * tolerance
	}
	return out
}

func (in *instance) window(w dispatch.Window) (early, late float64) {
	return max(w.From.Sub(in.origin), 0), w.To.Sub(in.origin) * tolerance
}

// places numbers the distinct locations of a problem.
type places struct {
	locations []geo.Location
	numbers   map[geo.Location]int32
}

func (p *places) add(l geo.Location) int32 {
	if index, ok := l.Index(); ok {
		l = geo.Index(index)
	}
	number, known := p.numbers[l]
	if !known {
		if p.numbers == nil {
			p.numbers = map[geo.Location]int32{}
		}
		number = int32(len(p.locations))
		p.numbers[l], p.locations = number, append(p.locations, l)
	}
	return number
}

func (p *places) metric(problem *dispatch.Problem) *metric.Metric {
	travel := &problem.Travel
	if travel.Durations != nil {
		return p.table(travel, problem.Objective.Minimize)
	}
	points := make([]orb.Point, len(p.locations))
	for i, l := range p.locations {
		points[i] = l.Point()
	}
	if p.locations[0].Surface() == geo.Plane {
		return metric.Plane(points, travel.Round)
	}
	// Distance is in proportion to duration here, so one metric minimises either.
	detour, speed := estimate(travel)
	return metric.Earth(points, detour/speed)
}

func (p *places) table(travel *dispatch.Travel, minimize dispatch.Measure) *metric.Metric {
	indices := make([]int, len(p.locations))
	for i, l := range p.locations {
		indices[i], _ = l.Index()
	}
	costs := travel.Durations
	if minimize == dispatch.Distance {
		costs = travel.Distances
	}
	time := func(a, b int) float64 {
		if travel.Distances != nil && math.IsInf(travel.Distances[indices[a]][indices[b]], 1) {
			return math.Inf(1)
		}
		return travel.Durations[indices[a]][indices[b]]
	}
	return metric.Table(len(indices), time, func(a, b int) float64 { return costs[indices[a]][indices[b]] })
}

// estimate returns the detour factor, and the speed in metres a second.
func estimate(t *dispatch.Travel) (detour, speed float64) {
	return cmp.Or(t.DetourFactor, dispatch.DefaultDetourFactor), cmp.Or(t.SpeedKMH, dispatch.DefaultSpeedKMH) / 3.6
}
