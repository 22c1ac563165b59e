package dispatch_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

type problem = dispatch.Problem

// route reads a warm start such as "+a -a": the pickup of a, then its drop-off. In a plan, "~a" is break a.
func route(order string) []dispatch.StopRef {
	var refs []dispatch.StopRef
	for word := range strings.FieldsSeq(order) {
		kind := map[byte]dispatch.StopType{'+': dispatch.Pickup, '-': dispatch.Dropoff, '~': dispatch.BreakStop}[word[0]]
		refs = append(refs, dispatch.StopRef{Ride: word[1:], Type: kind})
	}
	return refs
}

func TestValidateAccepts(t *testing.T) {
	for name, c := range map[string]struct {
		base   string
		change func(*problem)
	}{
		"no rides":                {lineProblem, func(p *problem) { p.Rides = nil }},
		"a window in the past":    {lineProblem, func(p *problem) { p.Now = new(dispatch.Seconds(1e6)) }},
		"a window of one moment":  {lineProblem, func(p *problem) { p.Rides[0].Pickup.Windows[0] = window(5, 5) }},
		"no load and no capacity": {lineProblem, func(p *problem) { p.Rides[0].Load[0], p.Vehicles[0].Capacity[0] = 0, 0 }},
		"one id in both lists":    {lineProblem, func(p *problem) { p.Rides[0].ID = "van" }},
		"half rides in a route":   {lineProblem, func(p *problem) { p.Vehicles[0].Route = route("-b +a -a +c") }},
		"the router's names":      {lineProblem, func(p *problem) { p.Options.Policy = "any" }},
		"a pole on the date line": {earthProblem, func(p *problem) { p.Vehicles[0].Start = geo.LatLon(-90, 180) }},
		"a point with an index":   {matrixProblem, func(p *problem) { p.Vehicles[0].Start = geo.LatLon(1, 2).WithIndex(0) }},
		"an end alone":            {lineProblem, func(p *problem) { p.Vehicles[0].Start = geo.Location{} }},
		"one-ended rides":         {lineProblem, func(p *problem) { p.Rides[0].Pickup, p.Rides[1].Dropoff = nil, nil }},
		"matrices and estimates": {earthProblem, func(p *problem) {
			p.Travel.Profiles = map[string]dispatch.Travel{"road": {Durations: geo.Matrix{{0}}}}
			v, r := &p.Vehicles[0], &p.Rides[0]
			for _, l := range []*geo.Location{&v.Start, &r.Pickup.Location, &r.Dropoff.Location} {
				*l = l.WithIndex(0)
			}
			p.Vehicles = append(p.Vehicles, dispatch.Vehicle{ID: "car", Start: v.Start, Profile: "road"})
		}},
		"durations alone": {matrixProblem, func(p *problem) { p.Travel.Distances = nil }},
	} {
		p := parse(t, c.base)
		c.change(p)
		if err := p.Validate(); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestValidateRefuses(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	date := dispatch.Date(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC))
	for base, changes := range map[string]map[string]func(*problem){
		lineProblem: {
			"vehicles: at least one":                        func(p *problem) { p.Vehicles = nil },
			"vehicles[1].id: already the id of vehicles[0]": func(p *problem) { p.Vehicles[1].ID = "van" },
			"rides[2].id: already the id of rides[1]":       func(p *problem) { p.Rides[2].ID = "b" },
			"rides[0].id: missing":                          func(p *problem) { p.Rides[0].ID = "" },

			"vehicles[1].start: missing":              func(p *problem) { p.Vehicles[1].Start = geo.Location{} },
			"vehicles[0].end.x: not NaN":              func(p *problem) { *p.Vehicles[0].End = geo.XY(nan, 0) },
			"vehicles[0].end.y: not 1e+16":            func(p *problem) { *p.Vehicles[0].End = geo.XY(0, 1e16) },
			"vehicles[0].end.index: needs the matrix": func(p *problem) { *p.Vehicles[0].End = geo.XY(0, 0).WithIndex(0) },
			"rides[1].pickup.location: but vehicles[0].start has x and y": func(p *problem) {
				p.Rides[1].Pickup.Location = geo.LatLon(0, 0)
			},

			"vehicles[0].capacity: not +Inf":    func(p *problem) { p.Vehicles[0].Capacity[0] = inf },
			"rides[0].load: not -1":             func(p *problem) { p.Rides[0].Load[0] = -1 },
			"rides[0].pickup.service: not NaN":  func(p *problem) { p.Rides[0].Pickup.Service = nan },
			"rides[0].metadata: not valid JSON": func(p *problem) { p.Rides[0].Metadata = []byte("{") },

			"vehicles[0].capacity: 1 of the problem's 2": func(p *problem) { p.Rides[0].Load = dispatch.Load{1, 1} },
			"rides[0].load: the most is 64":              func(p *problem) { p.Rides[0].Load = make(dispatch.Load, 65) },
			"rides[0].pickup.windows[1]: ends at 2":      func(p *problem) { p.Rides[0].Pickup.Windows = windows(0, 1, 3, 2) },
			"rides[0].pickup.setup_by_type.bus: not -1":  func(p *problem) { p.Rides[0].Pickup.SetupByType = map[string]float64{"bus": -1} },
			"rides[0].returns: no pickup":                func(p *problem) { p.Rides[0].Returns = dispatch.Load{1} },
			"rides[0].max_ride_time: needs":              func(p *problem) { p.Rides[0].Pickup, p.Rides[0].MaxRideTime = nil, new(1.0) },
			"rides[0].picked_up_at: needs vehicle":       func(p *problem) { p.Rides[0].PickedUpAt = p.Now },
			`rides[0].vehicle: no vehicle "bus"`:         func(p *problem) { p.Rides[0].Vehicle = "bus" },
			"rides[0].priority: not -1":                  func(p *problem) { p.Rides[0].Priority, p.Objective.Priorities = -1, dispatch.Sum },

			`vehicles[0].profile: no profile "bike"`:  func(p *problem) { p.Vehicles[0].Profile = "bike" },
			"vehicles[0].max_stops: not -1":           func(p *problem) { p.Vehicles[0].MaxStops = new(-1) },
			"vehicles[0].max_duration: not NaN":       func(p *problem) { p.Vehicles[0].MaxDuration = &nan },
			"vehicles[0].breaks[1].id: already":       func(p *problem) { p.Vehicles[0].Breaks = []dispatch.Break{{ID: "a"}, {ID: "a"}} },
			"vehicles[0].locked: the 0 stops":         func(p *problem) { p.Vehicles[0].Locked = 1 },
			"vehicles[0].route[0]: has no pickup":     func(p *problem) { p.Vehicles[0].Route, p.Rides[0].Pickup = route("+a"), nil },
			"vehicles[0].route[0]: not locked before": func(p *problem) { p.Vehicles[0].Route, p.Vehicles[0].Locked = route("-a"), 1 },
			`vehicles[0].route[0]: tied to vehicle "car"`: func(p *problem) {
				p.Vehicles[0].Route, p.Vehicles[0].Locked, p.Rides[0].Vehicle = route("+a"), 1, "car"
			},

			"now: not NaN":                   func(p *problem) { p.Now = new(dispatch.Seconds(nan)) },
			"vehicles[0].shift[1]: not +Inf": func(p *problem) { p.Vehicles[0].Shift.To = dispatch.Seconds(inf) },

			"vehicles[0].shift[0]: is a date, but now is a number": func(p *problem) {
				p.Vehicles[0].Shift.From = date
			},
			"rides[0].pickup.window: ends at 4, before it starts at 5": func(p *problem) {
				p.Rides[0].Pickup.Windows[0] = window(5, 4)
			},

			`vehicles[0].route[0].ride: no ride "z"`: func(p *problem) { p.Vehicles[0].Route = route("+z") },
			"vehicles[0].route[0].type: must be":     func(p *problem) { p.Vehicles[0].Route = route("?a") },
			"vehicles[0].route[1]: comes after":      func(p *problem) { p.Vehicles[0].Route = route("-a +a") },
			"vehicles[1].route[0]: already at vehicles[0].route[0]": func(p *problem) {
				p.Vehicles[0].Route, p.Vehicles[1].Route = route("+a"), route("+a")
			},
			"vehicles[1].route[0]: another vehicle": func(p *problem) {
				p.Vehicles[0].Route, p.Vehicles[1].Route = route("+a"), route("-a")
			},

			"travel.speed_kmh: only to locations with lat and lon":     func(p *problem) { p.Travel.SpeedKMH = 50 },
			"travel.detour_factor: only to locations with lat and lon": func(p *problem) { p.Travel.DetourFactor = 1 },
			`objective.minimize: not "time"`:                           func(p *problem) { p.Objective.Minimize = "time" },
			"options.threads: 1 and 256":                               func(p *problem) { p.Options.Threads = 257 },
			"options.iterations: not -1":                               func(p *problem) { p.Options.Iterations = -1 },
			"options.time_limit_ms: not NaN":                           func(p *problem) { p.Options.TimeLimitMS = nan },
		},
		earthProblem: {
			"vehicles[0].start.lat: -90 and 90, not 91":     func(p *problem) { p.Vehicles[0].Start = geo.LatLon(91, 0) },
			"vehicles[0].start.lon: -180 and 180, not -181": func(p *problem) { p.Vehicles[0].Start = geo.LatLon(0, -181) },
			"travel.round: only to locations with x and y":  func(p *problem) { p.Travel.Round = true },
			"travel.speed_kmh: not 1e-300":                  func(p *problem) { p.Travel.SpeedKMH = 1e-300 },
			"now: years 0 to 9999":                          func(p *problem) { p.Now = new(date.Add(1e12)) },
		},
		matrixProblem: {
			"vehicles[0].start: needs an index":          func(p *problem) { p.Vehicles[0].Start = geo.XY(0, 0) },
			"vehicles[0].start.index: 0 to 2, not 3":     func(p *problem) { p.Vehicles[0].Start = geo.Index(3) },
			"vehicles[0].start.index: 0 to 2, not -1":    func(p *problem) { p.Vehicles[0].Start = geo.Index(-1) },
			"travel.durations[1]: must be square":        func(p *problem) { p.Travel.Durations[1] = nil },
			"travel.durations[1][2]: not -1":             func(p *problem) { p.Travel.Durations[1][2] = -1 },
			"travel.distances[2][0]: not NaN":            func(p *problem) { p.Travel.Distances[2][0] = nan },
			"travel.distances: has 1 rows":               func(p *problem) { p.Travel.Distances = geo.Matrix{{0}} },
			"travel.durations: is missing":               func(p *problem) { p.Travel.Durations = nil },
			"travel.durations: has no rows":              func(p *problem) { p.Travel = dispatch.Travel{Durations: geo.Matrix{}} },
			"travel.round: does not apply to matrices":   func(p *problem) { p.Travel.Round = true },
			"travel.costs: has 1 rows":                   func(p *problem) { p.Travel.Costs = geo.Matrix{{0}} },
			"travel.costs: would be ignored":             func(p *problem) { p.Travel.Costs, p.Objective.Minimize = p.Travel.Durations, dispatch.Distance },
			"vehicles[0].max_distance: travel.distances": func(p *problem) { p.Travel.Distances, p.Vehicles[0].MaxDistance = nil, new(1.0) },
			"rides[0].dropoff.location.index: travel.profiles.small.durations": func(p *problem) {
				p.Travel.Profiles, p.Vehicles[0].Profile = map[string]dispatch.Travel{"small": {Durations: geo.Matrix{{0}}}}, "small"
			},
			"objective.minimize: no travel.distances": func(p *problem) {
				p.Travel.Distances, p.Objective.Minimize = nil, dispatch.Distance
			},
		},
	} {
		for want, change := range changes {
			t.Run(want, func(t *testing.T) {
				p := parse(t, base)
				change(p)
				got := inputError(t, p.Validate())
				if got.Malformed {
					t.Error("a problem that was parsed is called malformed")
				}
				wantFindings(t, got.Findings, want)
			})
		}
	}
}

func TestValidateReportsManyMistakesAtOnce(t *testing.T) {
	p := &problem{Rides: make([]dispatch.Ride, 50)}
	got := inputError(t, p.Validate()).Findings
	wantFindings(t, got[:3], "vehicles: at least one", "rides[0].id: missing", "rides[0]: needs a pickup")
	wantFindings(t, got[100:], ": and 1 more")
}

func TestValidateRefusesNil(t *testing.T) {
	var p *problem
	wantFindings(t, inputError(t, p.Validate()).Findings, ": no problem")
}
