package render

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// Table writes a plan for a person: each route, the unassigned rides, how the
// search went, and last, where the eye lands, the summary.
func Table(w io.Writer, p *dispatch.Problem, plan *dispatch.Plan) error {
	t := table{units: unitsOf(p, plan)}
	for _, route := range plan.Routes {
		t.route(route)
	}
	t.unassigned(plan.Unassigned)
	t.search(plan.Search)
	t.summary(p, plan)
	_, err := t.text.WriteTo(w)
	return err
}

type table struct {
	units units
	text  bytes.Buffer
}

func (t *table) section(title string, columns []column, rows [][]string) {
	if t.text.Len() > 0 {
		t.text.WriteString("\n")
	}
	t.text.WriteString(Text(title) + "\n")
	writeGrid(&t.text, columns, rows)
}

func (t *table) route(route dispatch.Route) {
	rides := map[string]bool{} // not a count of pickups, which a ride may lack
	rows := make([][]string, 0, len(route.Stops))
	for _, stop := range route.Stops {
		if stop.Ride != "" {
			rides[stop.Ride] = true
		}
		rows = append(rows, []string{
			string(stop.Type), stop.Ride, t.place(stop),
			t.units.time(stop.Arrival), t.wait(stop), t.units.time(stop.Departure), load(stop.Load), t.late(stop),
		})
	}
	title := fmt.Sprintf("Vehicle %s: %s, driving %s", route.Vehicle, count(len(rides), "ride"), t.units.duration(route.Duration))
	if t.units.measured[route.Vehicle] {
		title += ", distance " + t.units.distance(route.Distance)
	}
	t.section(title, []column{
		{"Stop", false}, {"Ride", false}, {"Place", false}, {"Arrive", true}, {"Wait", true}, {"Leave", true}, {"Load", true}, {"Late", true},
	}, rows)
}

// wait returns the time from arrival to the start of service, if it is enough to show.
func (t *table) wait(stop dispatch.PlannedStop) string {
	if stop.Arrival == nil || stop.Start == nil || *stop.Start == *stop.Arrival {
		return ""
	}
	if wait := t.units.duration(stop.Start.Sub(*stop.Arrival)); wait != t.units.duration(0) {
		return wait
	}
	return ""
}

func (t *table) late(stop dispatch.PlannedStop) string {
	if stop.LateSeconds == 0 {
		return ""
	}
	return t.units.duration(stop.LateSeconds)
}

// place returns the name in a stop's metadata, or else its location. A break has
// neither, and shows its id.
func (t *table) place(stop dispatch.PlannedStop) string {
	if len(stop.Metadata) > 0 {
		var metadata struct {
			Name string `json:"name"`
		}
		if json.Unmarshal(stop.Metadata, &metadata) == nil && metadata.Name != "" {
			return metadata.Name
		}
	}
	point := stop.Location.Point()
	switch index, indexed := stop.Location.Index(); {
	case stop.Location.Surface() == geo.Earth:
		return fmt.Sprintf("%.5f, %.5f", point.Lat(), point.Lon())
	case stop.Location.Surface() == geo.Plane:
		return t.units.figure(point.X()) + ", " + t.units.figure(point.Y())
	case indexed:
		return "index " + strconv.Itoa(index)
	case stop.Type == dispatch.Start:
		return "at its first stop"
	}
	return stop.Break
}

func load(l dispatch.Load) string {
	amounts := make([]string, len(l))
	for i, amount := range l {
		amounts[i] = number(amount)
	}
	return strings.Join(amounts, ", ")
}

func (t *table) unassigned(rides []dispatch.Unassigned) {
	if len(rides) == 0 {
		return
	}
	var rows [][]string
	for _, u := range rides {
		rows = append(rows, []string{u.Ride, string(u.Reason), u.Detail})
	}
	t.section("Unassigned: "+count(len(rides), "ride"), []column{{"Ride", false}, {"Reason", false}, {"Detail", false}}, rows)
}

func (t *table) search(s dispatch.Search) {
	policy := s.Policy + " policy"
	if s.Model != "" {
		policy += " (model " + s.Model + ")"
	}
	busiestFirst := func(a, b string) int {
		return cmp.Or(cmp.Compare(s.Operators[b].Calls, s.Operators[a].Calls), cmp.Compare(a, b))
	}
	var rows [][]string
	for _, name := range slices.SortedFunc(maps.Keys(s.Operators), busiestFirst) {
		if c := s.Operators[name]; c.Calls > 0 {
			rows = append(rows, []string{name, strconv.FormatInt(c.Calls, 10), strconv.FormatInt(c.Improved, 10)})
		}
	}
	t.section(
		fmt.Sprintf("Search: %s, %s, %s, %d ms", policy, count(s.Decisions, "decision"), count(s.Iterations, "iteration"), s.ElapsedMS),
		[]column{{"Operator", false}, {"Calls", true}, {"Improved", true}}, rows)
}

func (t *table) summary(p *dispatch.Problem, plan *dispatch.Plan) {
	s := plan.Summary
	distance := ""
	if len(t.units.measured) > 0 {
		distance = t.units.distance(s.Distance)
	}
	cost := t.units.figure(s.Cost)
	if s.Optimal {
		cost += ", optimal"
	}
	rows := [][]string{
		{"Rides", fmt.Sprintf("%d of %d served", len(p.Rides)-len(plan.Unassigned), len(p.Rides))},
		{"Late", lateStops(plan)},
		{"Vehicles", fmt.Sprintf("%d of %d used", s.Vehicles, len(p.Vehicles))},
		{"Driving", t.units.duration(s.Duration)},
		{"Distance", distance},
		{"Cost", cost},
		{"Times", t.units.clock()},
	}
	t.section("Summary", make([]column, 2), slices.DeleteFunc(rows, func(row []string) bool { return row[1] == "" }))
}

// lateStops counts the stops that are late, if any is.
func lateStops(plan *dispatch.Plan) string {
	n := 0
	for _, route := range plan.Routes {
		for _, stop := range route.Stops {
			if stop.LateSeconds > 0 {
				n++
			}
		}
	}
	if n == 0 {
		return ""
	}
	return count(n, "stop")
}
