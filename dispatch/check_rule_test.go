package dispatch_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// sketch builds a problem from the keys of a van and of rides a and b. "@10" is a location on a line.
func sketch(t *testing.T, van, a, b string) *problem {
	t.Helper()
	text := fmt.Sprintf(`{"now": 0, "vehicles": [{"id": "van", "start": {"x": 0, "y": 0}, %s}, {"id": "car", "start": {"x": 0, "y": 0}}],
		"rides": [{"id": "a", %s}, {"id": "b", %s}]}`, van, a, b)
	text = regexp.MustCompile(`@(\d+)`).ReplaceAllString(text, `"location": {"x": $1, "y": 0}`)
	return parse(t, strings.ReplaceAll(text, ", }", "}"))
}

const (
	rideA   = `"pickup": {@10}, "dropoff": {@30}, `
	rideB   = `"pickup": {@20}, "dropoff": {@40}, `
	slowB   = `"pickup": {@20, "window": [100, 200]}, "dropoff": {@40}, `
	aboard  = `"vehicle": "van", "picked_up_at": -5, `
	lockA   = `"route": [{"ride": "a", "type": "pickup"}], "locked": 1, `
	pooled  = "+a +b -a -b"
	inTurn  = "+a -a +b -b"
	tooMuch = `"shift": [0, 1], "max_duration": 1, "max_driving": 1, "max_distance": 1, "max_stops": 0, "breaks": [{"id": "t"}]`
)

func TestCheckJudgesEachRuleAndExemption(t *testing.T) {
	tea := func(keys string) string { return `"breaks": [{"id": "t", "duration": 5, ` + keys + `}], ` }
	const first, second, third = "routes[0].stops[0]: ", "routes[0].stops[1]: ", "routes[0].stops[2]: "
	for name, c := range map[string]struct{ van, a, b, order, want string }{
		"a second dimension":       {`"capacity": [2, 1]`, rideA + `"load": [1, 1]`, rideB + `"load": [0, 1]`, pooled, second + "in dimension 1"},
		"a missing dimension":      {`"capacity": [2, 1]`, rideA + `"load": [1, 1]`, rideB, pooled, ""},
		"aboard from the start":    {`"capacity": 1`, `"dropoff": {@5}`, `"dropoff": {@5}`, "-a -b", "routes[0]: from the start"},
		"aboard to the end":        {`"capacity": 1`, `"pickup": {@5}`, rideB, "+a +b -b", second + "capacity"},
		"returns":                  {`"capacity": 1`, `"dropoff": {@5}, "returns": 2`, rideB, "-a", first + "capacity"},
		"returns keep their group": {"", `"dropoff": {@5}, "returns": 1, "group": "x"`, rideB + `"group": "y"`, "-a +b -b", second + "groups"},
		"a rider takes a seat":     {`"capacity": 1`, rideA + aboard, rideB, "+b -a -b", first + "capacity"},
		"overfull with riders":     {`"capacity": 1`, rideA + aboard + `"load": 2`, rideB, "-a +b -b", ""},

		"two groups":             {"", rideA + `"group": "x"`, rideB + `"group": "y"`, pooled, second + `"x" and "y"`},
		"groups in turn":         {"", rideA + `"group": "x"`, rideB + `"group": "y"`, inTurn, ""},
		"no group":               {"", rideA + `"group": "x"`, rideB, pooled, ""},
		"committed groups":       {lockA, rideA + `"group": "x"`, rideB + aboard + `"group": "y"`, "+a -a -b", ""},
		"a skill":                {`"skills": ["x"]`, rideA + `"skills": ["x", "y"]`, rideB, pooled, first + `skill "y"`},
		"a locked ride's skill":  {lockA, rideA + `"skills": ["x"]`, rideB, pooled, ""},
		"tied elsewhere":         {"", rideA + `"vehicle": "car"`, rideB, pooled, first + `by vehicle "car"`},
		"a tied ride left out":   {"", rideA + `"vehicle": "van"`, rideB, "+b -b", ""},
		"a rider left out":       {"", rideA + aboard, rideB, "+b -b", "unassigned[0].ride: must serve"},
		"a rider picked up anew": {"", rideA + aboard, rideB, "+a -a", first + "aboard already"},
		"a stop that is not":     {"", `"dropoff": {@5}`, rideB, "+a -a", first + "has no pickup"},
		"a lock passed":          {lockA, rideA, rideB, "+b +a -a -b", first + "locked"},
		"a stale lock":           {lockA, rideA + aboard, rideB, "+b -a -b", ""},
		"a break before a lock":  {lockA + tea(""), rideA, rideB, "~t " + pooled, ""},

		"a later window":   {`"shift": [0, 50]`, `"pickup": {@10, "windows": [[70, 80], [50, 60], [0, 9]]}`, rideB, "+a", ""},
		"between windows":  {`"shift": [0, 49]`, `"pickup": {@10, "windows": [[50, 60], [0, 9]]}`, rideB, "+a", "routes[0]: finishes at 50"},
		"a late rider":     {"", aboard + `"dropoff": {@30, "window": [0, 1]}, "max_ride_time": 1`, rideB, "+b -a -b", ""},
		"setup":            {`"shift": [0, 12]`, `"pickup": {@10, "setup": 3}`, rideB, "+a", "routes[0]: finishes at 13"},
		"setup skipped":    {`"shift": [0, 13]`, `"pickup": {@0, "setup": 3}`, `"pickup": {@10, "setup": 3}, "dropoff": {@10, "setup": 3}`, "+a +b -b", ""},
		"service by type":  {`"shift": [0, 1], "type": "x"`, `"pickup": {@10, "service": 9, "service_by_type": {"x": 2}, "setup_by_type": {"x": 1}}`, rideB, "+a", "routes[0]: finishes at 13"},
		"a slower vehicle": {`"speed_factor": 0.5, "max_driving": 79`, rideA, rideB, pooled, "routes[0]: drives for 80"},

		"a long ride":          {"", rideA + `"max_ride_time": 19.99`, rideB, pooled, third + "max_ride_time"},
		"a pickup put off":     {"", rideA + `"max_ride_time": 20`, slowB, pooled, ""},
		"a pickup that cannot": {"", `"pickup": {@10, "window": [0, 89]}, "dropoff": {@30}, "max_ride_time": 20`, slowB, pooled, third + "max_ride_time"},
		"a departure put off":  {`"max_duration": 40`, rideA, slowB, pooled, ""},
		"a long route":         {`"max_duration": 39`, rideA, rideB, pooled, "routes[0]: max_duration"},
		"limits just met":      {`"max_driving": 40, "max_distance": 40, "max_stops": 4`, rideA, rideB, pooled, ""},
		"too far":              {`"max_distance": 39`, rideA, rideB, pooled, "routes[0]: max_distance"},
		"too many stops":       {`"max_stops": 3`, rideA, rideB, pooled, "routes[0]: max_stops"},
		"only committed rides": {lockA + tooMuch, rideA, rideB, "+a -a", ""},

		"a break left out":    {tea(""), rideA, rideB, pooled, `routes[0]: leaves out break "t"`},
		"a break twice":       {tea(""), rideA, rideB, "~t ~t +a -a", second + "twice"},
		"a break in the past": {tea(`"windows": [[-9, -1]]`), rideA, rideB, pooled, ""},
		"a past break taken":  {tea(`"windows": [[-9, -1]]`), rideA, rideB, "~t +a -a", first + "not due"},
		"a late break":        {tea(`"windows": [[0, 9]]`), rideA, rideB, "+a ~t -a", second + "window closes"},
		"a break in mid-leg":  {tea(`"windows": [[15, 15]]`) + `"shift": [0, 35]`, rideA, rideB, "+a ~t -a", ""},
		"a break waited for":  {tea(`"windows": [[50, 60]]`) + `"shift": [0, 54]`, rideA, rideB, "+a ~t -a", "routes[0]: finishes at 55"},
		"a last break":        {tea("") + `"shift": [0, 34]`, rideA, rideB, "+a -a ~t", "routes[0]: finishes at 35"},
		"a laden break":       {tea(`"max_load": 0`), rideA, rideB, "+a ~t -a", second + "max_load"},
	} {
		t.Run(name, func(t *testing.T) {
			served := orderedPlan(c.order)
			for _, id := range []string{"a", "b"} {
				if !strings.Contains(c.order, id) {
					served.Unassigned = append(served.Unassigned, dispatch.Unassigned{Ride: id, Reason: dispatch.ReasonUnreachable})
				}
			}
			var want []string
			if c.want != "" {
				want = append(want, c.want)
			}
			wantFindings(t, dispatch.Check(sketch(t, c.van, c.a, c.b), served), want...)
		})
	}
}

func TestACommittedRideMayBeUnreachable(t *testing.T) {
	p := parse(t, matrixProblem)
	p.Vehicles[0].Route, p.Vehicles[0].Locked = route("+a"), 1
	givenUp := &plan{Unassigned: []dispatch.Unassigned{{Ride: "a", Reason: dispatch.ReasonUnreachable}}}
	wantFindings(t, dispatch.Check(p, givenUp))
	givenUp.Unassigned[0].Reason = dispatch.ReasonNoRoom
	wantFindings(t, dispatch.Check(p, givenUp), "unassigned[0].ride: must serve")
}

func TestCheckAddsUpTheCost(t *testing.T) {
	for want, change := range map[float64]func(*problem){
		40 + 7: func(p *problem) { p.Vehicles[0].FixedCost = 7 },
		2*40 + 3*40 + 5*4: func(p *problem) {
			p.Vehicles[0].Rates = &dispatch.Rates{PerSecond: 2, PerMetre: 3, PerServiceSecond: 5}
		},
		40 + 2*(114+124-100): func(p *problem) { p.Objective.WaitWeight = 2 },
		40 + 9: func(p *problem) {
			p.Objective.ChangePenalty, p.Vehicles[1].Route, p.Vehicles[0].Route = 9, route("+a -a"), route("+b")
		},
		40 - 10: func(p *problem) { p.Vehicles[0].Start, p.Vehicles[0].End = geo.Location{}, new(geo.XY(40, 0)) },
	} {
		p := sketch(t, "", rideA, `"pickup": {@20, "service": 4, "window": [100, 200]}, "dropoff": {@40}`)
		change(p)
		served := orderedPlan(pooled)
		served.Summary.Cost = want
		wantFindings(t, dispatch.Check(p, served))
		served.Summary.Cost += 0.01
		wantFindings(t, dispatch.Check(p, served), "summary.cost: should be")
	}
}

func TestAMatrixOfCostsPricesTheLegs(t *testing.T) {
	p, served := parse(t, matrixProblem), orderedPlan("+a -a")
	p.Travel.Costs, p.Vehicles[0].SpeedFactor = geo.Matrix{{1, 0, 2}, {0, 0, 0}, {0, 0, 0}}, 2
	served.Summary = dispatch.Summary{Cost: 3, Duration: 13.5}
	wantFindings(t, dispatch.Check(p, served))
	p.Vehicles[0].Rates = &dispatch.Rates{PerSecond: 10}
	wantFindings(t, dispatch.Check(p, served), "summary.cost: should be 30")
}
