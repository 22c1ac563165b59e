package vroom

import (
	"fmt"
	"strings"
	"testing"
)

func repeated(item string, n int) string { return "[" + strings.Repeat(item+",", n-1) + item + "]" }

func TestLimitsAreRefusedByName(t *testing.T) {
	name := strings.Repeat("x", maxProfileBytes)
	namesakes := func(n int) string {
		const shipment = `{"pickup": {"id": 1, "location_index": 1}, "delivery": {"id": 1, "location_index": 2}}`
		return onLine(`"steps": [{"type": "pickup", "id": 1}, {"type": "delivery", "id": 1}]`, `"shipments": `+repeated(shipment, n))
	}
	for i, c := range []struct{ request, want string }{
		{withJob(`"skills": ` + repeated("1", maxItems)), ""},
		{withJob(`"skills": ` + repeated("1", maxItems+1)), "jobs[0].skills: has 200001 items"},
		{withMatrices("", `{"car": {"durations": [`+repeated("1", maxItems+1)+`]}}`), "matrices.car.durations[0]: has 200001 items"},
		{withMatrices(`, "profile": "`+name+`"`, `{"`+name+`": {"durations": [[0,1],[1,0]]}}`), ""},
		{onLine(`"profile": "x`+name+`"`, oneJob), "vehicles[0].profile: the profile name"},
		{withMatrices("", `{"x`+name+`": {"durations": [[0]]}}`), "matrices: the profile name"},
		{namesakes(maxNamesakes), ""},
		{namesakes(maxNamesakes + 1), "vehicles[0].steps[0]: 1001 tasks share the pickup id 1"},
	} {
		_, err := Read([]byte(c.request), Settings{})
		if (err == nil) != (c.want == "") || err != nil && !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("request %d: error = %v, want %q", i, err, c.want)
		}
	}
}

func TestReadingStopsAtTheFirstError(t *testing.T) {
	items := repeated("{}", 100)
	root, _ := readRoot([]byte(`{"vehicles": ` + items + `, "jobs": ` + items + `, "shipments": ` + items + `}`))
	var r Request
	r.readVehicles(root)
	r.readRides(root)
	wantEqual(t, "vehicles and rides read", []int{len(r.vehicles), len(r.rides)}, []int{1, 0})
}

func TestUnusedMatricesAreNamed(t *testing.T) {
	const square = `[[0,1],[1,0]]`
	for path, request := range map[string]string{
		"matrices.bike": withMatrices("", `{"car": {"durations": `+square+`}, "bike": {"durations": `+square+`}}`),
		"matrix": `{"vehicles": [{"id": 1, "profile": "bike", "start": [1, 1], "start_index": 0}],
			"jobs": [{"id": 1, "location": [1, 1.01], "location_index": 1}], "matrix": ` + square + `}`,
	} {
		got := mustAnswer(t, request, Settings{}).Warnings
		if len(got) == 0 || got[0].Path != path || !strings.HasPrefix(got[0].Message, "is not used") {
			t.Errorf("%s: warnings = %v", path, got)
		}
	}
}

func TestTheWarningOfEstimatesOutlastsTheCap(t *testing.T) {
	var keys strings.Builder
	for i := range maxWarnings + 1 {
		fmt.Fprintf(&keys, `"key%d": 0, `, i)
	}
	request := `{` + keys.String() + `"vehicles": [{"id": 1, "start": [1, 1]}], "jobs": [{"id": 1, "location": [1, 1.01]}]}`
	got := mustAnswer(t, request, Settings{}).Warnings
	if len(got) != maxWarnings+1 || !strings.Contains(got[maxWarnings].Message, "estimated") {
		t.Errorf("warnings = %v", got)
	}
}

func BenchmarkRead(b *testing.B) {
	text := []byte(withMatrices("", `{"car": {"durations": `+repeated(repeated("734", 1000), 1000)+`}}`))
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if _, err := Read(text, Settings{}); err != nil {
			b.Fatal(err)
		}
	}
}
