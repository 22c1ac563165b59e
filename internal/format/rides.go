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
	vehicles := options.Fleet
	if vehicles == nil {
		capacity := dispatch.Load{float64(cmp.Or(options.Capacity, DefaultCapacity))}
		vehicles = alike(cmp.Or(options.Vehicles, DefaultVehicles), dispatch.Vehicle{Capacity: capacity})
	}
	inFleet := make(map[string]bool, len(vehicles))
	for _, v := range vehicles {
		inFleet[v.ID] = true
	}

	var rides []dispatch.Ride
	for r := range t.rows() {
		ride := r.ride(maxWait)
		if ride.Vehicle != "" && !inFleet[ride.Vehicle] {
			r.fail(rideVehicle, "the fleet has no vehicle %s; list it in --fleet, or empty the cell", quote(ride.Vehicle))
		}
		rides = append(rides, ride)
	}
	if err := t.err("rides"); err != nil {
		return File{}, err
	}
	if options.MaxWait != nil && !t.has(pickupTime) {
		return File{}, invalid(atLine(t.above+1), "--max-wait needs a %s column, and the header has none", pickupTime.name)
	}

	if options.Fleet == nil {
		centre := centreOfPickups(rides)
		for i := range vehicles {
			vehicles[i].Start = centre
		}
	}
	travel, warnings := travelOf(vehicles)
	problem := &dispatch.Problem{Vehicles: vehicles, Rides: rides, Travel: travel}
	return File{Problem: problem, Warnings: append(t.warnings, warnings...)}, nil
}

func (r row) ride(maxWait time.Duration) dispatch.Ride {
	ride := dispatch.Ride{
		ID:          r.id(rideID),
		Pickup:      &dispatch.Stop{Location: r.location(pickupLat, pickupLon)},
		Dropoff:     &dispatch.Stop{Location: r.location(dropoffLat, dropoffLon)},
		Load:        r.load(passengers),
		Skills:      r.names(skills),
		Priority:    r.integer(priority),
		MaxRideTime: r.seconds(maxRideTime),
		Group:       r.text(group),
		Vehicle:     r.text(rideVehicle),
	}
	if earliest, ok := r.time(pickupTime); ok {
		ride.Pickup.Windows = []dispatch.Window{{From: earliest, To: earliest.Add(maxWait.Seconds())}}
	}
	return ride
}

// travelOf declares the profiles that the vehicles name, which a table has no place
// for, and warns that they do not differ.
func travelOf(vehicles []dispatch.Vehicle) (travel dispatch.Travel, warnings []dispatch.Finding) {
	for _, v := range vehicles {
		if _, declared := travel.Profiles[v.Profile]; declared || v.Profile == "" {
			continue
		}
		if travel.Profiles == nil {
			travel.Profiles = map[string]dispatch.Travel{}
		}
		travel.Profiles[v.Profile] = dispatch.Travel{}
		warnings = append(warnings, finding("", "the profile %s gets the default estimate of travel, unless it has a road service", quote(v.Profile)))
	}
	return travel, warnings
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
