package vroom

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/capacitated"
	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
)

// line is five places in a row, 100 s and 1 km apart.
const line = `"matrices": {"car": {
	"durations": [[0,100,200,300,400], [100,0,100,200,300], [200,100,0,100,200], [300,200,100,0,100], [400,300,200,100,0]],
	"distances": [[0,1000,2000,3000,4000], [1000,0,1000,2000,3000], [2000,1000,0,1000,2000], [3000,2000,1000,0,1000], [4000,3000,2000,1000,0]]}}`

// onLine returns a request for one vehicle that starts at the line's first place.
func onLine(vehicleKeys, tasks string) string {
	if vehicleKeys != "" {
		vehicleKeys = ", " + vehicleKeys
	}
	return `{"vehicles": [{"id": 1, "start_index": 0` + vehicleKeys + `}], ` + tasks + `, ` + line + `}`
}

// answer runs a request through the real search, and holds its plan to the checker.
func answer(t testing.TB, text string, settings Settings) (*Reply, error) {
	t.Helper()
	request, err := Read([]byte(text), settings)
	if err != nil {
		return nil, err
	}
	request.Problem.Options = dispatch.Options{Iterations: 300, Geometry: request.Problem.Options.Geometry}
	survey, err := roadmap.Map{}.Survey(t.Context(), request.Problem, request.Wants)
	if err != nil {
		return nil, request.Relocate(err)
	}
	return request.Answer(t.Context(), survey, func(survey *roadmap.Survey) (*dispatch.Plan, error) {
		plan, err := capacitated.Solve(t.Context(), survey.Problem, capacitated.Settings{})
		if err != nil {
			return nil, request.Relocate(err)
		}
		if broken := dispatch.Check(survey.Problem, plan); len(broken) > 0 {
			t.Fatalf("the plan breaks %v", broken)
		}
		return plan, survey.Draw(t.Context(), plan)
	}, time.Now())
}

func mustAnswer(t *testing.T, text string, settings Settings) *Reply {
	t.Helper()
	reply, err := answer(t, text, settings)
	if err != nil {
		t.Fatal(err)
	}
	return reply
}

// outline writes each step as its type and id, "@" its arrival, "+" any wait and "!" each violation.
func outline(reply *Reply) string {
	var routes []string
	for _, route := range reply.Routes {
		var steps []string
		for _, s := range route.Steps {
			text := string(s.Type)
			if s.ID != nil {
				text += fmt.Sprint(*s.ID)
			}
			text += fmt.Sprint("@", s.Arrival)
			if s.WaitingTime != 0 {
				text += fmt.Sprint("+", s.WaitingTime)
			}
			for _, v := range s.Violations {
				text += "!" + v.Cause
				if v.Duration != 0 {
					text += fmt.Sprint(":", v.Duration)
				}
			}
			steps = append(steps, text)
		}
		routes = append(routes, strings.Join(steps, " "))
	}
	return strings.Join(routes, " | ")
}

func wantEqual[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

// wantJSON compares a reply with JSON, but for computing_times, which need only be there.
func wantJSON(t *testing.T, reply *Reply, want string) {
	t.Helper()
	data, err := json.Marshal(reply)
	if err != nil {
		t.Fatal(err)
	}
	var got, wanted map[string]any
	if err := json.Unmarshal(data, &got); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal([]byte(want), &wanted); err != nil {
		t.Fatal(err)
	}
	summary, _ := got["summary"].(map[string]any)
	if summary["computing_times"] == nil {
		t.Error("the summary has no computing_times")
	}
	delete(summary, "computing_times")
	wantEqual(t, "reply", got, wanted)
}
