package geo

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// locationJSON is the object form of a [Location].
type locationJSON struct {
	Lat   *float64 `json:"lat,omitzero"`
	Lon   *float64 `json:"lon,omitzero"`
	X     *float64 `json:"x,omitzero"`
	Y     *float64 `json:"y,omitzero"`
	Index *int     `json:"index,omitzero"`
}

// MarshalJSON writes l as an object with lat and lon or x and y, and its index if it has one.
func (l Location) MarshalJSON() ([]byte, error) {
	var o locationJSON
	switch l.surface {
	case Earth:
		o.Lon, o.Lat = &l.point[0], &l.point[1]
	case Plane:
		o.X, o.Y = &l.point[0], &l.point[1]
	case NoSurface:
	}
	if l.indexed {
		o.Index = &l.index
	}
	return json.Marshal(&o)
}

// UnmarshalJSON reads what MarshalJSON writes, or [lon, lat] as in GeoJSON.
func (l *Location) UnmarshalJSON(data []byte) error {
	var o locationJSON
	if jsontext.Value(data).Kind() == '[' {
		var pair [2]*float64
		if err := json.Unmarshal(data, &pair); err != nil || pair[0] == nil || pair[1] == nil {
			return errors.New("location: a list must be two numbers, [lon, lat]")
		}
		o.Lon, o.Lat = pair[0], pair[1]
	} else if err := json.Unmarshal(data, &o, json.RejectUnknownMembers(true)); err != nil {
		return fmt.Errorf("location: %w", err)
	}

	earth, plane := o.Lat != nil || o.Lon != nil, o.X != nil || o.Y != nil
	switch {
	case !earth && !plane:
		*l = Location{}
	case !plane && o.Lat != nil && o.Lon != nil:
		*l = LatLon(*o.Lat, *o.Lon)
	case !earth && o.X != nil && o.Y != nil:
		*l = XY(*o.X, *o.Y)
	default:
		return errors.New("location: coordinates must be either lat and lon, or x and y")
	}
	if o.Index != nil {
		*l = l.WithIndex(*o.Index)
	}
	return nil
}

// MarshalJSON writes m as a list of rows, with null where there is no way through.
func (m Matrix) MarshalJSON() ([]byte, error) {
	if m == nil {
		return []byte("null"), nil
	}
	out := []byte{'['}
	for i, row := range m {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(out, '[')
		for j, cell := range row {
			if j > 0 {
				out = append(out, ',')
			}
			switch {
			case math.IsInf(cell, 1):
				out = append(out, "null"...)
			case math.IsNaN(cell) || math.IsInf(cell, -1):
				return nil, fmt.Errorf("matrix: cell [%d][%d] is %v", i, j, cell)
			default:
				out = strconv.AppendFloat(out, cell, 'f', -1, 64)
			}
		}
		out = append(out, ']')
	}
	return append(out, ']'), nil
}

// UnmarshalJSON reads what MarshalJSON writes.
func (m *Matrix) UnmarshalJSON(data []byte) error {
	var rows [][]*float64
	if err := json.Unmarshal(data, &rows); err != nil {
		return fmt.Errorf("matrix: %w", err)
	}
	*m = nil
	for _, cells := range rows {
		row := make([]float64, len(cells))
		for j, cell := range cells {
			row[j] = math.Inf(1)
			if cell != nil {
				row[j] = *cell
			}
		}
		*m = append(*m, row)
	}
	return nil
}
