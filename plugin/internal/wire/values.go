// Package wire converts between the types of package dispatch and their protobuf
// messages. It judges no values: whatever can be built on one side arrives on the
// other, so that validation happens once and names the right place.
//
// The results share memory with the arguments.
package wire

import (
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/plugin/internal/pb"
)

// each converts a list. The result is never nil, so that JSON shows it as a list.
func each[A, B any](list []A, convert func(A) B) []B {
	converted := make([]B, len(list))
	for i, a := range list {
		converted[i] = convert(a)
	}
	return converted
}

// eachValue converts the values of a map. An empty one gives nil, as Travel is
// left out of JSON only while it is zero.
func eachValue[A, B any](values map[string]A, convert func(A) B) map[string]B {
	if len(values) == 0 {
		return nil
	}
	converted := make(map[string]B, len(values))
	for key, a := range values {
		converted[key] = convert(a)
	}
	return converted
}

func optionalInt[B, A int | int64](n *A) *B {
	if n == nil {
		return nil
	}
	return new(B(*n))
}

func encodeOptional[V, M any](v *V, encode func(V) *M) *M {
	if v == nil {
		return nil
	}
	return encode(*v)
}

func decodeOptional[V, M any](m *M, decode func(*M) V) *V {
	if m == nil {
		return nil
	}
	return new(decode(m))
}

func encodeTime(t dispatch.Time) *pb.Time {
	m := &pb.Time{Seconds: t.Seconds()}
	if date, ok := t.Date(); ok {
		_, offset := date.Zone()
		m.UtcOffset = new(int32(offset))
	}
	return m
}

func decodeTime(m *pb.Time) dispatch.Time {
	if m == nil || m.UtcOffset == nil {
		return dispatch.Seconds(m.GetSeconds())
	}
	// Adding to the epoch keeps every bit of the seconds, which a time.Time would round.
	epoch := time.Unix(0, 0).In(time.FixedZone("", int(m.GetUtcOffset())))
	return dispatch.Date(epoch).Add(m.GetSeconds())
}

func encodeWindow(w dispatch.Window) *pb.Window {
	return &pb.Window{From: encodeTime(w.From), To: encodeTime(w.To)}
}

func decodeWindow(m *pb.Window) dispatch.Window {
	return dispatch.Window{From: decodeTime(m.GetFrom()), To: decodeTime(m.GetTo())}
}

func encodeLocation(l geo.Location) *pb.Location {
	if l == (geo.Location{}) {
		return nil
	}
	m := &pb.Location{}
	switch p := l.Point(); l.Surface() {
	case geo.Earth:
		m.Point = &pb.Location_Earth{Earth: &pb.LatLon{Lat: p.Lat(), Lon: p.Lon()}}
	case geo.Plane:
		m.Point = &pb.Location_Plane{Plane: &pb.XY{X: p.X(), Y: p.Y()}}
	case geo.NoSurface:
	}
	if index, ok := l.Index(); ok {
		m.Index = new(int64(index))
	}
	return m
}

func decodeLocation(m *pb.Location) geo.Location {
	var l geo.Location
	switch p := m.GetPoint().(type) {
	case *pb.Location_Earth:
		l = geo.LatLon(p.Earth.GetLat(), p.Earth.GetLon())
	case *pb.Location_Plane:
		l = geo.XY(p.Plane.GetX(), p.Plane.GetY())
	}
	if m != nil && m.Index != nil {
		l = l.WithIndex(int(m.GetIndex()))
	}
	return l
}

func encodeMatrix(matrix geo.Matrix) *pb.Matrix {
	if matrix == nil {
		return nil
	}
	return &pb.Matrix{Rows: each(matrix, func(row []float64) *pb.Matrix_Row {
		return &pb.Matrix_Row{Values: row}
	})}
}

func decodeMatrix(m *pb.Matrix) geo.Matrix {
	if m == nil {
		return nil
	}
	return each(m.GetRows(), (*pb.Matrix_Row).GetValues)
}
