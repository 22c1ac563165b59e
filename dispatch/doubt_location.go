package dispatch

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/tandem-dispatch/tandem/geo"
)

// cityRadius, in metres, is the least that a fleet is taken to cover, however close its stops.
const cityRadius = 50e3

// doubtLocations warns of a point on the Earth only when it is far from the rest
// and a common slip explains why. Distance alone is no mistake.
func (p *Problem) doubtLocations(f *findings) {
	var points []geo.Location
	for _, l := range p.locations() {
		if l.Surface() == geo.Earth && l.Point() != (orb.Point{}) {
			points = append(points, l)
		}
	}
	if len(points) == 0 {
		return
	}
	centre, spread := centreOf(points)
	reach := max(cityRadius, 3*spread)
	for s, l := range p.locations() {
		point, away := l.Point(), geo.Distance(centre, l)
		if l.Surface() != geo.Earth || away <= max(reach, 2*cityRadius) {
			continue
		}
		if point == (orb.Point{}) {
			at, name := p.describe(s)
			f.addf(at, "%s is at 0,0, %.0f km from the rest; its coordinates may be missing", name, away/1e3)
		} else if math.Abs(point.Lon()) <= 90 {
			if swapped := geo.Distance(centre, geo.LatLon(point.Lon(), point.Lat())); swapped < reach && away > 5*reach {
				at, name := p.describe(s)
				f.addf(at, "latitude and longitude look swapped: %s is %.0f km from the rest, and would be %.0f km the other way round",
					name, away/1e3, swapped/1e3)
			}
		}
	}
}

// centreOf returns a point with half of the others within the least spread. Unlike
// a mean, it is moved neither by strays nor by the date line.
func centreOf(points []geo.Location) (centre geo.Location, spread float64) {
	indices := sample(len(points))
	distances := make([]float64, len(indices))
	spread = math.Inf(1)
	for _, i := range indices {
		for k, j := range indices {
			distances[k] = geo.Distance(points[i], points[j])
		}
		if m := median(distances); m < spread {
			centre, spread = points[i], m
		}
	}
	return centre, spread
}

// describe returns where a site's location is in the problem, and its name for a dispatcher.
func (p *Problem) describe(s site) (at *path, name string) {
	if s.kind == Start || s.kind == End {
		return top("vehicles").item(s.owner).key(string(s.kind)),
			fmt.Sprintf("the %s of vehicle %s", s.kind, quote(p.Vehicles[s.owner].ID))
	}
	return top("rides").item(s.owner).key(string(s.kind)).key("location"),
		fmt.Sprintf("the %s of ride %s", s.kind, quote(p.Rides[s.owner].ID))
}
