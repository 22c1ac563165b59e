package capacitated_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tandem-dispatch/tandem/dispatch"
)

var (
	pointOnAxis = regexp.MustCompile(`@(-?[\d.]+)`)
	stopRef     = regexp.MustCompile(`"([+-])(\w+)"`)
)

// sketch reads a problem in which @5 is the point 5 on the x axis, and "+a" the pickup of ride a.
func sketch(t *testing.T, text string) *dispatch.Problem {
	t.Helper()
	text = pointOnAxis.ReplaceAllString(text, `{"x": $1, "y": 0}`)
	text = stopRef.ReplaceAllString(text, `{"ride": "$2", "type": "$1"}`)
	return parse(t, strings.NewReplacer(`"+"`, `"pickup"`, `"-"`, `"dropoff"`).Replace(text))
}

// timetable writes a plan as "van: 0 +a@10 -a@25(late 5) rest@30; b skills".
func timetable(plan *dispatch.Plan) string {
	var parts []string
	for _, r := range plan.Routes {
		words := []string{r.Vehicle + ":", r.Stops[0].Departure.String()}
		for _, s := range r.Stops[1:] {
			if s.Type == dispatch.End {
				continue
			}
			word := map[dispatch.StopType]string{dispatch.Pickup: "+", dispatch.Dropoff: "-"}[s.Type] + s.Ride + s.Break + "@" + s.Start.String()
			if s.LateSeconds > 0 {
				word += fmt.Sprintf("(late %v)", s.LateSeconds)
			}
			words = append(words, word)
		}
		parts = append(parts, strings.Join(words, " "))
	}
	for _, u := range plan.Unassigned {
		parts = append(parts, u.Ride+" "+string(u.Reason))
	}
	return strings.Join(parts, "; ")
}

func TestRules(t *testing.T) {
	for _, c := range []struct {
		name, vehicles, rides, more string
		want                        string
		cost                        float64
		warnings                    int
	}{
		{
			name:     "a pickup is put off to keep its ride short",
			vehicles: `{"id": "van", "start": @0}`,
			rides:    `{"id": "a", "max_ride_time": 15, "pickup": {"location": @10, "service": 2}, "dropoff": {"location": @20, "window": [100, 110]}}`,
			want:     "van: 0 +a@83 -a@100", cost: 20,
		},
		{
			name:     "a ride that is too long even alone",
			vehicles: `{"id": "van", "start": @0}`,
			rides:    `{"id": "a", "max_ride_time": 9, "pickup": {"location": @10}, "dropoff": {"location": @20}}`,
			want:     "a ride_time",
		},
		{
			name:     "a vehicle leaves late to keep its day short",
			vehicles: `{"id": "van", "start": @0, "end": @0, "max_duration": 45}`,
			rides:    `{"id": "a", "pickup": {"location": @10, "window": [200, 300]}, "dropoff": {"location": @20}}`,
			want:     "van: 185 +a@200 -a@210", cost: 40,
		},
		{
			name:     "the second window is used when the first is missed",
			vehicles: `{"id": "van", "start": @0}`,
			rides:    `{"id": "a", "pickup": {"location": @10, "windows": [[70, 80], [0, 5]]}, "dropoff": {"location": @20}}`,
			want:     "van: 0 +a@70 -a@80", cost: 20,
		},
		{
			name:     "a break falls in mid-leg, and one that is past is not taken",
			vehicles: `{"id": "van", "start": @0, "breaks": [{"id": "old", "duration": 9, "windows": [[-9, -1]]}, {"id": "tea", "duration": 7, "windows": [[30, 35]]}]}`,
			rides:    `{"id": "a", "pickup": {"location": @10, "window": [0, 10]}, "dropoff": {"location": @90}}`,
			want:     "van: 0 +a@10 tea@30 -a@97", cost: 90,
		},
		{
			name:     "the break that closes last may have to come first",
			vehicles: `{"id": "van", "start": @0, "breaks": [{"id": "x", "duration": 20, "windows": [[50, 55]]}, {"id": "y", "duration": 20, "windows": [[0, 60]]}]}`,
			rides:    `{"id": "a", "dropoff": {"location": @90}}`,
			want:     "van: 0 y@0 x@50 -a@130", cost: 90,
		},
		{
			name:     "a break outside the shift is pointed out",
			vehicles: `{"id": "van", "start": @0, "shift": [100, 900], "breaks": [{"id": "x", "duration": 20, "windows": [[50, 55]]}]}`,
			rides:    `{"id": "a", "dropoff": {"location": @90}}`,
			want:     "a vehicle_limit", warnings: 1,
		},
		{
			name:     "a rider who boards in the future is pointed out",
			vehicles: `{"id": "van", "start": @0}`,
			rides:    `{"id": "a", "vehicle": "van", "picked_up_at": 5, "dropoff": {"location": @90}}`,
			want:     "van: 0 -a@90", cost: 90, warnings: 1,
		},
		{
			name:     "a locked dead end fails alone",
			vehicles: `{"id": "van", "start": {"index": 0}, "end": {"index": 3}, "route": ["+a", "-b", "-a"], "locked": 2}`,
			more:     `, "travel": {"durations": [[0, 1, 1, 1], [1, 0, 1, 1], [null, null, 0, null], [1, 1, 1, 0]]}`,
			rides: `{"id": "a", "pickup": {"location": {"index": 1}}, "dropoff": {"location": {"index": 3}}},
				{"id": "b", "dropoff": {"location": {"index": 2}}}`,
			want: "van: 0 +a@1 -a@2; b unreachable", cost: 2, warnings: 1,
		},
		{
			name:     "groups take turns",
			vehicles: `{"id": "van", "start": @0}`,
			rides: `{"id": "a", "group": "x", "pickup": {"location": @1}, "dropoff": {"location": @9}},
				{"id": "b", "group": "y", "pickup": {"location": @4}, "dropoff": {"location": @10}}`,
			want: "van: 0 +a@1 -a@9 +b@14 -b@20", cost: 20,
		},
		{
			name:     "the second dimension binds",
			vehicles: `{"id": "van", "start": @0, "capacity": [8, 1]}`,
			rides: `{"id": "a", "load": [1, 1], "pickup": {"location": @1}, "dropoff": {"location": @9}},
				{"id": "b", "load": [1, 1], "pickup": {"location": @4}, "dropoff": {"location": @10}},
				{"id": "c", "load": [1, 2], "pickup": {"location": @4}, "dropoff": {"location": @10}}`,
			want: "van: 0 +a@1 -a@9 +b@14 -b@20; c capacity", cost: 20,
		},
		{
			name:     "goods from the start make room for goods to the end",
			vehicles: `{"id": "van", "start": @0, "capacity": 3}`,
			rides:    `{"id": "out", "load": 3, "dropoff": {"location": @9}}, {"id": "back", "load": 1, "pickup": {"location": @4}}`,
			want:     "van: 0 -out@9 +back@14", cost: 14,
		},
		{
			name:     "skills and ties beat nearness",
			vehicles: `{"id": "near", "start": @9}, {"id": "lift", "start": @0, "skills": ["ramp"]}`,
			rides: `{"id": "a", "skills": ["ramp"], "pickup": {"location": @10}, "dropoff": {"location": @20}},
				{"id": "b", "vehicle": "near", "pickup": {"location": @11}, "dropoff": {"location": @12}},
				{"id": "c", "vehicle": "near", "skills": ["ramp"], "pickup": {"location": @11}, "dropoff": {"location": @12}}`,
			want: "near: 0 +b@2 -b@3; lift: 0 +a@10 -a@20; c skills", cost: 23,
		},
		{
			name:     "one higher priority outweighs many lower",
			vehicles: `{"id": "van", "start": @0}`,
			rides: `{"id": "a", "priority": 3, "dropoff": {"location": @-10, "window": [0, 10]}},
				{"id": "b", "priority": 2, "dropoff": {"location": @4, "window": [0, 10]}}, {"id": "c", "priority": 2, "dropoff": {"location": @5, "window": [0, 10]}}`,
			want: "van: 0 -a@10; b no_room; c no_room", cost: 10,
		},
		{
			name:     "unless priorities are summed",
			vehicles: `{"id": "van", "start": @0}`, more: `, "objective": {"priorities": "sum"}`,
			rides: `{"id": "a", "priority": 3, "dropoff": {"location": @-10, "window": [0, 10]}},
				{"id": "b", "priority": 2, "dropoff": {"location": @4, "window": [0, 10]}}, {"id": "c", "priority": 2, "dropoff": {"location": @5, "window": [0, 10]}}`,
			want: "van: 0 -b@4 -c@5; a no_room", cost: 5,
		},
		{
			name:     "a rider aboard is delivered late, and no later for another ride",
			vehicles: `{"id": "van", "start": @0}`,
			rides: `{"id": "a", "vehicle": "van", "picked_up_at": -50, "max_ride_time": 60, "dropoff": {"location": @30}},
				{"id": "b", "pickup": {"location": @-1}, "dropoff": {"location": @40}}`,
			want: "van: 0 -a@30(late 20) +b@61 -b@102", cost: 102,
		},
		{
			name:     "riders aboard are ordered to be on time",
			vehicles: `{"id": "van", "start": @0, "route": ["-a", "-b"]}`,
			rides: `{"id": "a", "vehicle": "van", "picked_up_at": 0, "dropoff": {"location": @5}},
				{"id": "b", "vehicle": "van", "picked_up_at": 0, "dropoff": {"location": @-20, "window": [0, 20]}}`,
			want: "van: 0 -b@20 -a@45", cost: 45, warnings: 1,
		},
		{
			name:     "an overfull vehicle past its shift delivers, and takes no more",
			vehicles: `{"id": "van", "start": @0, "capacity": 1, "shift": [0, 10]}`,
			rides: `{"id": "a", "load": 3, "skills": ["ramp"], "vehicle": "van", "picked_up_at": 0, "dropoff": {"location": @30}},
				{"id": "b", "pickup": {"location": @1}, "dropoff": {"location": @2}}`,
			want: "van: 0 -a@30; b no_room", cost: 30, warnings: 1,
		},
		{
			name:     "a locked stop stays first, even late",
			vehicles: `{"id": "van", "start": @0, "route": ["+a", "-a"], "locked": 1}, {"id": "idle", "start": @500}`,
			rides: `{"id": "a", "pickup": {"location": @20, "window": [0, 5]}, "dropoff": {"location": @1}},
				{"id": "b", "pickup": {"location": @10}, "dropoff": {"location": @5}}`,
			want: "van: 0 +a@20(late 15) +b@30 -b@35 -a@39", cost: 39,
		},
		{
			name:     "a change must be worth its penalty",
			vehicles: `{"id": "van", "start": @0, "route": ["+a", "-a"]}, {"id": "near", "start": @8}`, more: `, "objective": {"change_penalty": 9}`,
			rides: `{"id": "a", "pickup": {"location": @10}, "dropoff": {"location": @20}}`,
			want:  "van: 0 +a@10 -a@20", cost: 20,
		},
		{
			name:     "waiting riders call out a second vehicle, at its fixed cost",
			vehicles: `{"id": "van", "start": @0}, {"id": "spare", "start": @0, "fixed_cost": 25}`, more: `, "objective": {"wait_weight": 1}`,
			rides: `{"id": "a", "vehicle": "van", "pickup": {"location": @1}, "dropoff": {"location": @20}},
				{"id": "b", "pickup": {"location": @-1}, "dropoff": {"location": @-20}}`,
			want: "van: 0 +a@1 -a@20; spare: 0 +b@1 -b@20", cost: 105,
		},
		{
			name:     "limits leave rides out",
			vehicles: `{"id": "van", "start": @0, "max_distance": 50, "max_stops": 3}`,
			rides: `{"id": "a", "pickup": {"location": @1}, "dropoff": {"location": @2}}, {"id": "b", "pickup": {"location": @3}, "dropoff": {"location": @4}},
				{"id": "far", "pickup": {"location": @3}, "dropoff": {"location": @51}}`,
			want: "van: 0 +a@1 -a@2; b no_room; far vehicle_limit", cost: 2,
		},
		{
			name:     "a ride is reached by way of another, and a stranded rider fails alone",
			vehicles: `{"id": "van", "start": {"index": 0}}`,
			more:     `, "travel": {"durations": [[0, 1, null, null], [null, 0, 1, null], [null, null, 0, null], [null, null, null, 0]]}`,
			rides: `{"id": "a", "dropoff": {"location": {"index": 1}}}, {"id": "b", "dropoff": {"location": {"index": 2}}},
				{"id": "c", "vehicle": "van", "picked_up_at": 0, "dropoff": {"location": {"index": 3}}}`,
			want: "van: 0 -a@1 -b@2; c unreachable", cost: 2,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			plan := solve(t, sketch(t, fmt.Sprintf(`{"now": 0, "vehicles": [%s], "rides": [%s] %s}`, c.vehicles, c.rides, c.more)), nil)
			if got := timetable(plan); got != c.want || math.Abs(plan.Summary.Cost-c.cost) > 1e-9 || len(plan.Warnings) != c.warnings {
				t.Errorf("got %q at %v with warnings %v\nwant %q at %v", got, plan.Summary.Cost, plan.Warnings, c.want, c.cost)
			}
		})
	}
}

func TestManyPrioritiesAreRankedExactly(t *testing.T) {
	for rides, blurred := range map[int]bool{300: false, 700: true} {
		var list []string
		for i := range rides { // the least urgent are the nearest
			list = append(list, fmt.Sprintf(`{"id": "%d", "priority": %d, "dropoff": {"location": @%d}}`, i, i, i))
		}
		plan := solve(t, sketch(t, `{"vehicles": [{"id": "van", "start": @0, "capacity": 200}], "options": {"iterations": 300}, "rides": [`+strings.Join(list, ",")+`]}`), nil)
		last := fmt.Sprint(rides - 201)
		if len(plan.Unassigned) != rides-200 || plan.Unassigned[rides-201].Ride != last {
			t.Errorf("%d rides: %d are unassigned, and not just those up to %s", rides, len(plan.Unassigned), last)
		}
		if got := slices.ContainsFunc(plan.Warnings, func(w dispatch.Finding) bool { return w.Path == "rides" }); got != blurred {
			t.Errorf("%d rides: warnings %v", rides, plan.Warnings)
		}
	}
}

func TestAJudgeDoesNotAllocateInTheLoop(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 5 {
		p := randomProblem(rng, 40, 6)
		addRules(rng, p)
		allocations := func(iterations int64) float64 {
			p.Options.Iterations = iterations
			return testing.AllocsPerRun(1, func() { solve(t, p, nil) })
		}
		// Buffers still grow now and then, and plans differ in their number of stops.
		if short, long := allocations(500), allocations(2500); long-short > 200 {
			t.Errorf("%v allocations in 500 iterations, and %v in 2,500", short, long)
		}
	}
}
