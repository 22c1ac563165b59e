package dispatch

import "slices"

// Parse reads a problem from JSON. It only decodes, so that the caller can still
// change the problem before [Problem.Validate]. Any error is an [*InputError].
func Parse(data []byte) (*Problem, error) {
	var p Problem
	if err := decode(data, &p, (*decoder).problem); err != nil {
		return nil, err
	}
	return &p, nil
}

func (d *decoder) problem() Problem {
	p := problemObject.read(d)
	if p.Vehicles == nil && p.Rides == nil {
		d.mistaken("this is a plan, not a problem", "routes", "unassigned")
	}
	return p
}

var problemObject = object[Problem]{
	{"now", func(d *decoder, p *Problem) { p.Now = new(d.time()) }},
	{"vehicles", func(d *decoder, p *Problem) { p.Vehicles = list(d, vehicleObject.read) }},
	{"rides", func(d *decoder, p *Problem) { p.Rides = list(d, rideObject.read) }},
	{"travel", func(d *decoder, p *Problem) { p.Travel = travelObject.read(d) }},
	{"objective", func(d *decoder, p *Problem) { p.Objective = objectiveObject.read(d) }},
	{"options", func(d *decoder, p *Problem) { p.Options = optionsObject.read(d) }},
}

var vehicleObject = object[Vehicle]{
	{"id", func(d *decoder, v *Vehicle) { v.ID = d.string() }},
	{"start", func(d *decoder, v *Vehicle) { v.Start = d.location() }},
	{"end", func(d *decoder, v *Vehicle) { v.End = new(d.location()) }},
	{"capacity", func(d *decoder, v *Vehicle) { v.Capacity = d.load() }},
	{"shift", func(d *decoder, v *Vehicle) { v.Shift = new(d.window()) }},
	{"skills", func(d *decoder, v *Vehicle) { v.Skills = list(d, (*decoder).string) }},
	{"type", func(d *decoder, v *Vehicle) { v.Type = d.string() }},
	{"profile", func(d *decoder, v *Vehicle) { v.Profile = d.string() }},
	{"speed_factor", func(d *decoder, v *Vehicle) { v.SpeedFactor = d.positiveNumber() }},
	{"fixed_cost", func(d *decoder, v *Vehicle) { v.FixedCost = d.number() }},
	{"rates", func(d *decoder, v *Vehicle) { v.Rates = new(ratesObject.read(d)) }},
	{"breaks", func(d *decoder, v *Vehicle) { v.Breaks = list(d, breakObject.read) }},
	{"max_duration", func(d *decoder, v *Vehicle) { v.MaxDuration = new(d.number()) }},
	{"max_driving", func(d *decoder, v *Vehicle) { v.MaxDriving = new(d.number()) }},
	{"max_distance", func(d *decoder, v *Vehicle) { v.MaxDistance = new(d.number()) }},
	{"max_stops", func(d *decoder, v *Vehicle) { v.MaxStops = new(int(d.int64())) }},
	{"route", func(d *decoder, v *Vehicle) { v.Route = list(d, stopRefObject.read) }},
	{"locked", func(d *decoder, v *Vehicle) { v.Locked = int(d.int64()) }},
	{"metadata", func(d *decoder, v *Vehicle) { v.Metadata = d.metadata() }},
}

var ratesObject = object[Rates]{
	{"per_second", func(d *decoder, r *Rates) { r.PerSecond = d.number() }},
	{"per_metre", func(d *decoder, r *Rates) { r.PerMetre = d.number() }},
	{"per_service_second", func(d *decoder, r *Rates) { r.PerServiceSecond = d.number() }},
}

var breakObject = object[Break]{
	{"id", func(d *decoder, b *Break) { b.ID = d.string() }},
	{"duration", func(d *decoder, b *Break) { b.Duration = d.number() }},
	{"windows", func(d *decoder, b *Break) { b.Windows = list(d, (*decoder).window) }},
	{"max_load", func(d *decoder, b *Break) { b.MaxLoad = d.load() }},
}

var stopRefObject = object[StopRef]{
	{"ride", func(d *decoder, s *StopRef) { s.Ride = d.string() }},
	{"type", func(d *decoder, s *StopRef) { s.Type = StopType(d.string()) }},
}

var rideObject = object[Ride]{
	{"id", func(d *decoder, r *Ride) { r.ID = d.string() }},
	{"pickup", func(d *decoder, r *Ride) { r.Pickup = new(stopObject.read(d)) }},
	{"dropoff", func(d *decoder, r *Ride) { r.Dropoff = new(stopObject.read(d)) }},
	{"load", func(d *decoder, r *Ride) { r.Load = d.load() }},
	{"returns", func(d *decoder, r *Ride) { r.Returns = d.load() }},
	{"skills", func(d *decoder, r *Ride) { r.Skills = list(d, (*decoder).string) }},
	{"priority", func(d *decoder, r *Ride) { r.Priority = d.int64() }},
	{"max_ride_time", func(d *decoder, r *Ride) { r.MaxRideTime = new(d.number()) }},
	{"group", func(d *decoder, r *Ride) { r.Group = d.string() }},
	{"vehicle", func(d *decoder, r *Ride) { r.Vehicle = d.string() }},
	{"picked_up_at", func(d *decoder, r *Ride) { r.PickedUpAt = new(d.time()) }},
	{"metadata", func(d *decoder, r *Ride) { r.Metadata = d.metadata() }},
}

var stopObject = object[Stop]{
	{"location", func(d *decoder, s *Stop) { s.Location = d.location() }},
	{"service", func(d *decoder, s *Stop) { s.Service = d.number() }},
	{"setup", func(d *decoder, s *Stop) { s.Setup = d.number() }},
	{"service_by_type", func(d *decoder, s *Stop) { s.ServiceByType = named(d, (*decoder).number) }},
	{"setup_by_type", func(d *decoder, s *Stop) { s.SetupByType = named(d, (*decoder).number) }},
	{"window", func(d *decoder, s *Stop) { d.setWindows(s, []Window{d.window()}) }},
	{"windows", func(d *decoder, s *Stop) { d.setWindows(s, list(d, (*decoder).window)) }},
	{"metadata", func(d *decoder, s *Stop) { s.Metadata = d.metadata() }},
}

func (d *decoder) setWindows(s *Stop, windows []Window) {
	if s.Windows != nil {
		d.failf("a stop takes window or windows, not both")
	}
	s.Windows = windows
	if windows == nil {
		s.Windows = []Window{} // given, though empty
	}
}

var profileObject = object[Travel]{
	{"speed_kmh", func(d *decoder, t *Travel) { t.SpeedKMH = d.positiveNumber() }},
	{"detour_factor", func(d *decoder, t *Travel) { t.DetourFactor = d.positiveNumber() }},
	{"round", func(d *decoder, t *Travel) { t.Round = d.bool() }},
	{"durations", func(d *decoder, t *Travel) { t.Durations = d.matrix() }},
	{"distances", func(d *decoder, t *Travel) { t.Distances = d.matrix() }},
	{"costs", func(d *decoder, t *Travel) { t.Costs = d.matrix() }},
}

var travelObject = slices.Concat(profileObject, object[Travel]{
	{"profiles", func(d *decoder, t *Travel) { t.Profiles = named(d, profileObject.read) }},
})

var objectiveObject = object[Objective]{
	{"minimize", func(d *decoder, o *Objective) { o.Minimize = Measure(d.string()) }},
	{"fewest_vehicles", func(d *decoder, o *Objective) { o.FewestVehicles = d.bool() }},
	{"priorities", func(d *decoder, o *Objective) { o.Priorities = Ranking(d.string()) }},
	{"wait_weight", func(d *decoder, o *Objective) { o.WaitWeight = d.number() }},
	{"change_penalty", func(d *decoder, o *Objective) { o.ChangePenalty = d.number() }},
}

var optionsObject = object[Options]{
	{"time_limit_ms", func(d *decoder, o *Options) { o.TimeLimitMS = d.positiveNumber() }},
	{"iterations", func(d *decoder, o *Options) { o.Iterations = d.positiveInteger() }},
	{"seed", func(d *decoder, o *Options) { o.Seed = d.int64() }},
	{"threads", func(d *decoder, o *Options) { o.Threads = int(d.positiveInteger()) }},
	{"policy", func(d *decoder, o *Options) { o.Policy = d.string() }},
	{"model", func(d *decoder, o *Options) { o.Model = d.string() }},
	{"operators", func(d *decoder, o *Options) { o.Operators = list(d, (*decoder).string) }},
	{"construction", func(d *decoder, o *Options) { o.Construction = d.string() }},
	{"geometry", func(d *decoder, o *Options) { o.Geometry = d.bool() }},
}
