package road

import (
	"math"

	"github.com/tandem-dispatch/tandem/geo"
)

// An encoded polyline holds the differences between points, five bits to a character.
const (
	polylineOffset = 63
	polylineBits   = 5
	polylineMore   = 1 << polylineBits
)

// Polyline encodes a line on the Earth with precision 5, as most maps read it.
func Polyline(line []geo.Location) string {
	var text []byte
	var last [2]int64
	for _, l := range line {
		for axis, degrees := range [2]float64{l.Point().Lat(), l.Point().Lon()} {
			value := int64(math.Round(degrees * 1e5))
			step := value - last[axis]
			last[axis] = value
			bits := step<<1 ^ step>>63
			for ; bits >= polylineMore; bits >>= polylineBits {
				text = append(text, byte(bits%polylineMore+polylineMore+polylineOffset))
			}
			text = append(text, byte(bits+polylineOffset))
		}
	}
	return string(text)
}

func decodePolyline6(text string) ([]point, error) {
	var steps []int32
	var bits, shift uint32
	for _, c := range []byte(text) {
		chunk := uint32(c) - polylineOffset
		if chunk >= 2*polylineMore || shift > 30 {
			return nil, errBadReply
		}
		bits |= chunk % polylineMore << shift
		shift += polylineBits
		if chunk < polylineMore {
			steps = append(steps, int32(bits>>1)^-int32(bits&1))
			bits, shift = 0, 0
		}
	}
	if shift != 0 || len(steps) == 0 || len(steps)%2 != 0 {
		return nil, errBadReply
	}
	line := make([]point, len(steps)/2)
	var at point
	for i := range line {
		at = point{at.lat + steps[2*i], at.lon + steps[2*i+1]}
		line[i] = at
	}
	return line, nil
}
