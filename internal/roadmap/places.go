package roadmap

import (
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// places are the distinct locations of a problem, each with its row in the matrices.
type places struct {
	// given holds the locations as the problem gave them, and paths where it first did.
	given []geo.Location
	paths []path
	rows  map[geo.Location]int
	// ownRows is the size of the problem's own matrices, whose indices then stay; or 0.
	ownRows int
}

// findPlaces takes a valid problem.
func findPlaces(p *dispatch.Problem) (*places, error) {
	ps := &places{rows: map[geo.Location]int{}}
	for _, profile := range profiles(p) {
		ps.ownRows = max(ps.ownRows, len(travelOf(p, profile).Durations))
	}
	taken := map[int]path{}
	for at, l := range locations(p) {
		if _, known := ps.rows[*l]; known {
			continue
		}
		row := len(ps.given)
		if ps.ownRows > 0 {
			row, _ = l.Index()
		}
		if first, ok := taken[row]; ok {
			return nil, badInput(at.String(), "has the index of %s but other coordinates, so the way to it cannot be measured", first)
		}
		taken[row], ps.rows[*l] = at, row
		ps.given, ps.paths = append(ps.given, *l), append(ps.paths, at)
	}
	return ps, nil
}

// spread moves the cells of a matrix over the given locations to their rows.
func (ps *places) spread(m geo.Matrix) geo.Matrix {
	if ps.ownRows == 0 {
		return m
	}
	rows := make([]int, len(ps.given))
	for i, l := range ps.given {
		rows[i] = ps.rows[l]
	}
	spread := zeros(ps.ownRows) // nothing visits the other rows
	for i, from := range rows {
		spread[from] = make([]float64, ps.ownRows)
		for j, to := range rows {
			spread[from][to] = m[i][j]
		}
	}
	return spread
}

// zeros returns a matrix whose rows are one and the same.
func zeros(size int) geo.Matrix {
	m, row := make(geo.Matrix, size), make([]float64, size)
	for i := range m {
		m[i] = row
	}
	return m
}

// indexed returns a given location with its row, and any other as it is.
func (ps *places) indexed(l geo.Location) geo.Location {
	if row, ok := ps.rows[l]; ok {
		return l.WithIndex(row)
	}
	return l
}

// asGiven undoes indexed.
func (ps *places) asGiven(l geo.Location) geo.Location {
	if row, ok := l.Index(); ok && ps.ownRows == 0 && row >= 0 && row < len(ps.given) {
		return ps.given[row]
	}
	return l
}
