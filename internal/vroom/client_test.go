package vroom

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Each file in testdata has the shape that one client sends, and each test reads what that client reads.

func answerClient(t *testing.T, name string, settings Settings) *Reply {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name+".json"))
	if err != nil {
		t.Fatal(err)
	}
	return mustAnswer(t, string(data), settings)
}

// jobs lists the type of each step, with its "job" key.
func jobs(route routeReply) string {
	var steps []string
	for _, s := range route.Steps {
		if s.Job == nil {
			steps = append(steps, string(s.Type))
		} else {
			steps = append(steps, fmt.Sprint(s.Type, *s.Job))
		}
	}
	return strings.Join(steps, " ")
}

func TestFleetbase(t *testing.T) {
	reply := answerClient(t, "fleetbase", Settings{})
	wantEqual(t, "routes", len(reply.Routes), 1)
	route := reply.Routes[0]
	wantEqual(t, "description", route.Description, `{"vehicle_id":"vehicle_a","driver_id":"driver_a"}`)
	wantEqual(t, "steps", jobs(route), "start job1 pickup3 delivery4 end")
	wantEqual(t, "the job's arrival", route.Steps[1].Arrival, 1772445600)
	wantEqual(t, "waiting at the job", route.Steps[1].WaitingTime, 0)
	wantEqual(t, "unassigned", *reply.Unassigned[0].ID, 2)
}

func TestFleetbaseByCapacityAlone(t *testing.T) {
	reply := answerClient(t, "fleetbase-capacity", Settings{Geometry: true})
	wantEqual(t, "cost", reply.Summary.Cost, 200004)
	wantEqual(t, "delivered", reply.Summary.Delivery, amount{200, 4})
	wantEqual(t, "geometry", reply.Routes[0].Geometry, "")
}

func TestCoopCycle(t *testing.T) {
	route := answerClient(t, "coopcycle", Settings{OpenRoutes: true}).Routes[0]
	wantEqual(t, "steps", jobs(route), "start pickup21 pickup22 delivery23 delivery23")
	wantEqual(t, "description", route.Steps[1].Description, "/api/tasks/21")
	wantEqual(t, "waiting", route.WaitingTime, 0)
}

func TestOpenrouteservice(t *testing.T) {
	reply := answerClient(t, "openrouteservice", Settings{})
	wantEqual(t, "route", outline(reply), "start@31800 job0@32400 pickup0@32900 delivery0@33000 end@33800")
}

func TestOdoo(t *testing.T) {
	reply := answerClient(t, "odoo", Settings{})
	route := reply.Routes[0]
	wantEqual(t, "steps", jobs(route), "start job101 break job102 end")
	wantEqual(t, "unassigned", *reply.Unassigned[0].ID, 103)
	if end := route.Steps[len(route.Steps)-1]; *end.Distance < 20000 || *end.Distance > 30000 || route.Geometry == "" {
		t.Errorf("distance %d and geometry %q, want about 23 km and a line", *end.Distance, route.Geometry)
	}
	var paths []string
	for _, w := range reply.Warnings {
		paths = append(paths, w.Path)
	}
	wantEqual(t, "warnings", paths[:3], []string{"vehicles[0].user_id", "vehicles[0].vehicle_name", "jobs[0].oid"})
}
