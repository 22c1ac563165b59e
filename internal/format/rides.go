package format

import (
	"cmp"
	"math"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// What a table of rides gets where [TableOptions] are silent.
const (
	DefaultVehicles = 10
	DefaultCapacity = 4
	DefaultMaxWait  = 10 * time.Minute
)

// TableOptions supply what a table of rides does not say. The zero value of each
// takes its default. Errors call them by the names of their flags.
type TableOptions struct {
	// Vehicles and Capacity make a fleet that starts at the centre of the pickups.
	Vehicles, Capacity int
	// Fleet, from [ReadFleet], takes the place of both.
	Fleet []dispatch.Vehicle
	// MaxWait is the length of each pickup's window. It is a pointer because no
	// wait at all is a fair thing to ask for.
	MaxWait *time.Duration
}

// firstSet names an option that is set, if any is.
func (o TableOptions) firstSet() string {
	switch {
	case o.Vehicles != 0:
		return "--vehicles"
	case o.Capacity != 0:
		return "--capacity"
	case o.Fleet != nil:
		return "--fleet"
	case o.MaxWait != nil:
		return "--max-wait"
	}
	return ""
}

func readRides(t *table, options TableOptions) (File, error) {
	maxWait := DefaultMaxWait
	if options.MaxWait != nil {
		maxWait = *options.MaxWait
	}
	var rides []dispatch.Ride
	for r := range t.rows() {
		ride := dispatch.Ride{
			ID:      r.id(rideID),
			Pickup:  &dispatch.Stop{Location: r.location(pickupLat, pickupLon)},
			Dropoff: &dispatch.Stop{Location: r.location(dropoffLat, dropoffLon)},
			Load:    r.load(passengers),
		}
		if earliest, ok := r.time(pickupTime); ok {
			ride.Pickup.Windows = []dispatch.Window{{From: earliest, To: earliest.Add(maxWait.Seconds())}}
		}
		rides = append(rides, ride)
	}
	if err := t.err("rides"); err != nil {
		return File{}, err
	}
	if options.MaxWait != nil && !t.has(pickupTime) {
		return File{}, invalid(atLine(t.above+1), "--max-wait needs a %s column, and the header has none", pickupTime.name)
	}

	vehicles := options.Fleet
	if vehicles == nil {
		vehicles = alike(cmp.Or(options.Vehicles, DefaultVehicles), dispatch.Vehicle{
			Start:    centreOfPickups(rides),
			Capacity: dispatch.Load{float64(cmp.Or(options.Capacity, DefaultCapacity))},
		})
	}
	return File{Problem: &dispatch.Problem{Vehicles: vehicles, Rides: rides}, Warnings: t.warnings}, nil
}

// centreOfPickups averages the pickups as points in space. Averaging degrees would
// put the centre of rides across the date line on the far side of the Earth.
func centreOfPickups(rides []dispatch.Ride) geo.Location {
	const degree = math.Pi / 180
	var x, y, z float64
	for _, r := range rides {
		p := r.Pickup.Location.Point()
		sinLat, cosLat := math.Sincos(p.Lat() * degree)
		sinLon, cosLon := math.Sincos(p.Lon() * degree)
		x, y, z = x+cosLat*cosLon, y+cosLat*sinLon, z+sinLat
	}
	// Six decimals are 10 cm, and hide the noise of the trigonometry.
	degrees := func(radians float64) float64 { return math.Round(radians/degree*1e6) / 1e6 }
	return geo.LatLon(degrees(math.Atan2(z, math.Hypot(x, y))), degrees(math.Atan2(y, x)))
}
