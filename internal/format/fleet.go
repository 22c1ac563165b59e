package format

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"strconv"

	"github.com/tandem-dispatch/tandem/dispatch"
)

// MaxVehicles bounds a fleet that is made from a number, as memory follows it.
const MaxVehicles = 100_000

// Fleet is the vehicles for a table of rides, as they were read.
type Fleet struct {
	Vehicles []dispatch.Vehicle
	// Warnings name the parts of the file that were not used.
	Warnings []dispatch.Finding
}

// ReadFleet reads vehicles from a table, or from JSON.
func ReadFleet(data []byte) (Fleet, error) {
	text, err := decode(data)
	if err != nil {
		return Fleet{}, err
	}
	if isJSON(text) {
		return readFleetJSON(text)
	}
	if t, ok := findTable(text, vehicleColumns); ok {
		return readFleetTable(t)
	}
	return Fleet{}, malformed("", "expected vehicles in JSON, or a table with a header such as id,start_lat,start_lon,capacity")
}

// readFleetJSON reads a problem's list of vehicles, bare or under its key.
func readFleetJSON(text []byte) (Fleet, error) {
	if bytes.HasPrefix(bytes.TrimSpace(text), []byte("[")) {
		text = slices.Concat([]byte(`{"vehicles":`), text, []byte("}"))
	}
	var keys map[string]json.RawMessage
	if json.Unmarshal(text, &keys) == nil { // Parse has the better words for broken JSON
		for _, key := range slices.Sorted(maps.Keys(keys)) {
			if key != "vehicles" {
				return Fleet{}, invalid("", `a fleet has only "vehicles", not %s`, quote(key))
			}
		}
	}
	p, err := dispatch.Parse(text)
	if err != nil {
		return Fleet{}, err
	}
	if len(p.Vehicles) == 0 {
		return Fleet{}, invalid("vehicles", "the fleet has no vehicles")
	}
	return Fleet{Vehicles: p.Vehicles}, nil
}

func readFleetTable(t *table) (Fleet, error) {
	var vehicles []dispatch.Vehicle
	for r := range t.rows() {
		vehicles = append(vehicles, r.vehicle())
	}
	if err := t.err("vehicles"); err != nil {
		return Fleet{}, err
	}
	return Fleet{Vehicles: vehicles, Warnings: t.warnings}, nil
}

func (r row) vehicle() dispatch.Vehicle {
	v := dispatch.Vehicle{
		ID:          r.id(vehicleID),
		Start:       r.location(startLat, startLon),
		Capacity:    r.load(seats),
		Shift:       r.shift(),
		Skills:      r.names(skills),
		Profile:     r.text(profile),
		MaxDuration: r.seconds(maxDuration),
		MaxDriving:  r.seconds(maxDriving),
		MaxDistance: r.amount(maxDistance),
		MaxStops:    r.count(maxStops),
	}
	if r.text(endLat) != "" || r.text(endLon) != "" {
		v.End = new(r.location(endLat, endLon))
	}
	if cost := r.amount(fixedCost); cost != nil {
		v.FixedCost = *cost
	}
	return v
}

// shift returns a vehicle's shift, or nil if it has none.
func (r row) shift() *dispatch.Window {
	from, hasFrom := r.time(shiftStart)
	to, hasTo := r.time(shiftEnd)
	switch {
	case hasFrom && r.text(shiftEnd) == "":
		r.fail(shiftEnd, "the shift has a start but no end")
	case hasTo && r.text(shiftStart) == "":
		r.fail(shiftStart, "the shift has an end but no start")
	case hasFrom && hasTo && to.Sub(from) < 0:
		r.fail(shiftEnd, "the shift ends at %s, before it starts at %s", r.text(shiftEnd), r.text(shiftStart))
	case hasFrom && hasTo:
		return &dispatch.Window{From: from, To: to}
	}
	return nil
}

// alike returns n vehicles like v, named "1", "2" and so on.
func alike(n int, v dispatch.Vehicle) []dispatch.Vehicle {
	vehicles := make([]dispatch.Vehicle, n)
	for i := range vehicles {
		v.ID = strconv.Itoa(i + 1)
		vehicles[i] = v
	}
	return vehicles
}
