package roadmap

import (
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// clone returns a problem whose locations and travel can be changed.
func clone(p *dispatch.Problem) *dispatch.Problem {
	c := *p
	c.Vehicles, c.Rides = slices.Clone(p.Vehicles), slices.Clone(p.Rides)
	c.Travel.Profiles = maps.Clone(p.Travel.Profiles)
	for i := range c.Vehicles {
		c.Vehicles[i].End = copyOf(c.Vehicles[i].End)
	}
	for i := range c.Rides {
		c.Rides[i].Pickup, c.Rides[i].Dropoff = copyOf(c.Rides[i].Pickup), copyOf(c.Rides[i].Dropoff)
	}
	return &c
}

func copyOf[T any](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}

// path is where a problem has a location. Few are ever spelt out.
type path struct {
	format string
	item   int
}

func (p path) String() string { return fmt.Sprintf(p.format, p.item) }

// locations yields every location that a problem gives.
func locations(p *dispatch.Problem) iter.Seq2[path, *geo.Location] {
	return func(yield func(path, *geo.Location) bool) {
		visit := func(format string, i int, l *geo.Location) bool {
			return l == nil || *l == geo.Location{} || yield(path{format, i}, l)
		}
		for i := range p.Vehicles {
			v := &p.Vehicles[i]
			if !visit("vehicles[%d].start", i, &v.Start) || !visit("vehicles[%d].end", i, v.End) {
				return
			}
		}
		for i := range p.Rides {
			r := &p.Rides[i]
			if r.Pickup != nil && !visit("rides[%d].pickup.location", i, &r.Pickup.Location) ||
				r.Dropoff != nil && !visit("rides[%d].dropoff.location", i, &r.Dropoff.Location) {
				return
			}
		}
	}
}

// firstOffEarth finds a location without lat and lon.
func firstOffEarth(p *dispatch.Problem) (at path, found bool) {
	for at, l := range locations(p) {
		if l.Surface() != geo.Earth {
			return at, true
		}
	}
	return path{}, false
}

// profiles returns the profiles that vehicles use, with "" for none.
func profiles(p *dispatch.Problem) []string {
	used := map[string]bool{}
	for i := range p.Vehicles {
		used[p.Vehicles[i].Profile] = true
	}
	return slices.Sorted(maps.Keys(used))
}

func travelOf(p *dispatch.Problem, profile string) dispatch.Travel {
	if profile == "" {
		return p.Travel
	}
	return p.Travel.Profiles[profile]
}

// setMatrices declares the profile if need be.
func setMatrices(p *dispatch.Problem, profile string, durations, distances geo.Matrix) {
	t := travelOf(p, profile)
	t.Durations, t.Distances = durations, distances
	switch {
	case profile == "":
		p.Travel = t
	case p.Travel.Profiles == nil:
		p.Travel.Profiles = map[string]dispatch.Travel{profile: t}
	default:
		p.Travel.Profiles[profile] = t
	}
}

// describe names a profile in a message.
func describe(profile string) string {
	if profile == "" {
		return "vehicles without a profile"
	}
	return fmt.Sprintf("the profile %.64q", profile)
}
