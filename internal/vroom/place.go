package vroom

import (
	"iter"

	"github.com/paulmach/orb"

	"github.com/tandem-dispatch/tandem/geo"
)

// place is a location as the request gave it: by coordinates, by index or by both.
type place struct {
	// path is that of the coordinates; the index's is the same with "_index".
	path  string
	point *orb.Point
	index *int
	// indexUnused is true if no vehicle has matrices, so that the index is only echoed.
	indexUnused bool
}

// readPlace returns nil if the object has neither the key nor its index.
func readPlace(o object, key string) *place {
	point, index := o.get(key), o.get(key+"_index")
	if !point.given() && !index.given() {
		return nil
	}
	p := &place{path: point.path}
	if coordinates := point.list(); len(coordinates) >= 2 { // a third is an altitude
		p.point = &orb.Point{coordinates[0].float(), coordinates[1].float()}
	} else if point.given() {
		point.fail("must be [lon, lat]")
	}
	if index.given() {
		p.index = new(int(index.number()))
	}
	return p
}

func (r *Request) places() iter.Seq[*place] {
	return func(yield func(*place) bool) {
		for _, v := range r.vehicles {
			if v.start != nil && !yield(v.start) || v.end != nil && !yield(v.end) {
				return
			}
		}
		for _, ride := range r.rides {
			for _, t := range ride.tasks {
				if t.place != nil && !yield(t.place) {
					return
				}
			}
		}
	}
}

// unmapped returns a place that has no coordinates, or nil if there is none.
func (r *Request) unmapped() *place {
	for p := range r.places() {
		if p.point == nil {
			return p
		}
	}
	return nil
}

func (r *Request) checkPlaces(geometry bool) error {
	for p := range r.places() {
		switch {
		case p.index == nil && len(r.matrices) > 0:
			return invalid(p.path+"_index", "is missing; with matrices, every place needs an index")
		case p.index != nil && len(r.matrices) == 0:
			return invalid(p.path+"_index", "needs matrices")
		case p.point == nil && geometry:
			return invalid(p.path, "is missing; geometry needs the coordinates of every place")
		}
	}
	return nil
}

// location leaves out coordinates that are only echoed, as those need not be on the Earth.
func (p *place) location(mapped bool) geo.Location {
	var l geo.Location
	if mapped {
		l = geo.LatLon(p.point.Lat(), p.point.Lon())
	}
	if p.index != nil && !p.indexUnused {
		l = l.WithIndex(*p.index)
	}
	return l
}
