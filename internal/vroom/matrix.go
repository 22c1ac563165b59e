package vroom

import (
	"bytes"
	"strconv"

	"github.com/tandem-dispatch/tandem/geo"
)

// matrices are those of one profile. The zero value has none.
type matrices struct {
	path                        string
	durations, distances, costs geo.Matrix
}

func (r *Request) readMatrices(root object) {
	r.matrices = map[string]matrices{}
	all := root.get("matrices")
	if !all.given() {
		if old := root.get("matrix"); old.given() {
			r.matrices[defaultProfile] = matrices{path: old.path, durations: readMatrix(old)}
		}
		return
	}
	profiles := all.object()
	for name := range profiles.keys() {
		checkProfile(all, name)
		o := profiles.get(name).object()
		durations := o.get("durations")
		m := matrices{o.path, readMatrix(durations), readMatrix(o.get("distances")), readMatrix(o.get("costs"))}
		if durations.given() {
			r.matrices[name] = m.trimmed()
		} else if m.distances != nil || m.costs != nil {
			durations.fail("is missing; distances and costs need it")
		}
		o.close()
	}
}

func readMatrix(v value) geo.Matrix {
	var m geo.Matrix
	rows := v.list()
	if v.given() && len(rows) == 0 {
		v.fail("has no rows")
	}
	for _, row := range rows {
		cells := readRow(row)
		if len(cells) != len(rows) {
			row.fail("has %d cells, but the matrix has %d rows and must be square", len(cells), len(rows))
			return nil
		}
		m = append(m, cells)
	}
	return m
}

// readRow splits the text itself: a value for each of a million cells would take
// longer than the search.
func readRow(row value) []float64 {
	if row.raw[0] != '[' {
		row.fail("must be a list")
		return nil
	}
	cells := make([]float64, 0, min(1+bytes.Count(row.raw, []byte(",")), maxItems))
	for text := range bytes.SplitSeq(row.raw[1:len(row.raw)-1], []byte(",")) {
		n, err := strconv.ParseUint(string(bytes.TrimSpace(text)), 10, 32)
		if err != nil || len(cells) == maxItems {
			for cell := range row.each() {
				cell.number() // names the fault
			}
			return nil
		}
		cells = append(cells, float64(n))
	}
	return cells
}

// trimmed cuts the matrices to one size, as a problem needs and VROOM does not.
func (m matrices) trimmed() matrices {
	all, size := []*geo.Matrix{&m.durations, &m.distances, &m.costs}, len(m.durations)
	for _, matrix := range all {
		if *matrix != nil {
			size = min(size, len(*matrix))
		}
	}
	for _, matrix := range all {
		*matrix = (*matrix)[:min(size, len(*matrix))]
		for i, row := range *matrix {
			(*matrix)[i] = row[:size]
		}
	}
	return m
}
