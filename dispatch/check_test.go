package dispatch_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

type plan = dispatch.Plan

// lineProblem has all its stops on one line, and linePlan meets its limits exactly.
const (
	lineProblem = `{
	"now": 100,
	"vehicles": [
		{"id": "van", "start": {"x": 0, "y": 0}, "end": {"x": 50, "y": 0}, "capacity": 3, "shift": [110, 177]},
		{"id": "car", "start": {"x": 0, "y": 0}}],
	"rides": [
		{"id": "a", "load": 2,
			"pickup": {"location": {"x": 10, "y": 0}, "service": 5, "window": [130, 140]},
			"dropoff": {"location": {"x": 30, "y": 0}, "window": [0, 155]}},
		{"id": "b", "pickup": {"location": {"x": 20, "y": 0}}, "dropoff": {"location": {"x": 40, "y": 0}, "service": 2}},
		{"id": "c", "pickup": {"location": {"x": 1, "y": 0}}, "dropoff": {"location": {"x": 2, "y": 0}, "service": 3}}]}`

	linePlan = `{
	"routes": [{"vehicle": "van", "distance": 50, "duration": 50, "stops": [
		{"type": "start", "location": {"x": 0, "y": 0}, "departure": 110},
		{"type": "pickup", "ride": "a", "location": {"x": 10, "y": 0}, "arrival": 120, "start": 130, "departure": 135, "load": [2]},
		{"type": "pickup", "ride": "b", "arrival": 145, "start": 145, "departure": 145, "load": [3]},
		{"type": "dropoff", "ride": "a", "arrival": 155, "start": 155, "departure": 155, "load": [1]},
		{"type": "dropoff", "ride": "b", "arrival": 165, "start": 165, "departure": 167, "load": [0]},
		{"type": "end", "location": {"x": 50, "y": 0}, "arrival": 177}]}],
	"unassigned": [{"ride": "c", "reason": "no_room"}],
	"summary": {"cost": 50, "vehicles": 1, "distance": 50, "duration": 50}}`

	matrixProblem = `{
	"vehicles": [{"id": "van", "start": {"index": 0}}],
	"rides": [{"id": "a", "pickup": {"location": {"index": 0}}, "dropoff": {"location": {"index": 2}}}],
	"travel": {"durations": [[7, 1, 20], [1, 0, 1], [null, 1, 0]], "distances": [[3, 1, 400], [1, 0, 1], [1, 1, 0]]}}`

	// earthProblem crosses the date line, a degree along the equator.
	earthProblem = `{
	"now": "2026-03-02T08:00:00Z",
	"vehicles": [{"id": "van", "start": [179.5, 0]}],
	"rides": [{"id": "a", "pickup": {"location": [179.5, 0]}, "dropoff": {"location": [-179.5, 0]}}]}`
)

// ordered returns a route that gives only the order of its stops.
func ordered(vehicle, order string) dispatch.Route {
	r := dispatch.Route{Vehicle: vehicle}
	for _, ref := range route(order) {
		s := dispatch.PlannedStop{Type: ref.Type, Ride: ref.Ride}
		if ref.Type == dispatch.BreakStop {
			s.Ride, s.Break = "", ref.Ride
		}
		r.Stops = append(r.Stops, s)
	}
	return r
}

func orderedPlan(order string) *plan { return &plan{Routes: []dispatch.Route{ordered("van", order)}} }

func TestCheckPassesARightPlan(t *testing.T) {
	p, right := parse(t, lineProblem), parsePlan(t, linePlan)
	wantFindings(t, dispatch.Check(p, right))

	stops := right.Routes[0].Stops
	*stops[0].Departure, *stops[1].Arrival = dispatch.Seconds(118), dispatch.Seconds(128)
	wantFindings(t, dispatch.Check(p, right))
}

func TestCheckCatchesEachBrokenRule(t *testing.T) {
	for want, tighten := range map[string]func(*problem){
		"routes[0].stops[2]: load to 3, over the capacity of 2.999": func(p *problem) { p.Vehicles[0].Capacity[0] = 2.999 },
		"routes[0].stops[3]: starts at 155, after its window closes": func(p *problem) {
			p.Rides[0].Dropoff.Windows[0] = window(0, 154.9999)
		},
		"routes[0]: finishes at 177, after the shift": func(p *problem) { *p.Vehicles[0].Shift = window(110, 176.9999) },
	} {
		p := parse(t, lineProblem)
		tighten(p)
		bare := orderedPlan("+a +b -a -b")
		bare.Unassigned = []dispatch.Unassigned{{Ride: "c"}}
		bare.Routes[0].Stops = slices.Insert(bare.Routes[0].Stops, 0, dispatch.PlannedStop{Type: dispatch.Start})
		wantFindings(t, dispatch.Check(p, bare), want)
	}
}

func TestCheckCatchesEachFalseReport(t *testing.T) {
	type stops = []dispatch.PlannedStop
	at := func(seconds float64) *dispatch.Time { return new(dispatch.Seconds(seconds)) }
	for want, spoil := range map[string]func(*plan, stops){
		"routes[0].stops[0].departure: no earlier than 110": func(_ *plan, s stops) { s[0].Departure = at(109) },
		"routes[0].stops[1].arrival: no earlier than 120":   func(_ *plan, s stops) { s[1].Arrival = at(119.999) },
		"routes[0].stops[1].arrival: make it 120":           func(_ *plan, s stops) { s[1].Arrival = at(120.001) },
		"routes[0].stops[1].start: no earlier than 130":     func(_ *plan, s stops) { s[1].Start = at(120) },
		"routes[0].stops[1].departure: no earlier than 135": func(_ *plan, s stops) { s[1].Departure = at(130) },
		"routes[0].stops[2].start: no earlier than 145":     func(_ *plan, s stops) { s[2].Start = at(144) },
		"routes[0].stops[5].arrival: no earlier than 177":   func(_ *plan, s stops) { s[5].Arrival = at(176) },
		"routes[0].stops[2].arrival: is NaN":                func(_ *plan, s stops) { s[2].Arrival = at(math.NaN()) },
		"routes[0].stops[2].arrival: is a date":             func(_ *plan, s stops) { *s[2].Arrival = dispatch.Date(time.Unix(145, 0)) },
		"routes[0].stops[2].load: should be [3]":            func(_ *plan, s stops) { s[2].Load[0] = 2 },
		"routes[0].stops[2].load: is [3 0]":                 func(_ *plan, s stops) { s[2].Load = dispatch.Load{3, 0} },
		"routes[0].stops[0].location: is not":               func(_ *plan, s stops) { s[0].Location = geo.XY(1, 0) },
		"routes[0].stops[1].location: is not":               func(_ *plan, s stops) { s[1].Location = geo.LatLon(0, 10) },
		"routes[0].stops[5].location: is not":               func(_ *plan, s stops) { s[5].Location = geo.XY(0, 0) },
		"routes[0].stops[0]: no time but its departure":     func(_ *plan, s stops) { s[0].Arrival = at(0) },
		"routes[0].stops[5]: no time but its arrival":       func(_ *plan, s stops) { s[5].Departure = at(177) },
		`routes[0].stops[5].type: not "lunch"`:              func(_ *plan, s stops) { s[5].Type = "lunch" },
		"routes[0].distance: is 0, but should be 50":        func(p *plan, _ stops) { p.Routes[0].Distance = 0 },
		"routes[0].duration: is NaN":                        func(p *plan, _ stops) { p.Routes[0].Duration = math.NaN() },
		"summary.cost: should be 50":                        func(p *plan, _ stops) { p.Summary.Cost = 49.999 },
		"summary.vehicles: should be 1":                     func(p *plan, _ stops) { p.Summary.Vehicles = 2 },
		"summary.distance: should be 50":                    func(p *plan, _ stops) { p.Summary.Distance = 51 },
		"summary.duration: should be 50":                    func(p *plan, _ stops) { p.Summary.Duration = 67 },
	} {
		t.Run(want, func(t *testing.T) {
			wrong := parsePlan(t, linePlan)
			spoil(wrong, wrong.Routes[0].Stops)
			wantFindings(t, dispatch.Check(parse(t, lineProblem), wrong), want)
		})
	}
}

func TestCheckJudgesRulesByTheReportedTimes(t *testing.T) {
	dawdling := orderedPlan("+a -a")
	dawdling.Routes[0].Stops[0].Departure = new(dispatch.Seconds(136))
	got := dispatch.Check(parse(t, lineProblem), dawdling)
	if !slices.ContainsFunc(got, func(f dispatch.Finding) bool { return matches(f, "routes[0].stops[1]: window closes") }) {
		t.Errorf("got %q, want a missed window", got)
	}
}

func TestCheckAssignment(t *testing.T) {
	type routes = []dispatch.Route
	with := func(r dispatch.Route, at int, kind dispatch.StopType) dispatch.Route {
		r.Stops = slices.Insert(r.Stops, at, dispatch.PlannedStop{Type: kind})
		return r
	}
	for want, c := range map[string]struct {
		routes     routes
		unassigned string
	}{
		`unassigned: ride "b" is neither`:              {nil, "ac"},
		"unassigned[3].ride: listed twice":             {nil, "abcb"},
		`unassigned[3].ride: no ride "z"`:              {nil, "abcz"},
		"unassigned[1].ride: also on a route":          {routes{ordered("car", "+b -b")}, "abc"},
		"routes[0]: serves no ride":                    {routes{ordered("car", "")}, "abc"},
		`routes[0].vehicle: no vehicle "bus"`:          {routes{ordered("bus", "+b -b")}, "ac"},
		"routes[1].vehicle: already has a route":       {routes{ordered("car", "+b -b"), ordered("car", "+c -c")}, "a"},
		`routes[0].stops[0].ride: no ride "z"`:         {routes{ordered("car", "+z")}, "abc"},
		"routes[0].stops[0]: never dropped off":        {routes{ordered("car", "+b")}, "ac"},
		"routes[0].stops[0]: never picked up":          {routes{ordered("car", "-b")}, "ac"},
		"routes[0].stops[0]: before it is picked up":   {routes{ordered("car", "-b +b")}, "ac"},
		"routes[1].stops[0]: by another vehicle":       {routes{ordered("car", "+b"), ordered("van", "-b")}, "ac"},
		"routes[0].stops[2]: at routes[0].stops[1]":    {routes{ordered("car", "+b -b -b")}, "ac"},
		"routes[0].stops[1]: must be the first stop":   {routes{with(ordered("car", "+b -b"), 1, dispatch.Start)}, "ac"},
		"routes[0].stops[1]: must be the last stop":    {routes{with(ordered("van", "+b -b"), 1, dispatch.End)}, "ac"},
		`routes[0].stops[2]: vehicle "car" has no end`: {routes{with(ordered("car", "+b -b"), 2, dispatch.End)}, "ac"},
	} {
		t.Run(want, func(t *testing.T) {
			wrong := &plan{Routes: c.routes}
			for _, id := range c.unassigned {
				wrong.Unassigned = append(wrong.Unassigned, dispatch.Unassigned{Ride: string(id)})
			}
			wantFindings(t, dispatch.Check(parse(t, lineProblem), wrong), want)
		})
	}
}

func TestOpenRouteFinishesWithItsLastService(t *testing.T) {
	p := parse(t, lineProblem)
	p.Rides, p.Vehicles[0].End = p.Rides[2:], nil
	*p.Vehicles[0].Shift = window(0, 105) // from now, at 100: 2 of driving and 3 of service
	wantFindings(t, dispatch.Check(p, orderedPlan("+c -c")))
	*p.Vehicles[0].Shift = window(0, 104)
	wantFindings(t, dispatch.Check(p, orderedPlan("+c -c")), "routes[0]: finishes at 105")
}

func TestCheckTravel(t *testing.T) {
	const degree = math.Pi * geo.EarthRadius / 180
	const planeProblem = `{"vehicles": [{"id": "van", "start": {"x": 0, "y": 0}}], "rides": [
		{"id": "a", "pickup": {"location": {"x": 1.5, "y": 2}}, "dropoff": {"location": {"x": 1.5, "y": 3.25}}}]}`
	for name, c := range map[string]struct {
		base                     string
		change                   func(*problem)
		cost, distance, duration float64
	}{
		"plane":    {planeProblem, func(*problem) {}, 3.75, 3.75, 3.75},
		"rounded":  {planeProblem, func(p *problem) { p.Travel.Round = true }, 4, 4, 4},
		"Earth":    {earthProblem, func(*problem) {}, 1.3 * degree * 0.12, 1.3 * degree, 1.3 * degree * 0.12},
		"settings": {earthProblem, func(p *problem) { p.Travel.SpeedKMH, p.Travel.DetourFactor = 36, 2 }, degree / 5, 2 * degree, degree / 5},
		"matrices": {matrixProblem, func(*problem) {}, 27, 403, 27},
		"distance": {matrixProblem, func(p *problem) { p.Objective.Minimize = dispatch.Distance }, 403, 403, 27},
	} {
		t.Run(name, func(t *testing.T) {
			p, served := parse(t, c.base), orderedPlan("+a -a")
			c.change(p)
			served.Summary = dispatch.Summary{Cost: c.cost, Vehicles: 1, Distance: c.distance, Duration: c.duration}
			wantFindings(t, dispatch.Check(p, served))
			served.Summary.Cost *= 1.00001
			wantFindings(t, dispatch.Check(p, served), "summary.cost: should be")
		})
	}
}

func TestAHoleInEitherMatrixIsNoWayThrough(t *testing.T) {
	p := parse(t, matrixProblem)
	p.Vehicles[0].End = new(geo.Index(0))
	wantFindings(t, dispatch.Check(p, orderedPlan("+a -a")), "routes[0]: no way through from index 2 to index 0")
	p.Travel.Distances[0][2] = math.Inf(1)
	wantFindings(t, dispatch.Check(p, orderedPlan("+a -a")), "routes[0].stops[1]: no way through from index 0 to index 2")
}

func TestToleranceFollowsTheScale(t *testing.T) {
	for _, across := range []float64{1e-12, 1e-6, 1, 1e9} {
		problemClosingAt := func(deadline float64) *problem {
			return parse(t, fmt.Sprintf(`{"vehicles": [{"id": "van", "start": {"x": 0, "y": 0}}], "rides": [{"id": "a",
				"pickup": {"location": {"x": 0, "y": 0}},
				"dropoff": {"location": {"x": %v, "y": 0}, "window": [0, %v]}}]}`, across, deadline))
		}
		wantFindings(t, dispatch.Check(problemClosingAt(across*(1-1e-10)), orderedPlan("+a -a")))
		wantFindings(t, dispatch.Check(problemClosingAt(across*(1-1e-5)), orderedPlan("+a -a")), "routes[0].stops[1]: window")
	}
}

func TestCapacityForgivesFloatingPointError(t *testing.T) {
	p := parse(t, lineProblem)
	p.Rides = p.Rides[:2]
	p.Rides[0].Load, p.Rides[1].Load, p.Vehicles[0].Capacity = dispatch.Load{0.1}, dispatch.Load{0.2}, dispatch.Load{0.3}
	served := orderedPlan("+a +b -a -b")
	served.Routes[0].Stops[3].Load = dispatch.Load{0}
	wantFindings(t, dispatch.Check(p, served))
}

// shuttle returns rides end to end along a line, and their plan by way of JSON. The
// plan's times gain cheat on every leg.
func shuttle(t *testing.T, now dispatch.Time, leg, cheat float64) (*problem, *plan) {
	t.Helper()
	p := &problem{Now: &now, Vehicles: []dispatch.Vehicle{{ID: "van", Start: geo.XY(0, 0)}}}
	r := dispatch.Route{Vehicle: "van", Stops: []dispatch.PlannedStop{{Type: dispatch.Start, Departure: &now}}}
	visit := func(kind dispatch.StopType, id string) *dispatch.Stop {
		legs := float64(len(r.Stops))
		at := new(now.Add(legs * (leg - cheat)))
		r.Stops = append(r.Stops, dispatch.PlannedStop{Type: kind, Ride: id, Arrival: at, Start: at, Departure: at})
		r.Distance, r.Duration = legs*leg, legs*leg
		return &dispatch.Stop{Location: geo.XY(legs*leg, 0)}
	}
	for i := range 100 {
		id := fmt.Sprint(i)
		p.Rides = append(p.Rides, dispatch.Ride{ID: id, Pickup: visit(dispatch.Pickup, id), Dropoff: visit(dispatch.Dropoff, id)})
	}
	summary := dispatch.Summary{Cost: r.Duration, Vehicles: 1, Distance: r.Distance, Duration: r.Duration}
	return p, parsePlan(t, marshal(t, plan{Routes: []dispatch.Route{r}, Summary: summary}))
}

func TestRoundedTimesPassButGainNothing(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, now := range []dispatch.Time{
		dispatch.Date(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC)),
		dispatch.Date(time.Date(9999, 12, 31, 23, 59, 0, 0, time.UTC)),
		dispatch.Seconds(1.7e12),
	} {
		for range 10 {
			leg := 0.1 + 10*rng.Float64()
			wantFindings(t, dispatch.Check(shuttle(t, now, leg, 0)))
			if len(dispatch.Check(shuttle(t, now, leg, 0.0001))) == 0 {
				t.Errorf("from %v, gaining 0.1 ms on each of 200 legs of %v passes", now, leg)
			}
		}
	}
}

func TestCheckRefusesWhatItCannotJudge(t *testing.T) {
	wantFindings(t, dispatch.Check(&problem{}, &plan{}), "vehicles: at least one")
	wantFindings(t, dispatch.Check(parse(t, lineProblem), nil), ": no plan")
}

// FuzzCheck holds that a plan which passes accounts for every ride.
func FuzzCheck(f *testing.F) {
	f.Add([]byte(linePlan))
	f.Fuzz(func(t *testing.T, data []byte) {
		p := parse(t, lineProblem)
		plan, err := dispatch.ParsePlan(data)
		if err != nil || len(dispatch.Check(p, plan)) > 0 {
			return
		}
		stops := 2 * len(plan.Unassigned)
		for _, r := range plan.Routes {
			for _, s := range r.Stops {
				if s.Ride != "" {
					stops++
				}
			}
		}
		if stops != 2*len(p.Rides) {
			t.Fatalf("a plan that accounts for %d stops passes", stops)
		}
	})
}
