package dispatch_test

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

func marshal[T any](t *testing.T, v T) string {
	t.Helper()
	data, err := json.Marshal(v)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func roundTrip[T any](t *testing.T, want T) {
	t.Helper()
	text := marshal(t, want)
	var got T
	if err := json.Unmarshal([]byte(text), &got); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("%s came back as %+v (%v), want %+v", text, got, err, want)
	}
}

func TestProblemRoundTrip(t *testing.T) {
	p := parse(t, everyKey)
	roundTrip(t, p)
	roundTrip(t, p.Vehicles)
	roundTrip(t, p.Rides)
	roundTrip(t, p.Rides[0].Load)
	roundTrip(t, p.Vehicles[0].Shift)
	roundTrip(t, dispatch.Problem{})
}

func TestPlanRoundTrip(t *testing.T) {
	at := dispatch.Date(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC))
	roundTrip(t, dispatch.Plan{})
	roundTrip(t, dispatch.Plan{
		Routes: []dispatch.Route{{Vehicle: "van", Distance: 1.5, Duration: 2.5, Geometry: "??", Metadata: []byte(`1`), Stops: []dispatch.PlannedStop{
			{Type: dispatch.Start, Departure: &at},
			{Type: dispatch.BreakStop, Break: "tea", LateSeconds: 1},
			{
				Type: dispatch.Pickup, Ride: "a", Location: geo.LatLon(1, 2), Load: dispatch.Load{0},
				Arrival: new(at.Add(1)), Start: new(at.Add(2.25)), Departure: new(at.Add(3)),
				Metadata: []byte(`2`), RideMetadata: []byte(`3`),
			},
		}}},
		Unassigned: []dispatch.Unassigned{{Ride: "b", Reason: dispatch.ReasonNoRoom, Detail: "full", Metadata: []byte(`4`)}},
		Summary:    dispatch.Summary{Cost: 1, Vehicles: 2, Distance: 3, Duration: 4, Optimal: true},
		Search: dispatch.Search{
			Policy: "onnx", Model: "m", Decisions: 1, Iterations: 2, ElapsedMS: 3, Cached: true,
			Operators: map[string]dispatch.OperatorCount{"N1": {Calls: 2, Improved: 1}},
		},
		Warnings: []dispatch.Finding{{Path: "now", Message: "odd"}},
	})
}

func TestEmptyPlanHasNoNulls(t *testing.T) {
	got := marshal(t, dispatch.Plan{})
	for _, want := range []string{`"routes":[]`, `"unassigned":[]`, `"warnings":[]`, `"operators":{}`} {
		if !strings.Contains(got, want) {
			t.Errorf("%s lacks %s", got, want)
		}
	}
}

func TestMetadataIsEchoedUntouched(t *testing.T) {
	const metadata = `{"z":12345678901234567890,"a":1.10,"a":"<b>&"}`
	p := parse(t, `{"rides": [{"metadata": `+metadata+`}]}`)
	got, err := dispatch.Plan{Unassigned: []dispatch.Unassigned{{Metadata: p.Rides[0].Metadata}}}.MarshalJSON()
	if err != nil || !strings.Contains(string(got), metadata) {
		t.Errorf("%s (%v) lacks %s", got, err, metadata)
	}
}

func TestUnmarshalIsAsStrictAsParse(t *testing.T) {
	var request struct{ Problem dispatch.Problem }
	err := json.Unmarshal([]byte(`{"problem": {"rides": [{"ID": "a"}]}}`), &request)
	wantFindings(t, inputError(t, err).Findings, `rides[0].ID: did you mean "id"?`)
}

func TestTimeKeepsItsForm(t *testing.T) {
	for _, c := range []struct {
		from  string
		later float64
		want  string
	}{
		{`-10`, 0.25, `-9.75`},
		{`"2026-03-02T08:00:00Z"`, 60, `"2026-03-02T08:01:00Z"`},
		{`"2026-03-02t08:00:00.0004z"`, 0, `"2026-03-02T08:00:00Z"`},
		{`"2026-03-02T08:00:00+05:45"`, 0.5, `"2026-03-02T08:00:00.500+05:45"`},
		{`"2026-03-02T23:59:59-08:00"`, 0.9996, `"2026-03-03T00:00:00-08:00"`},
		{`"1969-12-31T23:59:58Z"`, 0.123, `"1969-12-31T23:59:58.123Z"`},
		{`"2293-05-01T09:00:00Z"`, 300, `"2293-05-01T09:05:00Z"`},
		{`"9999-12-31T23:59:59Z"`, 1 + 59*86400, `"10000-02-29T00:00:00Z"`},
		{`"1970-01-01T00:00:00Z"`, 1e15, `"31690708-07-05T01:46:40Z"`},
		{`"1970-01-01T00:00:00Z"`, 1e19, `10000000000000000000`},
	} {
		var from, back dispatch.Time
		if err := json.Unmarshal([]byte(c.from), &from); err != nil {
			t.Fatal(err)
		}
		if got := marshal(t, from.Add(c.later)); got != c.want {
			t.Errorf("%v s after %s: got %s, want %s", c.later, c.from, got, c.want)
		}
		if err := json.Unmarshal([]byte(c.want), &back); err != nil || marshal(t, back) != c.want {
			t.Errorf("%s came back as %v (%v)", c.want, back, err)
		}
	}
}

func TestDateFromGoSurvivesJSON(t *testing.T) {
	roundTrip(t, dispatch.Date(time.Date(1890, 1, 1, 0, 0, 0, 123456789, time.FixedZone("LMT", -2205))))
}
