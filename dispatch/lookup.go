package dispatch

import (
	"iter"
	"maps"
	"slices"

	"github.com/tandem-dispatch/tandem/geo"
)

// stop returns the ride's pickup or drop-off, or nil if it has none.
func (r *Ride) stop(kind StopType) *Stop {
	if kind == Pickup {
		return r.Pickup
	}
	return r.Dropoff
}

// visit is stop, but nil for a pickup that has been made already.
func (r *Ride) visit(kind StopType) *Stop {
	if kind == Pickup && r.PickedUpAt != nil {
		return nil
	}
	return r.stop(kind)
}

// dimensions returns the length of the longest load or limit on one.
func (p *Problem) dimensions() int {
	n := 1
	for i := range p.Vehicles {
		n = max(n, len(p.Vehicles[i].Capacity))
		for _, b := range p.Vehicles[i].Breaks {
			n = max(n, len(b.MaxLoad))
		}
	}
	for i := range p.Rides {
		n = max(n, len(p.Rides[i].Load), len(p.Rides[i].Returns))
	}
	return n
}

func (p *Problem) travelOf(v *Vehicle) Travel {
	if v.Profile == "" {
		return p.Travel
	}
	return p.Travel.Profiles[v.Profile]
}

// travels yields the problem's own travel, under the empty name, then its profiles by name.
func (p *Problem) travels() iter.Seq2[string, Travel] {
	return func(yield func(string, Travel) bool) {
		if !yield("", p.Travel) {
			return
		}
		for _, name := range slices.Sorted(maps.Keys(p.Travel.Profiles)) {
			if name != "" && !yield(name, p.Travel.Profiles[name]) {
				return
			}
		}
	}
}

func travelPath(profile string) *path {
	if profile == "" {
		return top("travel")
	}
	return top("travel").key("profiles").key(profile)
}

func (t *Travel) hasMatrices() bool {
	return t.Durations != nil || t.Distances != nil || t.Costs != nil
}

func (t *Travel) lacksDistances() bool { return t.Durations != nil && t.Distances == nil }

// site is a vehicle's start or end, or a ride's pickup or drop-off.
type site struct {
	kind StopType
	// owner is the index of the vehicle or the ride.
	owner int
}

// locations yields every location that the problem gives.
func (p *Problem) locations() iter.Seq2[site, geo.Location] {
	return func(yield func(site, geo.Location) bool) {
		for i := range p.Vehicles {
			v := &p.Vehicles[i]
			if v.Start != (geo.Location{}) && !yield(site{Start, i}, v.Start) {
				return
			}
			if v.End != nil && !yield(site{End, i}, *v.End) {
				return
			}
		}
		for i := range p.Rides {
			for _, kind := range [...]StopType{Pickup, Dropoff} {
				if s := p.Rides[i].stop(kind); s != nil && !yield(site{kind, i}, s.Location) {
					return
				}
			}
		}
	}
}
