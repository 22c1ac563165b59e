package dispatch

import "github.com/tandem-dispatch/tandem/geo"

const minSpeedFactor, maxSpeedFactor = 1e-3, 1e3

// vehicles returns the index of each vehicle by its id.
func (v *validator) vehicles() map[string]int {
	if len(v.problem.Vehicles) == 0 {
		v.addf(top("vehicles"), "needs at least one vehicle")
	}
	ids := make(map[string]int, len(v.problem.Vehicles))
	for i := range v.problem.Vehicles {
		vehicle, at := &v.problem.Vehicles[i], top("vehicles").item(i)
		v.id(top("vehicles"), i, vehicle.ID, ids)
		if vehicle.Start != (geo.Location{}) {
			v.location(at.key("start"), vehicle.Start)
		} else if vehicle.End == nil {
			v.addf(at.key("start"), "is missing; a vehicle needs a start, an end or both")
		}
		if vehicle.End != nil {
			v.location(at.key("end"), *vehicle.End)
		}
		v.loadLimit(at.key("capacity"), vehicle.Capacity)
		if vehicle.Shift != nil {
			v.window(at.key("shift"), *vehicle.Shift)
		}
		v.driving(at, vehicle)
		v.prices(at, vehicle)
		v.breaks(at.key("breaks"), vehicle.Breaks)
		v.limits(at, vehicle)
		v.metadata(at, vehicle.Metadata)
	}
	return ids
}

// driving validates that the vehicle's travel exists, and measures what the vehicle counts.
func (v *validator) driving(at *path, vehicle *Vehicle) {
	v.setting(at.key("speed_factor"), vehicle.SpeedFactor, minSpeedFactor, maxSpeedFactor)
	if _, known := v.problem.Travel.Profiles[vehicle.Profile]; !known && vehicle.Profile != "" {
		v.addf(at.key("profile"), "there is no profile %s in travel.profiles", quote(vehicle.Profile))
	}
	if travel := v.problem.travelOf(vehicle); travel.lacksDistances() {
		distances := travelPath(vehicle.Profile).key("distances")
		if vehicle.MaxDistance != nil {
			v.addf(at.key("max_distance"), "needs the matrix %v", distances)
		}
		if vehicle.Rates != nil && vehicle.Rates.PerMetre != 0 {
			v.addf(at.key("rates").key("per_metre"), "needs the matrix %v", distances)
		}
	}
}

func (v *validator) prices(at *path, vehicle *Vehicle) {
	v.amount(at.key("fixed_cost"), vehicle.FixedCost)
	if rates, at := vehicle.Rates, at.key("rates"); rates != nil {
		v.amount(at.key("per_second"), rates.PerSecond)
		v.amount(at.key("per_metre"), rates.PerMetre)
		v.amount(at.key("per_service_second"), rates.PerServiceSecond)
	}
}

func (v *validator) breaks(list *path, breaks []Break) {
	ids := map[string]int{}
	for i, b := range breaks {
		at := list.item(i)
		v.id(list, i, b.ID, ids)
		v.amount(at.key("duration"), b.Duration)
		v.windows(at.key("windows"), b.Windows)
		v.loadLimit(at.key("max_load"), b.MaxLoad)
	}
}

func (v *validator) limits(at *path, vehicle *Vehicle) {
	v.limit(at.key("max_duration"), vehicle.MaxDuration)
	v.limit(at.key("max_driving"), vehicle.MaxDriving)
	v.limit(at.key("max_distance"), vehicle.MaxDistance)
	if stops := vehicle.MaxStops; stops != nil && *stops < 0 {
		v.addf(at.key("max_stops"), "must be 0 or more, not %d", *stops)
	}
}
