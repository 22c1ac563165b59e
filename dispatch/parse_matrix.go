package dispatch

import (
	"bytes"
	"math"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/tandem-dispatch/tandem/geo"
)

func (d *decoder) matrix() geo.Matrix {
	if !d.open('[', "a list of rows") {
		return nil
	}
	m := geo.Matrix{}
	for d.until(']') {
		m = append(m, d.row())
	}
	return m
}

// row has the tokenizer vouch for a whole row and then splits it at the commas,
// which is much faster than a token a cell. It stops at the first bad cell, as
// that may hold commas of its own.
func (d *decoder) row() []float64 {
	raw := d.raw()
	if raw.Kind() != '[' {
		d.mismatch(raw, "a list")
		return nil
	}
	cells := bytes.TrimSpace(raw[1 : len(raw)-1])
	if len(cells) == 0 {
		return nil
	}
	comma := []byte{','}
	row := make([]float64, 0, 1+bytes.Count(cells, comma))
	for len(cells) > 0 {
		if x, rest, ok := shortCell(cells); ok {
			row, cells = append(row, x), rest
			continue
		}
		var cell []byte
		cell, cells, _ = bytes.Cut(cells, comma)
		cell = bytes.TrimSpace(cell)
		switch kind := jsontext.Value(cell).Kind(); kind {
		case 'n':
			row = append(row, math.Inf(1))
		case '0':
			x, ok := parseNumber(cell)
			if !ok {
				d.findings.addf(d.path().item(len(row)), "is too large")
				return nil
			}
			row = append(row, x)
		default:
			d.findings.addf(d.path().item(len(row)), "must be a number or null, not %s", kindNames[kind])
			return nil
		}
	}
	return row
}

// shortCell reads a short decimal from the front of cells, and the comma after it.
func shortCell(cells []byte) (x float64, rest []byte, ok bool) {
	for len(cells) > 0 && cells[0] <= ' ' {
		cells = cells[1:]
	}
	x, n := shortPrefix(cells)
	if n == 0 || n == len(cells) || cells[n] != ',' {
		return 0, nil, false
	}
	return x, cells[n+1:], true
}
