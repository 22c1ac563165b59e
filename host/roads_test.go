package host_test

import (
	"context"
	"net/http"
	"strings"
	"testing"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/geo/road"
	"github.com/tandem-dispatch/tandem/host"
	"github.com/tandem-dispatch/tandem/internal/osrmtest"
	"github.com/tandem-dispatch/tandem/plugin"
)

const onRoads = `{"vehicles": [{"id": "van", "start": [10.1, 10.1]}],
	"rides": [{"id": "r", "pickup": {"location": [10.3, 10.2]}, "dropoff": {"location": [10.2, 10.4]}}],
	"options": {"geometry": true}}`

func startOnRoads(t *testing.T, config host.Config) (*server, *osrmtest.Server) {
	t.Helper()
	osrm := osrmtest.Start(t)
	service, err := road.New("osrm:"+osrm.URL, road.Options{})
	if err != nil {
		t.Fatal(err)
	}
	config.Roads = map[string]*road.Service{"": service}
	config.Router = &script{solve: func(_ context.Context, request plugin.Request) (*dispatch.Plan, error) {
		plan, ride := onlyPlan(), request.Problem.Rides[0]
		plan.Routes[0].Stops[0].Location, plan.Routes[0].Stops[1].Location = ride.Pickup.Location, ride.Dropoff.Location
		return plan, nil
	}}
	return start(t, config), osrm
}

func TestARepeatOnRoadsAsksTheServiceNothing(t *testing.T) {
	s, osrm := startOnRoads(t, host.Config{})
	line := road.Polyline([]geo.Location{geo.LatLon(10.2, 10.3), geo.LatLon(10.4, 10.3), geo.LatLon(10.4, 10.2)})
	for _, cached := range []bool{false, true} {
		got := s.post(onRoads)
		if plan := got.plan(t); plan.Search.Cached != cached || plan.Routes[0].Geometry != line || strings.Contains(got.body, "index") {
			t.Errorf("cached %v: got %s", cached, got.body)
		}
		if asked := osrm.Requests.Swap(0) > 0; asked == cached {
			t.Errorf("cached %v: asked the service %v", cached, asked)
		}
	}
}

func TestRoadsRefuse(t *testing.T) {
	s, osrm := startOnRoads(t, host.Config{MaxRoadPlaces: 2})
	s.post(onRoads).isRefusal(t, http.StatusRequestEntityTooLarge, "rides", "3 distinct locations, over the limit of 2")
	osrm.Down.Store(true)
	s.post(strings.Replace(onRoads, "10.1, 10.1", "10.3, 10.2", 1)).isRefusal(t, http.StatusServiceUnavailable, "", "the road service failed")
}

func TestEstimatesThatStandInForRoadsAreNotCached(t *testing.T) {
	s, osrm := startOnRoads(t, host.Config{RoadFallback: true})
	for _, down := range []bool{true, true, false} {
		osrm.Down.Store(down)
		got := s.post(onRoads)
		if got.plan(t).Search.Cached || strings.Contains(got.body, "estimates stand in") != down {
			t.Errorf("down %v: got %s", down, got.body)
		}
	}
}
