package roadmap

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/geo/road"
	"github.com/tandem-dispatch/tandem/internal/osrmtest"
)

var depot, home, work = geo.LatLon(10.1, 10.1), geo.LatLon(10.2, 10.3), geo.LatLon(10.4, 10.2)

func serving(t *testing.T, profile string) (Map, *osrmtest.Server) {
	t.Helper()
	server := osrmtest.Start(t)
	service, err := road.New("osrm:"+server.URL, road.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return Map{Services: map[string]*road.Service{profile: service}}, server
}

func commute(profile string, start, pickup, dropoff geo.Location) *dispatch.Problem {
	return &dispatch.Problem{
		Vehicles: []dispatch.Vehicle{{ID: "v", Profile: profile, Start: start, End: &start}},
		Rides:    []dispatch.Ride{{ID: "r", Pickup: &dispatch.Stop{Location: pickup}, Dropoff: &dispatch.Stop{Location: dropoff}}},
	}
}

func planOf(p *dispatch.Problem) *dispatch.Plan {
	return &dispatch.Plan{Routes: []dispatch.Route{{Vehicle: "v", Stops: []dispatch.PlannedStop{
		{Type: dispatch.Pickup, Ride: "r", Location: p.Rides[0].Pickup.Location},
		{Type: dispatch.Dropoff, Ride: "r", Location: p.Rides[0].Dropoff.Location},
	}}}}
}

// survey also checks that the given problem is untouched, and the new one valid.
func survey(t *testing.T, m Map, p *dispatch.Problem, wants Wants) *Survey {
	t.Helper()
	before, _ := json.Marshal(p)
	s, err := m.Survey(t.Context(), p, wants)
	if err != nil {
		t.Fatal(err)
	}
	if after, err := json.Marshal(p); err != nil || string(before) != string(after) {
		t.Errorf("the problem became %s (%v)", after, err)
	}
	if err := s.Problem.Validate(); err != nil {
		t.Fatal(err)
	}
	return s
}

func wantWarning(t *testing.T, warnings []dispatch.Finding, path, text string) {
	t.Helper()
	if !slices.ContainsFunc(warnings, func(w dispatch.Finding) bool { return w.Path == path && strings.Contains(w.Message, text) }) {
		t.Errorf("warnings = %v, want %q at %s", warnings, text, path)
	}
}

func TestRoadsBecomeMatricesAndLeaveNoTrace(t *testing.T) {
	for profile, served := range map[string]string{"": "", "car": "", "bike": "bike"} {
		m, _ := serving(t, served)
		s := survey(t, m, commute(profile, depot, home, work), Wants{})
		travel := travelOf(s.Problem, profile)
		if seconds, metres := osrmtest.Leg(home, work); len(travel.Durations) != 3 || travel.Durations[1][2] != seconds || travel.Distances[1][2] != metres {
			t.Errorf("%q: travel = %+v", profile, travel)
		}
		plan := planOf(s.Problem)
		if s.Finish(plan); plan.Routes[0].Stops[1].Location != work || len(plan.Warnings) > 0 {
			t.Errorf("%q: finished as %+v", profile, plan)
		}
		if s.Index(plan); plan.Routes[0].Stops[1].Location != work.WithIndex(2) {
			t.Errorf("%q: indexed as %+v", profile, plan)
		}
	}
}

func TestAProblemsOwnTravelStays(t *testing.T) {
	m, server := serving(t, "")
	speed, matrix := commute("", depot, home, work), commute("", depot.WithIndex(0), home.WithIndex(0), work.WithIndex(0))
	speed.Travel.SpeedKMH, matrix.Travel.Durations = 20, geo.Matrix{{0}}
	for _, p := range []*dispatch.Problem{speed, matrix, commute("", geo.XY(0, 0), geo.XY(1, 1), geo.XY(2, 2))} {
		if s := survey(t, m, p, Wants{}); s.Problem.Travel.Distances != nil || server.Requests.Load() > 0 {
			t.Errorf("%+v became %+v", p.Travel, s.Problem.Travel)
		}
	}
}

func TestRoadsFollowAProblemsOwnIndices(t *testing.T) {
	m, _ := serving(t, "bike")
	p := commute("", depot.WithIndex(3), home.WithIndex(2), work.WithIndex(0))
	p.Vehicles = append(p.Vehicles, dispatch.Vehicle{ID: "b", Profile: "bike", Start: depot.WithIndex(3)})
	p.Travel.Durations = zeros(4)
	p.Objective.Minimize = dispatch.Distance
	s := survey(t, m, p, Wants{Distances: true})
	if seconds, _ := osrmtest.Leg(home, work); s.Problem.Travel.Profiles["bike"].Durations[2][0] != seconds {
		t.Errorf("the bike's travel = %+v", s.Problem.Travel.Profiles)
	}
	if own := s.Problem.Travel; own.Durations[2][0] != 0 || own.Distances[2][0] != geo.Distance(home, work)*dispatch.DefaultDetourFactor {
		t.Errorf("the problem's own travel = %+v", own)
	}
	plan := planOf(s.Problem)
	if s.Finish(plan); plan.Routes[0].Stops[0].Location != home.WithIndex(2) {
		t.Errorf("finished as %+v", plan)
	}
}

func TestRefusals(t *testing.T) {
	m, server := serving(t, "bike")
	m.MaxPlaces = 2
	flat := commute("", geo.XY(0, 0), geo.XY(1, 1), geo.XY(2, 2))
	flat.Options.Geometry = true
	clash := commute("", depot.WithIndex(0), home.WithIndex(0), home.WithIndex(0))
	clash.Travel.Durations = zeros(1)
	for path, p := range map[string]*dispatch.Problem{
		"rides":                         commute("bike", depot, home, work),
		"vehicles[0].profile":           commute("boat", depot, home, work),
		"rides[0].dropoff.location.lat": commute("bike", depot, depot, geo.LatLon(91, 0)),
		"options.geometry":              flat,
		"rides[0].pickup.location":      clash,
	} {
		_, err := m.Survey(t.Context(), p, Wants{Distances: true})
		if bad, ok := errors.AsType[*dispatch.InputError](err); !ok || bad.Findings[0].Path != path || server.Requests.Load() > 0 {
			t.Errorf("error = %v, want one at %s before any request", err, path)
		}
	}
}

func TestBadPlacesAreNamed(t *testing.T) {
	m, _ := serving(t, "")
	p := commute("", depot, geo.LatLon(0, 0), geo.LatLon(10.95, 10.5))
	p.Vehicles[0].End = &home
	s := survey(t, m, p, Wants{})
	wantWarning(t, s.Warnings(), "rides[0].pickup.location", "too far from any road")
	wantWarning(t, s.Warnings(), "rides[0].dropoff.location", "no way to it")
	if len(s.Warnings()) != 2 || math.IsInf(s.Problem.Travel.Durations[0][1], 1) {
		t.Errorf("warnings = %v, durations = %v", s.Warnings(), s.Problem.Travel.Durations)
	}
}

func TestDraw(t *testing.T) {
	corner, island := geo.LatLon(10.4, 10.3), geo.LatLon(10.95, 10.5)
	for name, c := range map[string]struct {
		served  string
		line    []geo.Location
		down    bool
		warning string
	}{
		"by road":    {line: []geo.Location{home, corner, work}},
		"no service": {served: "bike", line: []geo.Location{home, work}, warning: "no road service"},
		"no way":     {line: []geo.Location{home, island}, warning: "no road joins"},
		"outage":     {line: []geo.Location{home, work}, down: true, warning: "failed"},
	} {
		t.Run(name, func(t *testing.T) {
			m, server := serving(t, c.served)
			m.Fallback = true
			p := commute("", depot, home, c.line[len(c.line)-1])
			p.Options.Geometry = true
			s := survey(t, m, p, Wants{})
			server.Down.Store(c.down)
			plan := planOf(s.Problem)
			if err := s.Draw(t.Context(), plan); err != nil || plan.Routes[0].Geometry != road.Polyline(c.line) || (s.Outage != nil) != c.down {
				t.Errorf("geometry %q, error %v, outage %v", plan.Routes[0].Geometry, err, s.Outage)
			}
			if c.warning == "" && len(plan.Warnings) > 0 {
				t.Errorf("warnings = %v", plan.Warnings)
			} else if c.warning != "" {
				wantWarning(t, plan.Warnings, "options.geometry", c.warning)
			}
		})
	}
}

func TestRunningOutOfTimeIsAnOutage(t *testing.T) {
	m, _ := serving(t, "")
	m.Timeout = time.Nanosecond
	if _, err := m.Survey(t.Context(), commute("", depot, home, work), Wants{}); !errors.Is(err, road.ErrUnavailable) {
		t.Errorf("error = %v", err)
	}
}

func TestASlowFetchLeavesHalfTheTime(t *testing.T) {
	for _, c := range []struct{ limit, fetching, spent, want time.Duration }{
		{limit: 10, fetching: 2, spent: 3, want: 3},
		{limit: 10, fetching: 20, spent: 21, want: 5},
		{limit: 10, fetching: 2, spent: 9, want: 7},
		{limit: 0, fetching: 20, spent: 21, want: 1},
	} {
		s := Survey{Problem: &dispatch.Problem{}, fetching: c.fetching * time.Hour}
		s.Problem.Options.TimeLimitMS = float64((c.limit * time.Hour).Milliseconds())
		if got := s.Elapsed(time.Now().Add(-c.spent*time.Hour)) / time.Hour; got != c.want {
			t.Errorf("%+v: got %d hours", c, got)
		}
	}
}
