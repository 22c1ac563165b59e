package format

import (
	"slices"
	"strings"
	"unicode"
)

// column is something that a table can hold.
type column struct {
	// name is the heading that the docs and errors use.
	name string
	// spellings are the headings that mean it, as [simplify] leaves them.
	spellings []string
	required  bool
}

var (
	lat = []string{"lat", "latitude"}
	lon = []string{"lon", "lng", "long", "longitude"}
)

// skills is a column of both tables: what a ride needs, and what a vehicle has.
var skills = &column{"skills", []string{"skills", "skill"}, false}

// The columns of a table of rides.
var (
	pickupWords  = []string{"pickup", "pu", "o", "origin", "orig", "from", "start"}
	dropoffWords = []string{"dropoff", "drop", "do", "d", "destination", "dest", "to", "end", "delivery"}

	rideID     = &column{"id", append(pairings([]string{"ride", "request", "trip", "booking", "order"}, []string{"id"}), "id", "ride"), false}
	pickupLat  = &column{"pickup_lat", pairings(pickupWords, lat), true}
	pickupLon  = &column{"pickup_lon", pairings(pickupWords, lon), true}
	dropoffLat = &column{"dropoff_lat", pairings(dropoffWords, lat), true}
	dropoffLon = &column{"dropoff_lon", pairings(dropoffWords, lon), true}
	passengers = &column{"passengers", []string{
		"passengers", "passengercount", "numpassengers", "pax", "riders", "seats", "load",
	}, false}
	pickupTime = &column{"pickup_time", append(
		pairings([]string{"pickup", "departure", "request", "requested", "start"}, []string{"time", "datetime", "at"}),
		"time", "datetime", "departure", "earliestpickup", "tpeppickupdatetime", "lpeppickupdatetime",
	), false}
	priority    = &column{"priority", []string{"priority"}, false}
	maxRideTime = &column{"max_ride_time", []string{"maxridetime"}, false}
	group       = &column{"group", []string{"group", "groupid"}, false}
	rideVehicle = &column{"vehicle", []string{"vehicle", "vehicleid"}, false}

	rideColumns = []*column{
		rideID, pickupLat, pickupLon, dropoffLat, dropoffLon, passengers, pickupTime,
		skills, priority, maxRideTime, group, rideVehicle,
	}
)

// The columns of a table of vehicles.
var (
	vehicleID  = &column{"id", []string{"id", "vehicle", "vehicleid"}, false}
	startLat   = &column{"start_lat", append(pairings([]string{"start"}, lat), lat...), true}
	startLon   = &column{"start_lon", append(pairings([]string{"start"}, lon), lon...), true}
	endLat     = &column{"end_lat", pairings([]string{"end"}, lat), false}
	endLon     = &column{"end_lon", pairings([]string{"end"}, lon), false}
	seats      = &column{"capacity", []string{"capacity", "seats"}, false}
	shiftStart = &column{"shift_start", []string{"shiftstart", "shiftfrom", "starttime"}, false}
	shiftEnd   = &column{"shift_end", []string{"shiftend", "shiftto", "endtime"}, false}

	fixedCost   = &column{"fixed_cost", []string{"fixedcost"}, false}
	profile     = &column{"profile", []string{"profile"}, false}
	maxDuration = &column{"max_duration", []string{"maxduration"}, false}
	maxDriving  = &column{"max_driving", []string{"maxdriving", "maxdrivingtime"}, false}
	maxDistance = &column{"max_distance", []string{"maxdistance"}, false}
	maxStops    = &column{"max_stops", []string{"maxstops"}, false}

	vehicleColumns = []*column{
		vehicleID, startLat, startLon, endLat, endLon, seats, shiftStart, shiftEnd,
		skills, fixedCost, profile, maxDuration, maxDriving, maxDistance, maxStops,
	}
)

// pairings joins each of the first words to each of the second, both ways round.
func pairings(first, second []string) []string {
	var joined []string
	for _, a := range first {
		for _, b := range second {
			joined = append(joined, a+b, b+a)
		}
	}
	return joined
}

// columnOf returns the column that a heading means, or nil.
func columnOf(heading string, columns []*column) *column {
	heading = simplify(heading)
	for _, c := range columns {
		if slices.Contains(c.spellings, heading) {
			return c
		}
	}
	return nil
}

// simplify leaves a heading's letters and digits, in lower case.
func simplify(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}
