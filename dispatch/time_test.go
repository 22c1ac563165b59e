package dispatch_test

import "testing"

func TestOrigin(t *testing.T) {
	for text, want := range map[string]string{
		`{}`: "0",
		`{"now": 50, "vehicles": [{"shift": [10, 90]}]}`:                                    "50",
		`{"vehicles": [{"shift": [10, 90]}], "rides": [{"pickup": {"window": [20, 30]}}]}`:  "10",
		`{"vehicles": [{"shift": [10, 90]}], "rides": [{"dropoff": {"window": [-5, 30]}}]}`: "-5",
		`{"vehicles": [{"shift": ["2026-03-02T08:00:00+02:00", "2026-03-02T09:00:00Z"]}]}`:  "2026-03-02T08:00:00+02:00",
	} {
		if got := parse(t, text).Origin().String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}
