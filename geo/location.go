// Package geo says where things are and how far apart: locations on the Earth,
// on a plane or in a matrix.
package geo

import "github.com/paulmach/orb"

// Surface is what the coordinates of a [Location] are measured on.
type Surface uint8

const (
	// NoSurface marks a location without coordinates.
	NoSurface Surface = iota
	// Earth coordinates are degrees, longitude first.
	Earth
	// Plane coordinates are x and y, at any scale.
	Plane
)

// Location is a point, a row of a [Matrix], or both. The zero value is neither.
type Location struct {
	point   orb.Point
	index   int
	surface Surface
	indexed bool
}

// LatLon returns a location on the Earth.
func LatLon(lat, lon float64) Location {
	return Location{point: orb.Point{lon, lat}, surface: Earth}
}

// XY returns a location on a plane.
func XY(x, y float64) Location {
	return Location{point: orb.Point{x, y}, surface: Plane}
}

// Index returns the location that is row and column i of the matrices.
func Index(i int) Location {
	return Location{}.WithIndex(i)
}

// WithIndex returns l as row and column i of the matrices. Its point stays, for maps.
func (l Location) WithIndex(i int) Location {
	l.index, l.indexed = i, true
	return l
}

// Surface returns what the point of l lies on.
func (l Location) Surface() Surface { return l.surface }

// Point returns the coordinates of l: longitude and latitude, or x and y.
func (l Location) Point() orb.Point { return l.point }

// Index returns the row of l in the matrices, if it has one.
func (l Location) Index() (int, bool) { return l.index, l.indexed }
