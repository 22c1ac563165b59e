package dispatch_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/tandem-dispatch/tandem/dispatch"
	"github.com/tandem-dispatch/tandem/geo"
)

// schedulable tries every whole second for each stop of the route, from the one at
// index len(starts)-1 on. starts[0] is the departure, and all stops are 1 apart.
func schedulable(p *problem, order []dispatch.StopRef, stops []*dispatch.Stop, starts []float64) bool {
	i := len(starts) - 1
	if i == len(order) {
		return starts[i]-starts[0] <= *p.Vehicles[0].MaxDuration
	}
	ride := &p.Rides[order[i].Ride[0]-'a']
	pickup := 1 + slices.Index(order, dispatch.StopRef{Ride: ride.ID, Type: dispatch.Pickup})
	for _, w := range stops[i].Windows {
		for at := max(starts[i]+1, w.From.Seconds()); at <= w.To.Seconds(); at++ {
			inTime := order[i].Type == dispatch.Pickup || at-starts[pickup] <= *ride.MaxRideTime
			if inTime && schedulable(p, order, stops, append(starts, at)) {
				return true
			}
		}
	}
	return false
}

func TestCheckFindsAScheduleWheneverThereIsOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	upTo := func(n int) float64 { return float64(rng.IntN(n + 1)) }
	verdicts := map[bool]int{}
	for range 1500 {
		text := []string{"+a +b -a +c -b -c", "+a +b +c -c -b -a", "+a -a +b +c -b -c"}[rng.IntN(3)]
		order := route(text)
		p := &problem{
			Now:      new(dispatch.Seconds(0)),
			Vehicles: []dispatch.Vehicle{{ID: "van", Start: geo.XY(0, 0), MaxDuration: new(8 + upTo(12))}},
		}
		for _, id := range "abc" {
			p.Rides = append(p.Rides, dispatch.Ride{ID: string(id), MaxRideTime: new(3 + upTo(8))})
		}
		var stops []*dispatch.Stop
		for i, ref := range order {
			early := float64(2*i) + upTo(3)
			late := early + 4 + upTo(4)
			s := &dispatch.Stop{Location: geo.XY(float64(i+1), 0), Windows: windows(late, late+upTo(2), early, early+upTo(2))}
			if ride := &p.Rides[ref.Ride[0]-'a']; ref.Type == dispatch.Pickup {
				ride.Pickup = s
			} else {
				ride.Dropoff = s
			}
			stops = append(stops, s)
		}
		want := false
		for leaves := range 14 {
			want = want || schedulable(p, order, stops, []float64{float64(leaves)})
		}
		if got := dispatch.Check(p, orderedPlan(text)); (len(got) == 0) != want {
			t.Fatalf("%s of %s: got %q, but a schedule exists: %v", text, marshal(t, p), got, want)
		}
		verdicts[want]++
	}
	if min(verdicts[true], verdicts[false]) < 200 {
		t.Errorf("the problems are lopsided: %v", verdicts)
	}
}

// tightPlan returns a dated problem and its plan by way of JSON. The plan meets its
// limits exactly, at times that fall between milliseconds.
func tightPlan(t *testing.T, rng *rand.Rand) (*problem, *plan) {
	t.Helper()
	now := dispatch.Date(time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC))
	at := func(seconds float64) *dispatch.Time { return new(now.Add(seconds)) }
	leaves, leg, rest := 100*rng.Float64(), 1+100*rng.Float64(), 1+rng.Float64()
	pickup, dropoff, rider := leaves+leg, leaves+2*leg+rest, leaves+3*leg+rest
	p := sketch(t, fmt.Sprintf(`"max_duration": %v, "breaks": [{"id": "t", "duration": %v}]`, rider-leaves, rest),
		fmt.Sprintf(`"pickup": {@0}, "dropoff": {@0}, "max_ride_time": %v`, leg+rest), aboard+`"dropoff": {@0}, "max_ride_time": 2`)
	p.Now, p.Rides[1].PickedUpAt, p.Objective.WaitWeight = &now, &now, 1000
	for i, s := range []*dispatch.Stop{p.Rides[0].Pickup, p.Rides[0].Dropoff, p.Rides[1].Dropoff} {
		s.Location = geo.XY(float64(i+1)*leg, 0)
	}

	r := ordered("van", "+a ~t -a -b")
	for i, start := range []float64{pickup, pickup + leg/2, dropoff, rider} {
		r.Stops[i].Arrival, r.Stops[i].Start, r.Stops[i].Departure = at(start), at(start), at(start)
	}
	r.Stops[1].Departure, r.Stops[3].LateSeconds = at(pickup+leg/2+rest), rider-2
	r.Stops = slices.Insert(r.Stops, 0, dispatch.PlannedStop{Type: dispatch.Start, Departure: at(leaves)})
	r.Distance, r.Duration = 3*leg, 3*leg
	summary := dispatch.Summary{Cost: 3*leg + 1000*(dropoff+rider), Vehicles: 1, Distance: 3 * leg, Duration: 3 * leg}
	return p, parsePlan(t, marshal(t, plan{Routes: []dispatch.Route{r}, Summary: summary}))
}

func TestRoundingFailsNoTightPlan(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 300 {
		wantFindings(t, dispatch.Check(tightPlan(t, rng)))
	}
}

func TestRoundingHidesNoBreach(t *testing.T) {
	type stops = []dispatch.PlannedStop
	for want, spoil := range map[string]func(*problem, stops){
		"routes[0].stops[3]: max_ride_time":          func(p *problem, _ stops) { *p.Rides[0].MaxRideTime -= 0.01 },
		"routes[0]: max_duration":                    func(p *problem, _ stops) { *p.Vehicles[0].MaxDuration -= 0.01 },
		"routes[0].stops[4].late_seconds: should be": func(_ *problem, s stops) { s[4].LateSeconds -= 0.01 },
		"routes[0].stops[4].late_seconds: is 0":      func(_ *problem, s stops) { s[4].LateSeconds = 0 },
		"routes[0].stops[3].late_seconds: be 0":      func(_ *problem, s stops) { s[3].LateSeconds = 0.01 },
		"routes[0].stops[2].departure: make it":      func(_ *problem, s stops) { *s[2].Departure = s[2].Departure.Add(0.01) },
		"summary.cost: should be":                    func(p *problem, _ stops) { p.Objective.WaitWeight++ },
	} {
		p, tight := tightPlan(t, rand.New(rand.NewPCG(5, 5)))
		spoil(p, tight.Routes[0].Stops)
		wantFindings(t, dispatch.Check(p, tight), want)
	}
}

func TestAReportedPickupIsNotPutOff(t *testing.T) {
	p, early := sketch(t, "", rideA+`"max_ride_time": 20`, slowB), orderedPlan(pooled)
	early.Routes[0].Distance, early.Routes[0].Duration = 40, 40
	early.Summary = dispatch.Summary{Cost: 40, Vehicles: 1, Distance: 40, Duration: 40}
	early.Routes[0].Stops[0].Start = new(dispatch.Seconds(89))
	wantFindings(t, dispatch.Check(p, early), "routes[0].stops[2]: aboard for 21.000 s")
}
