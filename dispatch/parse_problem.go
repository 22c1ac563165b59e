package dispatch

// Parse reads a problem from JSON. It only decodes, so that the caller can still
// change the problem before [Problem.Validate]. Any error is an [*InputError].
func Parse(data []byte) (*Problem, error) {
	var p Problem
	if err := decode(data, &p, problemObject.read); err != nil {
		return nil, err
	}
	return &p, nil
}

var problemObject = object[Problem]{"problem", []key[Problem]{
	{"now", func(d *decoder, p *Problem) { p.Now = new(d.time()) }},
	{"vehicles", func(d *decoder, p *Problem) { p.Vehicles = list(d, vehicleObject.read) }},
	{"rides", func(d *decoder, p *Problem) { p.Rides = list(d, rideObject.read) }},
	{"travel", func(d *decoder, p *Problem) { p.Travel = travelObject.read(d) }},
	{"objective", func(d *decoder, p *Problem) { p.Objective = objectiveObject.read(d) }},
	{"options", func(d *decoder, p *Problem) { p.Options = optionsObject.read(d) }},
}}

var vehicleObject = object[Vehicle]{"vehicle", []key[Vehicle]{
	{"id", func(d *decoder, v *Vehicle) { v.ID = d.string() }},
	{"start", func(d *decoder, v *Vehicle) { v.Start = d.location() }},
	{"end", func(d *decoder, v *Vehicle) { v.End = new(d.location()) }},
	{"capacity", func(d *decoder, v *Vehicle) { v.Capacity = d.load() }},
	{"shift", func(d *decoder, v *Vehicle) { v.Shift = new(d.window()) }},
	{"route", func(d *decoder, v *Vehicle) { v.Route = list(d, stopRefObject.read) }},
	{"metadata", func(d *decoder, v *Vehicle) { v.Metadata = d.metadata() }},
}}

var stopRefObject = object[StopRef]{"stop of a warm start", []key[StopRef]{
	{"ride", func(d *decoder, s *StopRef) { s.Ride = d.string() }},
	{"type", func(d *decoder, s *StopRef) { s.Type = StopType(d.string()) }},
}}

var rideObject = object[Ride]{"ride", []key[Ride]{
	{"id", func(d *decoder, r *Ride) { r.ID = d.string() }},
	{"pickup", func(d *decoder, r *Ride) { r.Pickup = new(stopObject.read(d)) }},
	{"dropoff", func(d *decoder, r *Ride) { r.Dropoff = new(stopObject.read(d)) }},
	{"load", func(d *decoder, r *Ride) { r.Load = d.load() }},
	{"metadata", func(d *decoder, r *Ride) { r.Metadata = d.metadata() }},
}}

var stopObject = object[Stop]{"stop", []key[Stop]{
	{"location", func(d *decoder, s *Stop) { s.Location = d.location() }},
	{"service", func(d *decoder, s *Stop) { s.Service = d.number() }},
	{"window", func(d *decoder, s *Stop) { d.setWindows(s, []Window{d.window()}) }},
	{"windows", func(d *decoder, s *Stop) { d.setWindows(s, list(d, (*decoder).window)) }},
	{"metadata", func(d *decoder, s *Stop) { s.Metadata = d.metadata() }},
}}

func (d *decoder) setWindows(s *Stop, windows []Window) {
	if s.Windows != nil {
		d.failf("a stop takes window or windows, not both")
	}
	s.Windows = windows
	if windows == nil {
		s.Windows = []Window{} // given, though empty
	}
}

var travelObject = object[Travel]{"travel", []key[Travel]{
	{"speed_kmh", func(d *decoder, t *Travel) { t.SpeedKMH = d.positiveNumber() }},
	{"detour_factor", func(d *decoder, t *Travel) { t.DetourFactor = d.positiveNumber() }},
	{"round", func(d *decoder, t *Travel) { t.Round = d.bool() }},
	{"durations", func(d *decoder, t *Travel) { t.Durations = d.matrix() }},
	{"distances", func(d *decoder, t *Travel) { t.Distances = d.matrix() }},
}}

var objectiveObject = object[Objective]{"objective", []key[Objective]{
	{"minimize", func(d *decoder, o *Objective) { o.Minimize = Measure(d.string()) }},
	{"fewest_vehicles", func(d *decoder, o *Objective) { o.FewestVehicles = d.bool() }},
}}

var optionsObject = object[Options]{"options", []key[Options]{
	{"time_limit_ms", func(d *decoder, o *Options) { o.TimeLimitMS = d.positiveNumber() }},
	{"iterations", func(d *decoder, o *Options) { o.Iterations = d.positiveInteger() }},
	{"seed", func(d *decoder, o *Options) { o.Seed = d.int64() }},
	{"threads", func(d *decoder, o *Options) { o.Threads = int(d.positiveInteger()) }},
	{"policy", func(d *decoder, o *Options) { o.Policy = d.string() }},
	{"model", func(d *decoder, o *Options) { o.Model = d.string() }},
	{"operators", func(d *decoder, o *Options) { o.Operators = list(d, (*decoder).string) }},
	{"construction", func(d *decoder, o *Options) { o.Construction = d.string() }},
}}
