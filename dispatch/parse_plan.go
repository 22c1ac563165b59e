package dispatch

// ParsePlan reads a plan from JSON, as strictly as [Parse] reads a problem. It only
// decodes; [Check] judges the plan. Any error is an [*InputError].
func ParsePlan(data []byte) (*Plan, error) {
	var p Plan
	if err := decode(data, &p, (*decoder).plan); err != nil {
		return nil, err
	}
	return &p, nil
}

func (d *decoder) plan() Plan {
	p := planObject.read(d)
	if p.Routes == nil && p.Unassigned == nil {
		d.mistaken("this is a problem, not a plan", "vehicles", "rides")
	}
	return p
}

var planObject = object[Plan]{
	{"routes", func(d *decoder, p *Plan) { p.Routes = list(d, routeObject.read) }},
	{"unassigned", func(d *decoder, p *Plan) { p.Unassigned = list(d, unassignedObject.read) }},
	{"summary", func(d *decoder, p *Plan) { p.Summary = summaryObject.read(d) }},
	{"search", func(d *decoder, p *Plan) { p.Search = searchObject.read(d) }},
	{"warnings", func(d *decoder, p *Plan) { p.Warnings = list(d, warningObject.read) }},
}

var routeObject = object[Route]{
	{"vehicle", func(d *decoder, r *Route) { r.Vehicle = d.string() }},
	{"distance", func(d *decoder, r *Route) { r.Distance = d.number() }},
	{"duration", func(d *decoder, r *Route) { r.Duration = d.number() }},
	{"stops", func(d *decoder, r *Route) { r.Stops = list(d, plannedStopObject.read) }},
	{"geometry", func(d *decoder, r *Route) { r.Geometry = d.string() }},
	{"metadata", func(d *decoder, r *Route) { r.Metadata = d.metadata() }},
}

var plannedStopObject = object[PlannedStop]{
	{"type", func(d *decoder, s *PlannedStop) { s.Type = StopType(d.string()) }},
	{"ride", func(d *decoder, s *PlannedStop) { s.Ride = d.string() }},
	{"break", func(d *decoder, s *PlannedStop) { s.Break = d.string() }},
	{"location", func(d *decoder, s *PlannedStop) { s.Location = d.location() }},
	{"arrival", func(d *decoder, s *PlannedStop) { s.Arrival = new(d.time()) }},
	{"start", func(d *decoder, s *PlannedStop) { s.Start = new(d.time()) }},
	{"departure", func(d *decoder, s *PlannedStop) { s.Departure = new(d.time()) }},
	{"load", func(d *decoder, s *PlannedStop) { s.Load = d.load() }},
	{"late_seconds", func(d *decoder, s *PlannedStop) { s.LateSeconds = d.number() }},
	{"metadata", func(d *decoder, s *PlannedStop) { s.Metadata = d.metadata() }},
	{"ride_metadata", func(d *decoder, s *PlannedStop) { s.RideMetadata = d.metadata() }},
}

var unassignedObject = object[Unassigned]{
	{"ride", func(d *decoder, u *Unassigned) { u.Ride = d.string() }},
	{"reason", func(d *decoder, u *Unassigned) { u.Reason = Reason(d.string()) }},
	{"detail", func(d *decoder, u *Unassigned) { u.Detail = d.string() }},
	{"metadata", func(d *decoder, u *Unassigned) { u.Metadata = d.metadata() }},
}

var summaryObject = object[Summary]{
	{"cost", func(d *decoder, s *Summary) { s.Cost = d.number() }},
	{"vehicles", func(d *decoder, s *Summary) { s.Vehicles = int(d.int64()) }},
	{"distance", func(d *decoder, s *Summary) { s.Distance = d.number() }},
	{"duration", func(d *decoder, s *Summary) { s.Duration = d.number() }},
	{"optimal", func(d *decoder, s *Summary) { s.Optimal = d.bool() }},
}

var searchObject = object[Search]{
	{"policy", func(d *decoder, s *Search) { s.Policy = d.string() }},
	{"model", func(d *decoder, s *Search) { s.Model = d.string() }},
	{"decisions", func(d *decoder, s *Search) { s.Decisions = d.int64() }},
	{"iterations", func(d *decoder, s *Search) { s.Iterations = d.int64() }},
	{"elapsed_ms", func(d *decoder, s *Search) { s.ElapsedMS = d.int64() }},
	{"cached", func(d *decoder, s *Search) { s.Cached = d.bool() }},
	{"operators", func(d *decoder, s *Search) { s.Operators = named(d, operatorCountObject.read) }},
}

var operatorCountObject = object[OperatorCount]{
	{"calls", func(d *decoder, c *OperatorCount) { c.Calls = d.int64() }},
	{"improved", func(d *decoder, c *OperatorCount) { c.Improved = d.int64() }},
}

var warningObject = object[Finding]{
	{"path", func(d *decoder, f *Finding) { f.Path = d.string() }},
	{"message", func(d *decoder, f *Finding) { f.Message = d.string() }},
}
