package format

import (
	"strconv"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// readBenchmark reads the text formats of the public benchmark sets.
func readBenchmark(text []byte) (*dispatch.Problem, error) {
	s := newScanner(text)
	first := s.rest[0] // decode lets no blank file through
	switch {
	case hasKey(s.rest, "DIMENSION"):
		return readTSPPD(s)
	case hasKey(s.rest, "SIZE"):
		return readCity(s)
	case isNumbers(first, 1):
		return readPDT(s)
	case isNumbers(first, 3):
		return readLiLim(s)
	case isNumbers(first, 5):
		return readDARP(s)
	}
	return nil, malformed(atLine(first.number),
		"no known format starts with %s; expected a problem in JSON, a table of rides with a header such as "+
			"pickup_lat,pickup_lon,dropoff_lat,dropoff_lon, or a tsppd, PDT, Li & Lim, city or dial-a-ride benchmark file",
		quote(first.String()))
}

// isNumbers reports whether l is n numbers.
func isNumbers(l line, n int) bool {
	for _, field := range l.fields {
		if _, ok := parseNumber(field); !ok {
			return false
		}
	}
	return len(l.fields) == n
}

// addRide adds a ride named by its place in the file's order of pickups.
func addRide(p *dispatch.Problem, pickup, dropoff dispatch.Stop, load dispatch.Load) {
	p.Rides = append(p.Rides, dispatch.Ride{ID: strconv.Itoa(len(p.Rides) + 1), Pickup: &pickup, Dropoff: &dropoff, Load: load})
}

// xy returns the point in the second and third fields, where every format has it.
func (s *scanner) xy(l line) geo.Location {
	return geo.XY(s.number(l, 1, "x"), s.number(l, 2, "y"))
}

// fleetSize returns the number of vehicles in the first field.
func (s *scanner) fleetSize(l line) int {
	vehicles := s.count(l, 0, "number of vehicles")
	if vehicles < 1 || vehicles > MaxVehicles {
		s.failField(l, 0, "the number of vehicles must be from 1 to %d, not %d", MaxVehicles, vehicles)
		return 0
	}
	return vehicles
}
