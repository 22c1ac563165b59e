package vroom

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
	"github.com/tandem-dispatch/tandem/internal/roadmap"
)

var everyViolation = onLine(`"capacity": [2], "max_tasks": 2, "max_travel_time": 350, "max_distance": 2500, "time_window": [100, 300],
	"breaks": [{"id": 1, "max_load": [0], "time_windows": [[0, 100]]}, {"id": 2}],
	"steps": [{"type": "start", "service_at": 0},
		{"type": "job", "id": 1}, {"type": "break", "id": 1},
		{"type": "delivery", "id": 2}, {"type": "pickup", "id": 2}]`, `
	"jobs": [{"id": 1, "location_index": 1, "pickup": [3], "skills": [4]}, {"id": 2, "location_index": 1}],
	"shipments": [{"amount": [1], "pickup": {"id": 2, "location_index": 4}, "delivery": {"id": 2, "location_index": 3}}]`)

func TestPlanModeListsEveryViolation(t *testing.T) {
	reply := mustAnswer(t, everyViolation, Settings{PlanMode: true})
	wantEqual(t, "route", outline(reply), "start@0!lead_time:100 job1@100!load!skills break1@100!load!max_load "+
		"delivery2@300!max_distance!precedence pickup2@400!load!max_travel_time!max_distance!max_tasks!precedence "+
		"end@400!delay:100!load!max_travel_time!max_distance")
	wantEqual(t, "summary", reply.Summary.Violations, violations{
		{"lead_time", 100},
		{"load", 0},
		{"skills", 0},
		{"max_load", 0},
		{"max_distance", 0},
		{"precedence", 0},
		{"max_travel_time", 0},
		{"max_tasks", 0},
		{"delay", 100},
		{"missing_break", 0},
	})
	wantEqual(t, "unassigned", reply.Summary.Unassigned, 1)
}

func TestPlanModeIsEarlyOnceRatherThanLateTwice(t *testing.T) {
	reply := mustAnswer(t, onLine(`"steps": [{"type": "job", "id": 1}, {"type": "job", "id": 2}, {"type": "job", "id": 3}]`, `"jobs": [
		{"id": 1, "location_index": 1, "time_windows": [[1000, 1100]]},
		{"id": 2, "location_index": 2, "time_windows": [[0, 900]]},
		{"id": 3, "location_index": 3, "time_windows": [[0, 1000], [9000, 9100]]}], "options": {"c": true}`), Settings{})
	wantEqual(t, "route", outline(reply), "start@700 job1@800!lead_time:200 job2@900 job3@1000 end@1000")
}

func TestStepsPairShipmentsThatShareAnID(t *testing.T) {
	reply := mustAnswer(t, onLine(`"steps": [{"type": "pickup", "id": 1}, {"type": "delivery", "id": 3}]`, `"shipments": [
		{"pickup": {"id": 1, "location_index": 1}, "delivery": {"id": 2, "location_index": 2}},
		{"pickup": {"id": 1, "location_index": 1}, "delivery": {"id": 3, "location_index": 3}}]`), Settings{PlanMode: true})
	wantEqual(t, "route", outline(reply), "start@0 pickup1@100 delivery3@300 end@300")
}

func TestPlanModeNeedsARoadForEveryLeg(t *testing.T) {
	request, err := Read([]byte(onLine(`"steps": [{"type": "job", "id": 1}]`, oneJob)), Settings{PlanMode: true})
	if err != nil {
		t.Fatal(err)
	}
	request.Problem.Travel.Profiles[defaultProfile] = dispatch.Travel{Durations: geo.Matrix{{0, math.Inf(1)}, {1, 0}}}
	_, err = request.followSteps(t.Context(), &roadmap.Survey{Problem: request.Problem})
	wantEqual(t, "failure", Explain(err), Failure{NoRoads, "there is no road from vehicles[0].start to jobs[0].location"})
}

func TestCompromiseEqualsEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 300 {
		r := randomRoute(random)
		want := enumerate(r, 0)
		got := impossible
		if err := r.compromise(t.Context()); err == nil {
			got = regretOf(r)
		}
		if got.missed != want.missed || got.missed != never && got.length != want.length {
			t.Fatalf("trial %d: got %+v, want %+v", trial, got, want)
		}
	}
}

// horizon is later than any best timing of a randomRoute needs.
const horizon = 22

func randomRoute(random *rand.Rand) *route {
	upTo := func(n int) ticks { return ticks(random.IntN(n + 1)) }
	r := &route{vehicle: &vehicle{}}
	for i := range 5 {
		v := visit{step: step{kind: jobStep, forced: always}, next: leg{duration: upTo(2)}}
		from := upTo(6)
		v.windows = []span{{from, from + upTo(1)}, {from + 4, from + 4}}[:1+random.IntN(2)]
		switch {
		case i == 0:
			v.kind = startStep
		case i == 4:
			v.kind = endStep
		case random.IntN(2) == 0:
			v.kind, v.service, v.next = breakStep, upTo(1), r.visits[i-1].next
		default:
			v.service = upTo(1)
		}
		if random.IntN(6) == 0 {
			v.forced.from = upTo(8)
			v.forced.to = v.forced.from + upTo(2)
		}
		r.visits = append(r.visits, v)
	}
	return r
}

// enumerate tries every time for each visit from the i-th on.
func enumerate(r *route, i int) regret {
	if i == len(r.visits) {
		return regretOf(r)
	}
	least := impossible
	for begin := soonest(r, i); begin <= horizon; begin++ {
		r.visits[i].begin = begin
		if found := enumerate(r, i+1); found.less(least) {
			least = found
		}
	}
	return least
}

// soonest returns when the i-th visit can begin, given those before it.
func soonest(r *route, i int) ticks {
	if i == 0 {
		return 0
	}
	free := r.visits[i-1].begin + r.visits[i-1].service
	if r.visits[i].kind == breakStep {
		return free
	}
	var resting ticks
	for i--; r.visits[i].kind == breakStep; i-- {
		resting += r.visits[i].service
	}
	return max(free, r.visits[i].begin+r.visits[i].service+r.visits[i].next.duration+resting)
}

func regretOf(r *route) regret {
	sum := regret{length: r.visits[len(r.visits)-1].begin - r.visits[0].begin}
	for i := range r.visits {
		v := &r.visits[i]
		if v.begin < soonest(r, i) || !v.forced.holds(v.begin) {
			return impossible
		}
		nearest := never
		for _, w := range v.windows {
			nearest = min(nearest, max(w.from-v.begin, v.begin-w.to, 0))
		}
		sum.missed += nearest
	}
	return sum
}
