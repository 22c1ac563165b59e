package rules

import "github.com/tandem-dispatch/tandem/geo"

// anywhere stands for a start or an end that a vehicle does not have, until the
// places are counted.
const anywhere = -1

// places numbers the distinct locations of a problem.
type places struct {
	locations []geo.Location
	numbers   map[geo.Location]int32
}

func newPlaces(expected int) places {
	return places{locations: make([]geo.Location, 0, expected), numbers: make(map[geo.Location]int32, expected)}
}

func (p *places) add(l geo.Location) int32 {
	if l == (geo.Location{}) {
		return anywhere
	}
	number, known := p.numbers[l]
	if !known {
		number = int32(len(p.locations))
		p.numbers[l], p.locations = number, append(p.locations, l)
	}
	return number
}
